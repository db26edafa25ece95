package dev.rocbf.training.barrier;

import dev.rocbf.core.model.Axes;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.training.demonstration.Sample;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * The point sets of Algorithm 1.
 *
 * @param safe the demonstrated states that are not on the boundary
 * @param buffered those of them that are far enough from every unsafe point
 * @param boundary the demonstrated states labelled unsafe
 * @param outside more unsafe states, from everywhere beyond the demonstrations
 * @param dynamics the demonstrations on which the barrier condition is imposed
 */
record Datasets(
    Metric metric,
    List<LaneState> safe,
    List<LaneState> buffered,
    List<LaneState> boundary,
    List<LaneState> outside,
    List<Sample> dynamics) {
  private static final int STATES_PER_CELL = 2;
  private static final int INPUTS_PER_CELL = 6;

  /** Below this share of the envelope's least speed, steering does too little to learn from. */
  private static final double SLOWEST_SHARE = 0.8;

  /** Labels demonstrations that lie within the limit. */
  static Datasets of(List<Sample> demonstrations, BarrierOptions options, SplittableRandom random) {
    BarrierOptions.Labelling labelling = options.data();
    List<Sample> all = new ArrayList<>(demonstrations);
    if (labelling.mirror()) {
      demonstrations.forEach(sample -> all.add(sample.mirrored()));
    }
    boolean thin = labelling.gridCells() > 0;
    Metric metric = thin ? Metric.lane(options.limit()) : Metric.PLAIN;
    double slowestMps = SLOWEST_SHARE * options.envelope().speedMps().low();
    List<Sample> dynamics = all;
    List<Sample> cloud = all;
    if (thin) {
      Collections.shuffle(all, new Random(random.nextLong()));
      cloud = thinned(all, metric, labelling.gridCells(), STATES_PER_CELL);
      dynamics =
          thinned(
              all.stream().filter(sample -> sample.state().speedMps() >= slowestMps).toList(),
              metric,
              labelling.gridCells(),
              INPUTS_PER_CELL);
    }
    List<LaneState> states = cloud.stream().map(Sample::state).toList();
    List<double[]> points = metric.points(states);
    // With k near the size of the cloud, every point would be everyone's neighbour.
    int neighbours = Math.max(1, Math.min(labelling.neighbours(), points.size() / 8));
    BitSet onBoundary = BoundaryDetection.boundary(points, neighbours, labelling.boundaryShare());
    List<LaneState> safe = new ArrayList<>();
    List<LaneState> boundary = new ArrayList<>();
    for (int i = 0; i < states.size(); i++) {
      (onBoundary.get(i) ? boundary : safe).add(states.get(i));
    }

    PointIndex data = new PointIndex(points);
    List<LaneState> outside = new ArrayList<>();
    StateSampler sampler = new StateSampler(options.envelope(), random);
    for (int i = 0; outside.size() < labelling.outsidePoints(); i++) {
      LaneState state = sampler.around(options.limit(), i);
      if (!options.limit().contains(state.crossTrackM(), state.headingErrorRad())
          || onBoundary.get(data.nearest(metric.point(state), 1)[0])) {
        outside.add(state);
      }
    }

    PointIndex unsafe = new PointIndex(metric.points(joined(boundary, outside)));
    double buffer = (options.gamma().safe() + options.gamma().unsafe()) / labelling.lipschitz();
    List<LaneState> buffered =
        safe.stream().filter(state -> unsafe.distance(metric.point(state), 1) >= buffer).toList();
    return new Datasets(metric, safe, buffered, boundary, outside, dynamics);
  }

  List<LaneState> unsafe() {
    return joined(boundary, outside);
  }

  private static List<LaneState> joined(List<LaneState> first, List<LaneState> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  /**
   * Trajectories are thin curves that crowd at the lane's centre. On them the count of neighbours
   * finds the gaps between curves; on an evenly thinned cloud it finds the edge of the data.
   */
  private static List<Sample> thinned(List<Sample> samples, Metric metric, int cells, int perCell) {
    int[] taken = new int[cells * cells];
    List<Sample> kept = new ArrayList<>();
    for (Sample sample : samples) {
      double[] point = metric.point(sample.state());
      if (taken[cell(point[Axes.CROSS_TRACK], cells) * cells + cell(point[Axes.HEADING], cells)]++
          < perCell) {
        kept.add(sample);
      }
    }
    return kept;
  }

  private static int cell(double scaled, int cells) {
    return Math.max(0, Math.min(cells - 1, (int) ((scaled + 1) / 2 * cells)));
  }
}
