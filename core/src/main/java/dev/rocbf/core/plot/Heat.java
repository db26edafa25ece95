package dev.rocbf.core.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** A grid drawn in bands of colour, with the bar that explains them. */
final class Heat {
  static final int BAR_ROOM_PX = 72;
  private static final int BANDS = 12;

  /** From light to dark, so that it reads in grey too. */
  private static final int[][] RAMP = {
    {253, 246, 214}, {150, 212, 184}, {52, 150, 190}, {32, 52, 128}
  };

  private final Grid grid;
  private final Axis axis;

  Heat(Grid grid, Axis axis) {
    this.grid = grid;
    this.axis = axis;
  }

  /** Each band is the region above its level, laid over the bands below it. */
  Markup draw(Scale x, Scale y) {
    Scale scale = Scale.fit(axis, grid.values(), 0, BANDS);
    List<Markup> bands = new ArrayList<>();
    for (int band = 0; band < BANDS; band++) {
      double share = band / (double) BANDS;
      double level =
          axis.logarithmic()
              ? scale.from() * Math.pow(scale.to() / scale.from(), share)
              : scale.from() + share * (scale.to() - scale.from());
      Pen pen = new Pen(x, y);
      grid.region(band == 0 ? -Double.MAX_VALUE / 2 : level, pen);
      bands.add(Pen.Ink.BARS.draw(pen.path(), style(band)));
    }
    return Markup.of(bands);
  }

  /** The colour bar, to the right of the plot's area. */
  Markup bar(Scale x, Scale y) {
    Scale scale = Scale.fit(axis, grid.values(), y.fromPx(), y.toPx());
    double leftPx = x.toPx() + 8;
    Scale across = new Scale(0, 1, false, leftPx, leftPx + 10);
    List<Markup> parts = new ArrayList<>();
    for (int band = 0; band < BANDS; band++) {
      Pen pen = new Pen(across, new Scale(0, BANDS, false, y.fromPx(), y.toPx()));
      pen.box(0, band, 1, BANDS);
      parts.add(Pen.Ink.BARS.draw(pen.path(), style(band)));
    }
    for (BigDecimal tick : scale.ticks(30)) {
      parts.add(
          Decor.text(leftPx + 14, scale.px(tick.doubleValue()) + 4, "start", Markup.plain(tick)));
    }
    parts.add(Decor.upright(x.toPx() + BAR_ROOM_PX, (y.fromPx() + y.toPx()) / 2, axis.label()));
    return Markup.of(parts);
  }

  private static Style style(int band) {
    double place = band * (RAMP.length - 1) / (BANDS - 1.0);
    int stop = Math.min(RAMP.length - 2, (int) place);
    StringBuilder colour = new StringBuilder("#");
    for (int channel = 0; channel < 3; channel++) {
      double level =
          RAMP[stop][channel] + (place - stop) * (RAMP[stop + 1][channel] - RAMP[stop][channel]);
      colour.append(HexFormat.of().toHexDigits((byte) Math.round(level)));
    }
    return Style.of(colour.toString()).faded(1);
  }
}
