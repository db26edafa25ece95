package dev.rocbf.agent.episode;

import dev.rocbf.agent.pilot.Estimate;
import dev.rocbf.agent.pilot.Sensed;
import dev.rocbf.agent.pilot.Surroundings;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.agent.site.Draws;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.core.model.EstimateBounds;
import dev.rocbf.core.model.LaneAhead;
import dev.rocbf.core.route.Course;
import dev.rocbf.core.traffic.RadarScan;
import dev.rocbf.core.traffic.RadarSpec;
import dev.rocbf.core.traffic.TrafficView;
import dev.rocbf.perception.internal.estimator.DataSheet;
import dev.rocbf.perception.internal.traffic.Corridor;
import dev.rocbf.perception.internal.traffic.LaneFrame;
import dev.rocbf.perception.internal.traffic.Lookout;
import dev.rocbf.perception.internal.traffic.OwnMotion;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Tells the agent of the other road users: from their true boxes, or from the radar with its
 * errors.
 */
final class TrafficSense {
  /** A bound on a noise, in standard deviations. */
  private static final double NOISE_DEVIATIONS = 3;

  /** In a lane change, the car keeps this much beside its body, and not both lanes. */
  private static final double PASSING_M = 0.45;

  /** Before the lane is found, the car is somewhere in it. */
  private static final double WIDEST_BOUND_M = 0.85;

  private final Lookout lookout;
  private final VehicleInfo vehicle;
  private final @Nullable RadarSpec radar;
  private final DataSheet sensors;
  private final double tickS;
  private final SplittableRandom random;

  /** The constant halves of the errors, from -1 to 1: of speed, azimuth, altitude and depth. */
  private final double[] biases;

  TrafficSense(Settings settings, VehicleInfo vehicle, DataSheet sensors, long seed) {
    this.vehicle = vehicle;
    this.sensors = sensors;
    lookout = new Lookout(vehicle.noseM(), vehicle.lengthM() - vehicle.noseM());
    radar = settings.mountedRadar();
    tickS = settings.tickS();
    random = Draws.RADAR.of(seed);
    biases = random.doubles(4, -1, 1).toArray();
  }

  /**
   * {@code zM} is the road's true height under the car, which only the true boxes are set against.
   */
  Surroundings sense(Observation seen, TrafficView view, double zM, Estimate estimate) {
    Sensed sensed = estimate.sensed();
    double speedBoundMps =
        sensors.speedScaleError() * Math.abs(sensed.speedMps())
            + NOISE_DEVIATIONS * sensors.speedNoiseMps();
    LaneFrame lane =
        new LaneFrame(
            sensed.ahead(),
            estimate.state().crossTrackM(),
            sensed.headingErrorRad(),
            new Believed(estimate));
    return new Surroundings(
        radar == null
            ? lookout.among(view.users(), seen.rearAxle(), zM, sensed.speedMps(), lane)
            : lookout.scanned(
                withErrors(view.radar(), radar),
                radar,
                new OwnMotion(tickS, sensed.speedMps(), speedBoundMps, sensed.yawRateRadps()),
                lane),
        speedBoundMps);
  }

  private @Nullable RadarScan withErrors(@Nullable RadarScan scan, RadarSpec spec) {
    if (scan == null) {
      return null;
    }
    double angleRad = Math.toRadians(spec.angleErrorDeg());
    List<RadarScan.Hit> hits = new ArrayList<>();
    for (RadarScan.Hit hit : scan.hits()) {
      hits.add(
          new RadarScan.Hit(
              hit.speedMps() + error(0, spec.speedErrorMps()),
              hit.azimuthRad() + error(1, angleRad),
              hit.altitudeRad() + error(2, angleRad),
              hit.depthM() + error(3, spec.rangeErrorM())));
    }
    return new RadarScan(scan.forwardM(), scan.rightM(), scan.heightM(), scan.pitchRad(), hits);
  }

  private float error(int axis, double bound) {
    return (float) (bound * (biases[axis] + random.nextDouble(-1, 1)) / 2);
  }

  /** The corridor of the map's route, or with no map of the lane that is remembered. */
  private final class Believed implements Corridor {
    private final LaneAhead lane;
    private final @Nullable RouteAhead route;
    private final EstimateBounds bounds;
    private final double crossTrackM;

    Believed(Estimate estimate) {
      lane = estimate.sensed().ahead();
      route = lane instanceof RouteAhead mapped ? mapped : null;
      bounds = estimate.bounds();
      crossTrackM = estimate.state().crossTrackM();
    }

    @Override
    public double leftM(double aheadM) {
      return sideM(aheadM, -1);
    }

    @Override
    public double rightM(double aheadM) {
      return sideM(aheadM, 1);
    }

    private double sideM(double aheadM, int side) {
      double halfWidthM = vehicle.widthM() / 2;
      if (route == null) {
        return lane.roomM(aheadM) + halfWidthM;
      }
      Course.Ground ground = route.course().groundAt(route.sM() + aheadM);
      double roomM = side < 0 ? ground.leftRoomM() : ground.rightRoomM();
      return changesLane(ground)
          ? Math.min(roomM, halfWidthM + PASSING_M + Math.max(0, side * crossTrackM))
          : roomM;
    }

    private boolean changesLane(Course.Ground ground) {
      return ground.leftRoomM() + ground.rightRoomM() > ground.laneWidthM() + PASSING_M;
    }

    @Override
    public double riseM(double aheadM) {
      return route == null
          ? Double.NaN
          : route.course().groundAt(route.sM() + aheadM).heightM()
              - route.course().groundAt(route.sM() + vehicle.noseM()).heightM();
    }

    @Override
    public double boundM(double aheadM) {
      return Math.min(WIDEST_BOUND_M, bounds.crossTrackM())
          + aheadM
              * (bounds.headingRad() + (route == null ? aheadM * bounds.curvaturePerM() / 2 : 0));
    }
  }
}
