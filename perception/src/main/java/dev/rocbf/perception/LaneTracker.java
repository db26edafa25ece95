package dev.rocbf.perception;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.perception.internal.CameraWatch;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Follows the cross-track error through one episode. It carries the estimate on speed and heading
 * while frames say nothing, widens the bound as it goes, and asks for a stop while the car can
 * still make one within the bound that the barrier was proved for. Not thread-safe.
 */
public final class LaneTracker {
  /** A barrier must allow for this much blind driving beyond the network's own bound. */
  private static final double LEAST_BLIND_M = 50;

  /** Farther from the centre than this, a frame may as well be showing the next lane. */
  private static final double AMBIGUOUS_M = 1.4;

  /** Until frames from this much road agree, it is the first frame that may have been wrong. */
  private static final double CONFIRMED_M = 5;

  /** The car stops when frames have contradicted the track for this far. */
  private static final double DISPUTED_M = 15;

  /** What a frame counts for when the car is standing. */
  private static final double LEAST_STEP_M = 0.01;

  private static final double BRAKE_DELAY_S = 0.3;

  private final CameraWatch camera;
  private final TrackerSettings settings;
  private final double provedBoundM;

  private @Nullable Motion previous;
  private @Nullable Track track;
  private double displacementM;
  private double searchedM;
  private double agreedM;
  private double disputedM;
  private double cameraFailedS;
  private boolean braking;

  /** A tracker with the default settings. */
  public LaneTracker(CrossTrackEstimator estimator, double provedBoundM) {
    this(estimator, provedBoundM, TrackerSettings.DEFAULT);
  }

  /**
   * A tracker that has not yet seen the lane.
   *
   * @param provedBoundM the barrier's dX; infinite when there is no barrier
   * @throws BadInputException if that is less than {@link #neededBoundM}
   */
  public LaneTracker(CrossTrackEstimator estimator, double provedBoundM, TrackerSettings settings) {
    double neededM = neededBoundM(estimator.usualBoundM(), settings);
    if (!(provedBoundM >= neededM)) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "the barrier allows for %.3f m of estimation error, but the network needs %.3f m: its"
                  + " bound of %.3f m, and room for blind spells. Train a barrier for at least that,"
                  + " or a better network",
              provedBoundM,
              neededM,
              estimator.usualBoundM()));
    }
    this.camera = new CameraWatch(estimator::measure);
    this.settings = settings;
    this.provedBoundM = provedBoundM;
  }

  /** The least dX of a barrier that may be paired with a network of this error bound. */
  public static double neededBoundM(double networkBoundM, TrackerSettings settings) {
    return networkBoundM + settings.driftPerM() * LEAST_BLIND_M;
  }

  /** Takes one step's frame, or null if it was lost. */
  public LaneEstimate update(@Nullable Frame frame, Motion motion, MapHint map) {
    double distanceM = carry(motion);
    Measurement measurement = camera.look(frame, distanceM);
    LaneStatus status = measurement.status();
    if (!status.cameraFailed() && !map.laneMarked()) {
      status = LaneStatus.UNMARKED;
    } else if (measurement instanceof Measurement.Lane lane
        && neededBoundM(lane.boundM(), settings) > provedBoundM) {
      // Taking it in would widen the estimate's bound towards one that the barrier cannot allow.
      status = LaneStatus.NO_LANE;
    } else if (measurement instanceof Measurement.Lane lane) {
      status = use(lane, motion, map, distanceM) ? LaneStatus.OK : LaneStatus.REJECTED;
    }
    cameraFailedS = status.cameraFailed() ? cameraFailedS + motion.dtS() : 0;
    // Slowing shortens the stopping distance; only a measurement may release the brake.
    braking = mustStop(motion.speedMps()) || (braking && status != LaneStatus.OK);
    return track == null
        ? new LaneEstimate(displacementM, Double.POSITIVE_INFINITY, status, braking)
        : new LaneEstimate(track.crossTrackM(), track.boundM(), status, braking);
  }

  /** Dead reckoning by the trapezoid rule. Returns the distance driven. */
  private double carry(Motion motion) {
    Motion before = previous;
    previous = motion;
    if (before == null) {
      return 0;
    }
    double distanceM = motion.dtS() * Math.abs(before.speedMps() + motion.speedMps()) / 2;
    double sidewaysM = motion.dtS() * (before.sidewaysSpeedMps() + motion.sidewaysSpeedMps()) / 2;
    if (track == null) {
      displacementM += sidewaysM;
      searchedM += distanceM;
    } else {
      track.carry(sidewaysM, distanceM, settings.driftPerM());
    }
    return distanceM;
  }

  private boolean use(Measurement.Lane lane, Motion motion, MapHint map, double distanceM) {
    // A frame that is wrong about the heading, which is known, has misread the lane or another one.
    if (Math.abs(lane.headingErrorRad() - motion.headingErrorRad()) > lane.headingBoundRad()
        || Math.abs(lane.crossTrackM()) > AMBIGUOUS_M) {
      return false;
    }
    double measuredM = lane.crossTrackM() + map.laneCentreOffsetM();
    if (track == null) {
      track = new Track(measuredM, lane);
      agreedM = 0;
      disputedM = 0;
      return true;
    }
    if (track.admits(measuredM, lane)) {
      track.correct(measuredM, lane, Math.max(LEAST_STEP_M, distanceM));
      agreedM += distanceM;
      disputedM = Math.max(0, disputedM - Math.max(LEAST_STEP_M, distanceM));
      return true;
    }
    disputedM += distanceM;
    if (agreedM < CONFIRMED_M && disputedM > agreedM) {
      track = null;
      displacementM = 0;
    }
    return false;
  }

  private boolean mustStop(double speedMps) {
    if (cameraFailedS > settings.deadCameraS()) {
      return true;
    }
    if (track == null) {
      return searchedM > settings.searchM();
    }
    double stoppingM =
        Math.abs(speedMps) * BRAKE_DELAY_S + speedMps * speedMps / (2 * settings.brakingMps2());
    return disputedM > DISPUTED_M
        || track.boundM() + settings.driftPerM() * stoppingM >= provedBoundM;
  }
}
