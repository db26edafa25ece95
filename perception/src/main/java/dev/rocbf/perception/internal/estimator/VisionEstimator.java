package dev.rocbf.perception.internal.estimator;

import static dev.rocbf.perception.internal.estimator.States.STATION;
import static dev.rocbf.perception.internal.estimator.States.YAW;

import dev.rocbf.perception.ReadingErrors;
import org.jspecify.annotations.Nullable;

/**
 * Follows whatever lane the car is in through one episode, from {@link OnBoard} readings alone.
 * Nothing that it is given holds a map, a route or a pose. Not thread-safe.
 */
public final class VisionEstimator {
  private final Gaussian belief;
  private final RememberedLane lane;
  private final LaneFilter filter;
  private final double halfWidthM;

  /**
   * An estimator that has not yet seen the lane.
   *
   * @param errors the network's; null if it gives no curves
   * @param halfWidthM of the car
   * @param foundWithinM the lane counts as found once the cross-track bound has been this small
   */
  public VisionEstimator(
      FrameReader network,
      @Nullable ReadingErrors errors,
      DataSheet sensors,
      double halfWidthM,
      double foundWithinM) {
    this.halfWidthM = halfWidthM;
    RememberedLane.Grain grain =
        errors == null ? RememberedLane.Grain.FOR_SLICES : RememberedLane.Grain.FOR_CURVES;
    belief = new Gaussian(States.LANE + grain.knots());
    lane = new RememberedLane(belief, grain);
    FrameFusion fusion =
        errors == null ? new SliceFusion(belief, lane) : new LaneFollowing(belief, lane, errors);
    filter = new LaneFilter(fusion, network, sensors, foundWithinM);
  }

  /** Takes one step. */
  public Belief update(OnBoard readings) {
    double drivenM = filter.advance(readings, Double.NaN);
    // The knots lie where the wheels say, so an error of distance shows as one of heading.
    double[] slopes = belief.newSlopes();
    slopes[STATION] = -lane.curvaturePerM(belief.mean(STATION));
    belief.addError(YAW, slopes);
    double sM = belief.mean(STATION);
    belief.scale(STATION, 0);
    belief.setMean(STATION, sM);

    lane.follow(drivenM);
    filter.look(readings, drivenM);
    lane.saw(filter.agreedToM(), filter.widths());
    return filter.belief(readings, lane.snapshot(halfWidthM), lane.sightM());
  }
}
