package dev.rocbf.bridge.client;

import dev.rocbf.bridge.Control;
import dev.rocbf.bridge.EpisodeStart;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.bridge.protocol.ActorState;
import dev.rocbf.bridge.protocol.BoundingBox;
import dev.rocbf.bridge.protocol.SteeringCurve;
import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.bridge.protocol.VehicleControl;
import dev.rocbf.bridge.protocol.VehiclePhysics;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.geometry.Pose;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The one place where CARLA's conventions (degrees, the actor's origin, steering as a share of a
 * speed-dependent lock) become ours (SI, the rear axle, the tangent of the steering angle).
 */
public final class VehicleAdapter {
  /** The car used when a scenario names none. Every supported release has it. */
  public static final String DEFAULT_BLUEPRINT = "vehicle.audi.a2";

  private static final double MIN_WHEELBASE_M = 0.5;

  private final VehicleInfo info;
  private final SteeringCurve curve;
  private final double steeringGain;
  private final double rearAxleBehindM;

  /**
   * Measures a car from its physics data, which was read while it stood at {@code pose}.
   *
   * @param steeringGain the car's true steering angle as a share of what that data promises
   */
  public VehicleAdapter(
      String blueprint,
      VehiclePhysics physics,
      Transform pose,
      BoundingBox box,
      double steeringGain) {
    List<VehiclePhysics.Wheel> wheels = physics.wheels();
    if (wheels.size() != 4) {
      throw unsuitable(blueprint, "has " + wheels.size() + " wheels");
    }
    double frontM = axleAheadM(pose, wheels.get(0), wheels.get(1));
    double rearM = axleAheadM(pose, wheels.get(2), wheels.get(3));
    double lockDeg = (wheels.get(0).lockDeg() + wheels.get(1).lockDeg()) / 2.0;
    if (!(frontM - rearM >= MIN_WHEELBASE_M) || !(lockDeg > 0 && lockDeg < 90)) {
      throw unsuitable(
          blueprint, "reports a wheelbase of " + (frontM - rearM) + " m and a lock of " + lockDeg);
    }
    this.steeringGain = steeringGain;
    this.curve = physics.steeringCurve();
    this.rearAxleBehindM = -rearM;
    this.info =
        new VehicleInfo(
            blueprint,
            toMillimetre(frontM - rearM),
            toMillimetre(2.0 * box.extentM().y()),
            Math.toRadians(lockDeg));
  }

  /** Returns what was measured. */
  public VehicleInfo info() {
    return info;
  }

  /** Returns the input that gives the wanted steering angle at this speed, or full lock. */
  public VehicleControl toCarla(Control control, double speedMps) {
    if (!Double.isFinite(control.steerTan() + control.throttle() + control.brake())) {
      throw new IllegalArgumentException("not a finite command: " + control);
    }
    double availableRad =
        Math.max(info.maxSteerRad() * curve.shareAt(speedMps) * steeringGain, 1e-9);
    return VehicleControl.automatic(
        clamp(control.throttle(), 0),
        clamp(Math.atan(control.steerTan()) / availableRad, -1),
        clamp(control.brake(), 0));
  }

  /** Returns the level pose that puts the rear axle at {@code rearAxle}. */
  public Transform actorPose(Pose rearAxle, double heightM) {
    Pose origin = rearAxle.moved(rearAxleBehindM, 0);
    return Transform.ofRadians(
        Vector3.of(origin.xM(), origin.yM(), heightM), 0, Angles.wrap(rearAxle.yawRad()), 0);
  }

  /** Returns the velocity that an episode starts with. */
  public static Vector3 startVelocity(EpisodeStart start) {
    double yaw = start.rearAxle().yawRad();
    return Vector3.of(start.speedMps() * Math.cos(yaw), start.speedMps() * Math.sin(yaw), 0);
  }

  /** Returns the camera's pose relative to the actor, whose origin is at road level. */
  public Transform cameraMount(CameraSpec camera) {
    return new Transform(
        Vector3.of(camera.forwardM() - rearAxleBehindM, camera.rightM(), camera.heightM()),
        (float) camera.pitchDeg(),
        0,
        0);
  }

  /** Returns the actor's state as seen from the rear axle. */
  public Observation observe(
      double timeS, ActorState state, @Nullable Frame frame, boolean collided) {
    Vector3 origin = state.transform().locationM();
    Vector3 velocity = state.velocityMps();
    double yaw = Angles.wrap(Math.toRadians(state.transform().yawDeg()));
    double cos = Math.cos(yaw);
    double sin = Math.sin(yaw);
    double yawRate = Math.toRadians(state.angularVelocityDegps().z());
    return new Observation(
        timeS,
        new Pose(origin.x() - rearAxleBehindM * cos, origin.y() - rearAxleBehindM * sin, yaw),
        velocity.x() * cos + velocity.y() * sin,
        velocity.y() * cos - velocity.x() * sin - yawRate * rearAxleBehindM,
        yawRate,
        frame,
        collided);
  }

  private static double axleAheadM(
      Transform pose, VehiclePhysics.Wheel left, VehiclePhysics.Wheel right) {
    Vector3 a = left.positionCm();
    Vector3 b = right.positionCm();
    return toMillimetre(
        pose.aheadM(
            a.x() / 200.0 + b.x() / 200.0,
            a.y() / 200.0 + b.y() / 200.0,
            a.z() / 200.0 + b.z() / 200.0));
  }

  // Wheels come in float32 world coordinates; rounding makes the result the same at every spot.
  private static double toMillimetre(double metres) {
    return Math.rint(metres * 1000) / 1000;
  }

  private static double clamp(double value, double lowest) {
    return Math.max(lowest, Math.min(1, value));
  }

  private static BadInputException unsuitable(String blueprint, String problem) {
    return new BadInputException(
        blueprint + " " + problem + "; choose a four-wheeled car, such as " + DEFAULT_BLUEPRINT);
  }
}
