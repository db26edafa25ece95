package dev.rocbf.core.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** What surrounds the data of a plot: title, legend, grid lines and labels. */
final class Decor {
  static final int LINE_PX = 17;

  /** A generous mean for 12 px text, since the viewer's font is not known. */
  private static final double CHARACTER_PX = 6.6;

  /** A digit of DejaVu Sans, which is wider than those of the other usual fonts. */
  private static final double DIGIT_PX = 7.7;

  private static final int KEY_PX = 22;

  /** An entry of the legend. */
  record Key(Style style, Pen.Ink ink) {}

  private final List<Markup> parts = new ArrayList<>();
  private int topPx = 4;

  /** Adds the title and the legend, and returns the first free row below them. */
  int head(String title, Collection<Key> keys, int widthPx) {
    if (!title.isEmpty()) {
      topPx += LINE_PX;
      parts.add(
          Markup.fill(
              "<text x=\"6\" y=\"%s\" font-size=\"13\" font-weight=\"600\">%s</text>",
              topPx - 4, title));
    }
    int leftPx = widthPx;
    for (Key key : keys) {
      int needPx = KEY_PX + (int) (CHARACTER_PX * key.style.label().length());
      if (leftPx + needPx > widthPx) {
        leftPx = 6;
        topPx += LINE_PX;
      }
      String shape =
          switch (key.ink) {
            case LINE -> "h17";
            case DOTS -> "m9 0h0";
            case FILL, BARS -> "m2 -5h14v10h-14z";
          };
      Style swatch = key.style.tagged("").width(Math.min(3, key.style.widthPx()));
      parts.add(key.ink.draw("M" + leftPx + " " + (topPx - 8) + shape, swatch));
      parts.add(text(leftPx + KEY_PX, topPx - 4, "start", key.style.label()));
      leftPx += needPx + 14;
    }
    return topPx + 6;
  }

  /** Adds grid lines, tick labels and the names of the axes. */
  void axes(Axis xAxis, Scale x, Axis yAxis, Scale y) {
    Pen lines = new Pen(x, y);
    for (BigDecimal tick : x.ticks(48)) {
      lines.lift().to(tick.doubleValue(), y.from()).to(tick.doubleValue(), y.to());
      parts.add(text(x.px(tick.doubleValue()), y.fromPx() + 15, "middle", Markup.plain(tick)));
    }
    for (BigDecimal tick : y.ticks(22)) {
      lines.lift().to(x.from(), tick.doubleValue()).to(x.to(), tick.doubleValue());
      parts.add(text(x.fromPx() - 5, y.px(tick.doubleValue()) + 4, "end", Markup.plain(tick)));
    }
    parts.add(Pen.Ink.LINE.draw(lines.path(), Style.of("#e6e9ed").width(1)));
    Pen spines = new Pen(x, y).to(x.from(), y.to()).to(x.from(), y.from()).to(x.to(), y.from());
    parts.add(Pen.Ink.LINE.draw(spines.path(), Style.GREY.width(1)));
    parts.add(text((x.fromPx() + x.toPx()) / 2, y.fromPx() + 31, "middle", xAxis.label()));
    parts.add(upright(13, (y.fromPx() + y.toPx()) / 2, yAxis.label()));
  }

  /** The room that the vertical axis needs on the left. Short labels all get the same. */
  static int leftMarginPx(Scale y) {
    int longest =
        y.ticks(22).stream().mapToInt(tick -> Markup.plain(tick).length()).max().orElse(0);
    return 23 + (int) (DIGIT_PX * Math.max(4, longest));
  }

  Markup markup() {
    return Markup.of(parts);
  }

  static Markup text(double xPx, double yPx, String anchor, String text) {
    return Markup.fill(
        "<text x=\"%s\" y=\"%s\" text-anchor=\"%s\">%s</text>", xPx, yPx, anchor, text);
  }

  static Markup upright(double xPx, double yPx, String text) {
    return Markup.fill(
        "<text transform=\"translate(%s %s) rotate(-90)\" text-anchor=\"middle\">%s</text>",
        xPx, yPx, text);
  }
}
