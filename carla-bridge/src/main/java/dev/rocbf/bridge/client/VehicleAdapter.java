package dev.rocbf.bridge.client;

import dev.rocbf.bridge.Control;
import dev.rocbf.bridge.EpisodeStart;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.bridge.internal.SteeringLinkage;
import dev.rocbf.bridge.protocol.ActorState;
import dev.rocbf.bridge.protocol.BoundingBox;
import dev.rocbf.bridge.protocol.Drivetrain;
import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.bridge.protocol.VehicleControl;
import dev.rocbf.bridge.protocol.VehiclePhysics;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.traffic.RadarSpec;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The one place where CARLA's conventions (degrees, the actor's origin, steering as a share of a
 * speed-dependent lock of the inner wheel, gears) become ours (SI, the rear axle, the tangent of
 * the bicycle's steering angle).
 */
public final class VehicleAdapter {
  /** The car used when a scenario names none. Every supported release has it. */
  public static final String DEFAULT_BLUEPRINT = "vehicle.audi.a2";

  private static final double MIN_WHEELBASE_M = 0.5;

  private final VehicleInfo info;
  private final VehiclePhysics physics;
  private final SteeringLinkage linkage;
  private final double wheelRadiusM;
  private final double steeringGain;
  private final double rearAxleBehindM;

  /**
   * Measures a car from its physics data, which was read while it stood at {@code pose}. Its
   * steering is taken to have Ackermann's full correction.
   *
   * @param steeringGain the car's true steering angle as a share of what that data promises
   */
  public VehicleAdapter(
      String blueprint,
      VehiclePhysics physics,
      Transform pose,
      BoundingBox box,
      double steeringGain) {
    this(blueprint, physics, pose, box, steeringGain, 1);
  }

  /**
   * Measures a car whose steering is known.
   *
   * @param ackermann how much less its outer front wheel turns: 1 for the full correction, 0 for
   *     parallel wheels
   */
  public VehicleAdapter(
      String blueprint,
      VehiclePhysics physics,
      Transform pose,
      BoundingBox box,
      double steeringGain,
      double ackermann) {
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
    this.wheelRadiusM = wheels.get(2).radiusCm() / 100.0;
    if (physics.drivetrain().forwardGears().isEmpty() || !(wheelRadiusM > 0)) {
      throw unsuitable(blueprint, "reports no forward gear or no wheel radius");
    }
    this.steeringGain = steeringGain;
    this.physics = physics;
    // Rounded, so that a measured linkage is the same at every spot.
    this.linkage =
        new SteeringLinkage(
            toCentimetre(trackM(wheels.get(0), wheels.get(1))) / toMillimetre(frontM - rearM),
            Math.rint(ackermann * 100) / 100);
    this.rearAxleBehindM = -rearM;
    this.info =
        new VehicleInfo(
            blueprint,
            toMillimetre(frontM - rearM),
            toMillimetre(2.0 * box.extentM().y()),
            Math.toRadians(lockDeg),
            toMillimetre(2.0 * box.extentM().x()),
            toMillimetre((double) box.centreM().z() + box.extentM().z()),
            toMillimetre((double) box.centreM().x() + box.extentM().x() - rearM));
  }

  /** Returns what was measured. */
  public VehicleInfo info() {
    return info;
  }

  SteeringLinkage linkage() {
    return linkage;
  }

  /**
   * Returns the input that gives the wanted steering angle at this speed, or full lock. It holds
   * one gear, because each shift of the automatic box cuts the drive for half a second.
   */
  public VehicleControl toCarla(Control control, double speedMps) {
    if (!Double.isFinite(control.steerTan() + control.throttle() + control.brake())) {
      throw new IllegalArgumentException("not a finite command: " + control);
    }
    double availableRad =
        Math.max(
            info.maxSteerRad() * physics.steeringCurve().shareAt(speedMps) * steeringGain, 1e-9);
    return VehicleControl.inGear(
        physics.drivetrain().cruisingGear(speedMps, wheelRadiusM),
        clamp(control.throttle(), 0),
        clamp(linkage.innerRad(control.steerTan()) / availableRad, -1),
        clamp(control.brake(), 0));
  }

  /** Returns the input under which the engine, at this speed, neither pulls nor brakes. */
  VehicleControl rolling(double speedMps) {
    Drivetrain drivetrain = physics.drivetrain();
    int gear = drivetrain.cruisingGear(speedMps, wheelRadiusM);
    double engineRadps = speedMps * drivetrain.radPerM(gear, wheelRadiusM);
    return VehicleControl.inGear(
        gear, drivetrain.neutralThrottle(engineRadps, physics.torqueNmAt(engineRadps)), 0, 0);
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

  /** Returns the pose of a radar on the nose, relative to the actor. */
  public Transform radarMount(RadarSpec radar) {
    return new Transform(Vector3.of(info.noseM() - rearAxleBehindM, 0, radar.heightM()), 0, 0, 0);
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

  private static double trackM(VehiclePhysics.Wheel left, VehiclePhysics.Wheel right) {
    Vector3 a = left.positionCm();
    Vector3 b = right.positionCm();
    return Math.hypot((double) a.x() - b.x(), (double) a.y() - b.y()) / 100;
  }

  private static double toCentimetre(double metres) {
    return Math.rint(metres * 100) / 100;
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
