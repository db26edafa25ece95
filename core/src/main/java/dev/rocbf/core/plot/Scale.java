package dev.rocbf.core.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** An axis with its range settled, laid between two pixel positions. */
record Scale(double from, double to, boolean logarithmic, double fromPx, double toPx) {
  private static final double MARGIN = 0.04;

  /** Positions are cut off this far away, where browsers still draw them right. */
  private static final double FARTHEST_PX = 1e6;

  /** Fills the open ends of an axis from the values that are to be shown. */
  static Scale fit(Axis axis, List<double[]> values, double fromPx, double toPx) {
    DoubleUnaryOperator warp = axis.logarithmic() ? Math::log10 : value -> value;
    DoubleUnaryOperator unwarp = axis.logarithmic() ? value -> Math.pow(10, value) : value -> value;
    double from = warp.applyAsDouble(axis.from());
    double to = warp.applyAsDouble(axis.to());
    DoubleSummaryStatistics seen =
        DoubleStream.concat(
                values.stream().flatMapToDouble(Arrays::stream).map(warp),
                DoubleStream.of(from, to))
            .filter(Double::isFinite)
            .summaryStatistics();
    double low = seen.getCount() == 0 ? 0 : seen.getMin();
    double high = seen.getCount() == 0 ? 1 : seen.getMax();
    boolean flat = high - low <= 1e-9 * Math.abs(high);
    double margin = flat ? (high == 0 ? 1 : Math.abs(high) / 10) : MARGIN * (high - low);
    from = Double.isFinite(from) ? from : low - margin;
    to = Double.isFinite(to) && to != from ? to : high + margin;
    return new Scale(
        unwarp.applyAsDouble(from), unwarp.applyAsDouble(to), axis.logarithmic(), fromPx, toPx);
  }

  /** Where a value is drawn; NaN for one that has no place. */
  double px(double value) {
    double share =
        logarithmic ? Math.log(value / from) / Math.log(to / from) : (value - from) / (to - from);
    return Double.isFinite(share)
        ? Math.max(-FARTHEST_PX, Math.min(FARTHEST_PX, fromPx + share * (toPx - fromPx)))
        : Double.NaN;
  }

  double unitsPerPx() {
    return Math.abs((to - from) / (toPx - fromPx));
  }

  /** The linear scale about the same middle on which a pixel is so many units. */
  Scale widenedTo(double unitsPerPx) {
    double half = (to - from) / 2 * unitsPerPx / unitsPerPx();
    return new Scale((from + to) / 2 - half, (from + to) / 2 + half, false, fromPx, toPx);
  }

  /** Round values within the range, at least so many pixels apart. */
  List<BigDecimal> ticks(double apartPx) {
    double low = Math.min(from, to);
    double high = Math.max(from, to);
    double most = Math.max(3, Math.abs(toPx - fromPx) / apartPx);
    List<BigDecimal> ticks = new ArrayList<>();
    if (logarithmic && high / low > 5) {
      double decades = Math.log10(high / low);
      List<Integer> digits =
          3 * decades <= most ? List.of(1, 2, 5) : 2 * decades <= most ? List.of(1, 3) : List.of(1);
      int stride = (int) Math.ceil(decades / most);
      for (int power = (int) Math.floor(Math.log10(low));
          power <= Math.log10(high);
          power += stride) {
        for (int digit : digits) {
          ticks.add(BigDecimal.valueOf(digit, -power));
        }
      }
    } else {
      BigDecimal step = roundStep((high - low) / most);
      long first = (long) Math.floor(low / step.doubleValue());
      for (int i = 0; i <= most + 2; i++) {
        ticks.add(step.multiply(BigDecimal.valueOf(first + i)));
      }
    }
    double slackPx = Math.abs(toPx - fromPx) / 2 + 0.01;
    ticks.removeIf(tick -> !(Math.abs(px(tick.doubleValue()) - (fromPx + toPx) / 2) <= slackPx));
    return ticks;
  }

  /** The least of 1, 2 or 5 times a power of ten that is no smaller than a value. */
  private static BigDecimal roundStep(double least) {
    int power = (int) Math.floor(Math.log10(least));
    double digit = least / Math.pow(10, power);
    return BigDecimal.valueOf(digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10, -power);
  }
}
