package dev.rocbf.core.plot;

/** Collects an SVG path from points in the data's units, to a tenth of a pixel. */
final class Pen {
  /** What is done with a path. */
  enum Ink {
    LINE(1),
    DOTS(0.75),
    FILL(0.22),
    BARS(0.7);

    private final double usualOpacity;

    Ink(double usualOpacity) {
      this.usualOpacity = usualOpacity;
    }

    Markup draw(String path, Style style) {
      Markup paint =
          this == FILL || this == BARS
              ? Markup.fill("fill=\"%s\"", style.colour())
              : Markup.fill(
                  "fill=\"none\" stroke=\"%s\" stroke-width=\"%s\"%s",
                  style.colour(),
                  this == DOTS ? 2 * style.widthPx() + 2 : style.widthPx(),
                  Markup.fill(
                      this == DOTS
                          ? " stroke-linecap=\"round\""
                          : style.dash() ? " stroke-dasharray=\"5 4\"" : ""));
      return Markup.fill(
          "<path%s %s opacity=\"%s\" d=\"%s\"/>",
          style.cssClass().isEmpty() ? "" : Markup.fill(" class=\"%s\"", style.cssClass()),
          paint,
          Double.isNaN(style.opacity()) ? usualOpacity : style.opacity(),
          path);
    }
  }

  final Scale xScale;
  final Scale yScale;
  private final StringBuilder path = new StringBuilder();
  private boolean down;
  private long lastX;
  private long lastY;

  Pen(Scale xScale, Scale yScale) {
    this.xScale = xScale;
    this.yScale = yScale;
  }

  /** Draws on to a point. One that has no place lifts the pen, which leaves a gap. */
  Pen to(double x, double y) {
    double xPx = xScale.px(x);
    double yPx = yScale.px(y);
    if (Double.isNaN(xPx + yPx)) {
      return lift();
    }
    long tenthsX = Math.round(10 * xPx);
    long tenthsY = Math.round(10 * yPx);
    if (!down || tenthsX != lastX || tenthsY != lastY) {
      path.append(down ? 'L' : 'M').append(tenthsX / 10.0).append(' ').append(tenthsY / 10.0);
    }
    down = true;
    lastX = tenthsX;
    lastY = tenthsY;
    return this;
  }

  Pen lift() {
    down = false;
    return this;
  }

  /** A line of no length, which a round cap shows as a dot. */
  void dot(double x, double y) {
    if (lift().to(x, y).down) {
      path.append("h0");
    }
  }

  void box(double x0, double y0, double x1, double y1) {
    lift().to(x0, y0).to(x1, y0).to(x1, y1).to(x0, y1).lift();
  }

  String path() {
    return path.toString();
  }
}
