package dev.rocbf.bridge;

import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.traffic.TrafficView;
import org.jspecify.annotations.Nullable;

/**
 * What the simulator shows after a tick.
 *
 * @param timeS since the episode began
 * @param speedMps along the car's heading
 * @param lateralSpeedMps of the rear axle, to the right: what the tyres slip
 * @param frame this tick's picture; null without a camera, or when the picture was lost
 * @param collided whether the car hit something during this tick
 * @param traffic null on an empty road
 */
public record Observation(
    double timeS,
    Pose rearAxle,
    double speedMps,
    double lateralSpeedMps,
    double yawRateRadps,
    @Nullable Frame frame,
    boolean collided,
    @Nullable TrafficView traffic) {
  /** An observation of an empty road. */
  public Observation(
      double timeS,
      Pose rearAxle,
      double speedMps,
      double lateralSpeedMps,
      double yawRateRadps,
      @Nullable Frame frame,
      boolean collided) {
    this(timeS, rearAxle, speedMps, lateralSpeedMps, yawRateRadps, frame, collided, null);
  }

  /** This observation in traffic, which the car may have hit. */
  public Observation in(TrafficView view, boolean hit) {
    return new Observation(
        timeS, rearAxle, speedMps, lateralSpeedMps, yawRateRadps, frame, collided || hit, view);
  }
}
