package dev.rocbf.core.plot;

import java.util.List;

/**
 * How a series is drawn. The named colours are Okabe and Ito's, which colour-blind readers can tell
 * apart.
 *
 * @param label its entry in the legend; empty for none
 * @param colour a CSS colour
 * @param widthPx of a line; a dot's radius is a pixel more
 * @param opacity from 0 to 1; NaN for the usual one of what is drawn
 * @param cssClass by which a page's script finds it; empty for none
 */
public record Style(
    String label, String colour, double widthPx, boolean dash, double opacity, String cssClass) {
  /** For the main series. */
  public static final Style BLUE = of("#0072b2");

  /** For the series it is compared with. */
  public static final Style ORANGE = of("#e69f00");

  /** For what is safe. */
  public static final Style GREEN = of("#009e73");

  /** For limits and failures. */
  public static final Style RED = of("#d55e00");

  /** For a further series. */
  public static final Style PURPLE = of("#cc79a7");

  /** For a further series. */
  public static final Style SKY = of("#56b4e9");

  /** For context. */
  public static final Style GREY = of("#7b8490");

  /** For a marker. */
  public static final Style BLACK = of("#1d232b");

  /** A plain style in a CSS colour. */
  public static Style of(String colour) {
    return new Style("", colour, 1.5, false, Double.NaN, "");
  }

  /** The style of the series at an index, in an order that repeats after eight. */
  public static Style series(int index) {
    return List.of(BLUE, ORANGE, GREEN, RED, PURPLE, SKY, GREY, BLACK).get(Math.floorMod(index, 8));
  }

  /** With an entry in the legend. Series of the same label share one. */
  public Style named(String text) {
    return new Style(text, colour, widthPx, dash, opacity, cssClass);
  }

  /** With another width. */
  public Style width(double px) {
    return new Style(label, colour, px, dash, opacity, cssClass);
  }

  /** With a dashed line. */
  public Style dashed() {
    return new Style(label, colour, widthPx, true, opacity, cssClass);
  }

  /** With an opacity. */
  public Style faded(double toOpacity) {
    return new Style(label, colour, widthPx, dash, toOpacity, cssClass);
  }

  /** With a class. */
  public Style tagged(String name) {
    return new Style(label, colour, widthPx, dash, opacity, name);
  }
}
