package dev.rocbf.agent.pilot.internal;

import dev.rocbf.agent.scenario.SensorSpec;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.perception.PerceptionModel;
import org.jspecify.annotations.Nullable;

/** How an agent comes by its state. */
public enum Estimation {
  /** Speed, heading and slip are exact, and carry the truth or a tracker's cross-track error. */
  EXACT_MOTION,
  /** Each frame's own reading, and each sensor's, as in the paper. */
  FRAME_BY_FRAME,
  /** The estimator, with a compass and the route. */
  WITH_MAP,
  /** The estimator, with nothing from outside the car. */
  VISION;

  /** A network with one bound for all frames keeps the tracker that it was released with. */
  public static Estimation of(Settings settings, @Nullable PerceptionModel network) {
    if (network != null && settings.state() == Settings.State.VISION) {
      return VISION;
    }
    if (network != null && Boolean.FALSE.equals(settings.tracker())) {
      return FRAME_BY_FRAME;
    }
    boolean ideal = settings.sensors() == null || settings.sensors().equals(SensorSpec.IDEAL);
    return ideal && (network == null || network.calibration().factors() == null)
        ? EXACT_MOTION
        : WITH_MAP;
  }
}
