package dev.rocbf.agent.pilot;

import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.control.SpeedPid;
import dev.rocbf.core.model.LaneAhead;
import dev.rocbf.perception.MapHint;
import org.jspecify.annotations.Nullable;

/**
 * All that the camera-driven agent knows on one step. It holds neither the pose nor anything else
 * that tells where the car is across the road.
 *
 * @param slipRad how far the rear axle's direction of travel is to the right of the heading
 * @param sharpestAheadPerM the route's curvature of greatest size over the next few metres
 * @param frame null when the picture was lost
 * @param ahead the map's bends and widths around the car
 * @param cruiseMps the speed to hold where the road allows it
 */
public record Sensed(
    double timeS,
    double speedMps,
    double slipRad,
    double headingErrorRad,
    double curvaturePerM,
    double sharpestAheadPerM,
    MapHint map,
    @Nullable Frame frame,
    double yawRateRadps,
    LaneAhead ahead,
    double cruiseMps) {

  /** Beside a car of 1.8 m in a lane of 3.5 m. */
  private static final double USUAL_ROOM_M = 0.85;

  /** For a car at 20 km/h that turns with a lane of usual width, which goes on as it is here. */
  public Sensed(
      double timeS,
      double speedMps,
      double slipRad,
      double headingErrorRad,
      double curvaturePerM,
      double sharpestAheadPerM,
      MapHint map,
      @Nullable Frame frame) {
    this(
        timeS,
        speedMps,
        slipRad,
        headingErrorRad,
        curvaturePerM,
        sharpestAheadPerM,
        map,
        frame,
        speedMps * curvaturePerM,
        LaneAhead.unchanging(curvaturePerM, USUAL_ROOM_M),
        SpeedPid.TARGET_MPS);
  }
}
