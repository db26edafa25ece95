package dev.rocbf.bridge;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.traffic.RoadUser;
import org.jspecify.annotations.Nullable;

/**
 * The car as the simulator describes it.
 *
 * @param maxSteerRad the inner front wheel's angle at full steer, standing still
 * @param noseM how far the front of the body is ahead of the rear axle
 */
public record VehicleInfo(
    String blueprint,
    double wheelbaseM,
    double widthM,
    double maxSteerRad,
    double lengthM,
    double heightM,
    double noseM) {
  private static final double USUAL_OVERHANG_M = 0.6;
  private static final double USUAL_HEIGHT_M = 1.5;

  /** A camera draws nothing nearer than 0.1 m, so from here it cannot see the car. */
  private static final double BEHIND_THE_NOSE_M = 0.05;

  /** A car whose body was not measured, and is taken to have a small car's overhangs and height. */
  public VehicleInfo(String blueprint, double wheelbaseM, double widthM, double maxSteerRad) {
    this(
        blueprint,
        wheelbaseM,
        widthM,
        maxSteerRad,
        wheelbaseM + 2 * USUAL_OVERHANG_M,
        USUAL_HEIGHT_M,
        wheelbaseM + USUAL_OVERHANG_M);
  }

  /** Older runs do not have the body's size. */
  @JsonCreator
  static VehicleInfo stored(
      @JsonProperty("blueprint") String blueprint,
      @JsonProperty("wheelbase_m") double wheelbaseM,
      @JsonProperty("width_m") double widthM,
      @JsonProperty("max_steer_rad") double maxSteerRad,
      @JsonProperty("length_m") @Nullable Double lengthM,
      @JsonProperty("height_m") @Nullable Double heightM,
      @JsonProperty("nose_m") @Nullable Double noseM) {
    return lengthM == null || heightM == null || noseM == null
        ? new VehicleInfo(blueprint, wheelbaseM, widthM, maxSteerRad)
        : new VehicleInfo(blueprint, wheelbaseM, widthM, maxSteerRad, lengthM, heightM, noseM);
  }

  /** Returns the camera moved to just behind this car's nose, where no bonnet is in its view. */
  public CameraSpec atNose(CameraSpec camera) {
    return new CameraSpec(
        camera.widthPx(),
        camera.heightPx(),
        camera.fovDeg(),
        Math.rint((noseM - BEHIND_THE_NOSE_M) * 100) / 100,
        camera.rightM(),
        camera.heightM(),
        camera.pitchDeg());
  }

  /** Returns the car's body as a box, with its rear axle at a pose on a road of that height. */
  public RoadUser bodyAt(Pose rearAxle, double zM, double speedMps) {
    return new RoadUser(
        "ego",
        RoadUser.Kind.CAR,
        rearAxle.moved(noseM - lengthM / 2, 0),
        zM,
        new RoadUser.Size(lengthM, widthM, heightM),
        speedMps * Math.cos(rearAxle.yawRad()),
        speedMps * Math.sin(rearAxle.yawRad()));
  }
}
