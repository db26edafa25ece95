package dev.rocbf.perception.internal.estimator;

import static dev.rocbf.perception.internal.estimator.States.COMPASS_BIAS;
import static dev.rocbf.perception.internal.estimator.States.CROSS_TRACK;
import static dev.rocbf.perception.internal.estimator.States.FIX_BIAS_X;
import static dev.rocbf.perception.internal.estimator.States.FIX_BIAS_Y;
import static dev.rocbf.perception.internal.estimator.States.STATION;
import static dev.rocbf.perception.internal.estimator.States.STATION_BIAS;
import static dev.rocbf.perception.internal.estimator.States.YAW;

import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.model.LaneAhead;
import dev.rocbf.perception.Measurement;
import dev.rocbf.perception.ReadingErrors;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Follows a route through one episode, from frames, a compass, a position fix and a map. Frames
 * show the compass's bias on any road, and the error along the route once they show a bend. Not
 * thread-safe.
 */
public final class MapEstimator {
  /** Frames bring the cross-track bound down to about this. */
  public static final double LEAST_BOUND_M = LaneFilter.LEAST_BOUND_M;

  /** Variances by which the biases are taken to wander, for each metre. */
  private static final double COMPASS_WANDER_PER_M = 2e-9;

  private static final double STATION_WANDER_M = 2e-5;
  private static final double FIX_WANDER_M = 2e-5;

  /** Even exact sensors are read a moment apart, and the map is smoothed. */
  private static final double LEAST_COMPASS_NOISE_RAD = 3e-4;

  private static final double LEAST_STATION_NOISE_M = 0.02;

  /** Far more than any first reading can be off by, in its own unit. */
  private static final double UNKNOWN = 100;

  private final Gaussian belief = new Gaussian(States.LANE);
  private final DoubleFunction<LaneAhead> laneFrom;
  private final DataSheet sensors;
  private final Centreline route;
  private final LaneFilter filter;
  private boolean begun;

  /**
   * An estimator that has not yet seen the lane.
   *
   * @param errors the network's; null if it gives no curves
   * @param laneFrom the route's bends and widths around a station
   * @param foundWithinM the lane counts as found once the cross-track bound has been this small
   */
  public MapEstimator(
      FrameReader network,
      @Nullable ReadingErrors errors,
      Centreline route,
      DoubleFunction<LaneAhead> laneFrom,
      DataSheet sensors,
      double foundWithinM) {
    this.laneFrom = laneFrom;
    this.sensors = sensors;
    this.route = route;
    UncertainLine line = new UncertainLine.Mapped(route);
    FrameFusion fusion =
        errors == null ? new SliceFusion(belief, line) : new RouteMatching(belief, route, errors);
    filter = new LaneFilter(fusion, network, sensors, foundWithinM);
    // The error has one size, which the two axes share.
    double fixM2 = DataSheet.varianceWithin(sensors.positionErrorM()) / 2;
    belief.addNoise(FIX_BIAS_X, fixM2);
    belief.addNoise(FIX_BIAS_Y, fixM2);
    belief.addNoise(COMPASS_BIAS, DataSheet.varianceWithin(sensors.compassBiasRad()));
    belief.addNoise(STATION_BIAS, DataSheet.varianceWithin(sensors.stationErrorM()));
  }

  /** Takes one step. */
  public Belief update(OnBoard readings, Navigation navigation) {
    filter.look(readings, navigate(readings, navigation));
    return belief(readings);
  }

  /** Takes one step on which the lane was measured by something other than the camera. */
  public Belief update(OnBoard readings, Navigation navigation, Measurement lane) {
    filter.take(lane, readings.timeS(), navigate(readings, navigation));
    return belief(readings);
  }

  /** Where along the route the car is believed to be. */
  public double stationM() {
    return belief.mean(STATION);
  }

  private Belief belief(OnBoard readings) {
    return filter.belief(readings, laneFrom.apply(stationM()), Double.POSITIVE_INFINITY);
  }

  private double navigate(OnBoard readings, Navigation navigation) {
    if (!begun) {
      begun = true;
      belief.setMean(STATION, navigation.stationM());
      belief.setMean(YAW, navigation.compassRad());
      belief.addNoise(STATION, UNKNOWN);
      belief.addNoise(YAW, UNKNOWN);
    }
    double drivenM = filter.advance(readings, navigation.slipRad());
    belief.addNoise(COMPASS_BIAS, COMPASS_WANDER_PER_M * drivenM);
    belief.addNoise(STATION_BIAS, sensors.stationErrorM() > 0 ? STATION_WANDER_M * drivenM : 0);
    read(
        YAW,
        COMPASS_BIAS,
        Angles.wrap(navigation.compassRad() - belief.mean(YAW) - belief.mean(COMPASS_BIAS)),
        Math.hypot(sensors.compassNoiseRad(), LEAST_COMPASS_NOISE_RAD));
    Navigation.Fix fix = navigation.fix();
    if (fix != null) {
      locate(fix, drivenM);
    }
    if (fix == null || sensors.stationErrorM() + sensors.stationNoiseM() > 0) {
      read(
          STATION,
          STATION_BIAS,
          navigation.stationM() - belief.mean(STATION) - belief.mean(STATION_BIAS),
          Math.hypot(sensors.stationNoiseM(), LEAST_STATION_NOISE_M));
    }
    return drivenM;
  }

  /** Takes in a fix, along the route and then across it. Its error does not turn with the route. */
  private void locate(Navigation.Fix fix, double drivenM) {
    double wanderM2 = sensors.positionErrorM() > 0 ? FIX_WANDER_M * drivenM : 0;
    belief.addNoise(FIX_BIAS_X, wanderM2);
    belief.addNoise(FIX_BIAS_Y, wanderM2);
    double noiseM = Math.hypot(sensors.positionNoiseM(), LEAST_STATION_NOISE_M);
    double sM = belief.mean(STATION);
    double crossTrackM = belief.mean(CROSS_TRACK);
    Pose car = route.poseAt(sM).moved(0, crossTrackM);
    double xM = fix.xM() - belief.mean(FIX_BIAS_X);
    double yM = fix.yM() - belief.mean(FIX_BIAS_Y);
    double[] along = belief.newSlopes();
    along[STATION] =
        Math.max(
            0.5, 1 - crossTrackM * Angles.wrap(route.yawRad(sM + 0.5) - route.yawRad(sM - 0.5)));
    along[FIX_BIAS_X] = Math.cos(car.yawRad());
    along[FIX_BIAS_Y] = Math.sin(car.yawRad());
    double[] across = belief.newSlopes();
    across[CROSS_TRACK] = 1;
    across[FIX_BIAS_X] = -along[FIX_BIAS_Y];
    across[FIX_BIAS_Y] = along[FIX_BIAS_X];
    double readAcrossM = belief.mean(across) + car.rightTo(xM, yM);
    belief.update(along, car.forwardTo(xM, yM), noiseM * noiseM);
    belief.update(across, readAcrossM - belief.mean(across), noiseM * noiseM);
  }

  private void read(int state, int bias, double surprise, double noise) {
    double[] slopes = belief.newSlopes();
    slopes[state] = 1;
    slopes[bias] = 1;
    belief.update(slopes, surprise, noise * noise);
  }
}
