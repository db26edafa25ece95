package dev.rocbf.perception.internal.estimator;

import static dev.rocbf.perception.internal.estimator.States.COMPASS_BIAS;
import static dev.rocbf.perception.internal.estimator.States.STATION;
import static dev.rocbf.perception.internal.estimator.States.STATION_BIAS;
import static dev.rocbf.perception.internal.estimator.States.YAW;

import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.model.LaneAhead;
import dev.rocbf.perception.Measurement;
import java.util.function.DoubleFunction;

/**
 * Follows a route through one episode, from frames, a compass and a map. Frames show the compass's
 * bias on any road, and the station's once the road bends. Not thread-safe.
 */
public final class MapEstimator {
  /** Frames bring the cross-track bound down to about this. */
  public static final double LEAST_BOUND_M = LaneFilter.LEAST_BOUND_M;

  /** Variances by which the biases are taken to wander, for each metre. */
  private static final double COMPASS_WANDER_PER_M = 2e-9;

  private static final double STATION_WANDER_M = 2e-5;

  /** Even exact sensors are read a moment apart, and the map is smoothed. */
  private static final double LEAST_COMPASS_NOISE_RAD = 3e-4;

  private static final double LEAST_STATION_NOISE_M = 0.02;

  /** Far more than any first reading can be off by, in its own unit. */
  private static final double UNKNOWN = 100;

  private final Gaussian belief = new Gaussian(States.LANE);
  private final DoubleFunction<LaneAhead> laneFrom;
  private final DataSheet sensors;
  private final LaneFilter filter;
  private boolean begun;

  /**
   * An estimator that has not yet seen the lane.
   *
   * @param laneFrom the route's bends and widths around a station
   * @param foundWithinM the lane counts as found once the cross-track bound has been this small
   */
  public MapEstimator(
      FrameReader network,
      Centreline route,
      DoubleFunction<LaneAhead> laneFrom,
      DataSheet sensors,
      double foundWithinM) {
    this.laneFrom = laneFrom;
    this.sensors = sensors;
    filter =
        new LaneFilter(belief, new UncertainLine.Mapped(route), network, sensors, foundWithinM);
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
    read(
        STATION,
        STATION_BIAS,
        navigation.stationM() - belief.mean(STATION) - belief.mean(STATION_BIAS),
        Math.hypot(sensors.stationNoiseM(), LEAST_STATION_NOISE_M));
    return drivenM;
  }

  private void read(int state, int bias, double surprise, double noise) {
    double[] slopes = belief.newSlopes();
    slopes[state] = 1;
    slopes[bias] = 1;
    belief.update(slopes, surprise, noise * noise);
  }
}
