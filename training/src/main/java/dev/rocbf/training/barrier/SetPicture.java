package dev.rocbf.training.barrier;

import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.Envelope;
import dev.rocbf.core.barrier.Narrowing;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.model.Range;
import dev.rocbf.core.plot.Axis;
import dev.rocbf.core.plot.Grid;
import dev.rocbf.core.plot.Plot;
import dev.rocbf.core.plot.Style;
import dev.rocbf.training.demonstration.Sample;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Draws a barrier's set over the rows that it was learned from. */
final class SetPicture {
  private static final int MOST_POINTS = 2500;
  private static final int GRID = 120;

  private SetPicture() {}

  /** The rows are measured from a line that lies {@code lineM} right of the lane's centre. */
  static Plot of(Barrier barrier, List<Sample> samples, double lineM) {
    int stride = 1 + samples.size() / MOST_POINTS;
    List<LaneState> shown =
        IntStream.iterate(0, row -> row < samples.size(), row -> row + stride)
            .mapToObj(row -> samples.get(row).state())
            .toList();
    double wideM = 1.1 * barrier.limitM();
    double highRad =
        1.3
            * shown.stream()
                .mapToDouble(state -> Math.abs(state.headingErrorRad()))
                .max()
                .orElseThrow();
    Envelope envelope = barrier.specification().envelope();
    Plot plot =
        new Plot(
                "The learned set over the demonstrations",
                Axis.of("Cross-track error", "m"),
                Axis.of("Heading error", "rad"))
            .size(560, 400)
            .scatter(
                Style.GREY.faded(0.4).named("demonstrated"),
                shown.stream().mapToDouble(state -> state.crossTrackM() + lineM).toArray(),
                shown.stream().mapToDouble(LaneState::headingErrorRad).toArray());
    List<Narrowing.Step> steps = barrier.narrowing().steps();
    double[] speedsMps =
        DoubleStream.of(
                steps.get(0).speedMps(),
                steps.get(steps.size() / 2).speedMps(),
                steps.get(steps.size() - 1).speedMps())
            .distinct()
            .toArray();
    for (int i = 0; i < speedsMps.length; i++) {
      double speedMps = speedsMps[i];
      Grid values =
          Grid.sample(
              Range.symmetric(wideM),
              Range.symmetric(highRad),
              GRID,
              (c, theta) ->
                  barrier.value(
                      new LaneState(speedMps, envelope.speedIntegral().at(0.5), c, theta, 0)));
      plot.contour(
          Style.series(i)
              .width(2)
              .named(String.format(Locale.ROOT, "h = 0 at %.0f km/h", 3.6 * speedMps)),
          values,
          0);
    }
    return plot;
  }
}
