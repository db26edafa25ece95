package dev.rocbf.training.barrier;

import dev.rocbf.core.barrier.Region;
import dev.rocbf.core.model.Axes;
import dev.rocbf.core.model.LaneState;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The distance between states in which neighbours, epsilons and Lipschitz constants are taken.
 *
 * @param weights the factor on each axis of the state; zero leaves the axis out
 */
record Metric(Axes weights) {
  /** The paper's: the Euclidean distance between states in their own units. */
  static final Metric PLAIN = new Metric(new Axes(1, 1, 1, 1));

  /** The (c, theta) plane, scaled so that the limit is at 1 on both axes. */
  static Metric lane(Region limit) {
    return new Metric(new Axes(0, 0, 1 / limit.crossTrackM(), 1 / limit.headingErrorRad()));
  }

  double[] point(LaneState state) {
    return new double[] {
      weights.speed() * state.speedMps(),
      weights.speedIntegral() * state.speedIntegral(),
      weights.crossTrack() * state.crossTrackM(),
      weights.headingError() * state.headingErrorRad()
    };
  }

  List<double[]> points(List<LaneState> states) {
    return states.stream().map(this::point).toList();
  }

  /** The state at this distance from the given one, along a unit direction over {@link #axes}. */
  LaneState moved(LaneState state, double[] direction, double distance) {
    double[] factor = weights.toArray();
    double[] step = new double[Axes.COUNT];
    for (int axis : axes()) {
      step[axis] = distance * direction[axis] / factor[axis];
    }
    return new LaneState(
        state.speedMps() + step[Axes.SPEED],
        state.speedIntegral() + step[Axes.SPEED_INTEGRAL],
        state.crossTrackM() + step[Axes.CROSS_TRACK],
        state.headingErrorRad() + step[Axes.HEADING],
        state.curvaturePerM());
  }

  /** The axes that count. */
  int[] axes() {
    double[] factor = weights.toArray();
    return IntStream.range(0, Axes.COUNT).filter(axis -> factor[axis] != 0).toArray();
  }
}
