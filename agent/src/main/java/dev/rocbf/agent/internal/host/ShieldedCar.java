package dev.rocbf.agent.internal.host;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rocbf.bridge.Control;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.bridge.client.VehicleAdapter;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A vehicle as CARLA's Python client describes it, in our own conventions. */
final class ShieldedCar {
  private static final double LARGEST_STEER_TAN = 8;
  private static final int BISECTIONS = 32;
  private static final double ASKEW_DEG = 0.5;
  private static final double SAME_PLACE_M = 1;
  private static final double SAME_HEADING_RAD = 0.05;

  private final Transform pose;
  private final VehicleAdapter adapter;

  /** Takes the blueprint, box, steering curve and wheels, and the pose at which they were read. */
  ShieldedCar(JsonNode keys) {
    pose = transform(keys.path("pose"));
    List<SteeringCurve.Point> curve = new ArrayList<>();
    for (JsonNode point : keys.path("steering_curve")) {
      curve.add(new SteeringCurve.Point(point.path(0).floatValue(), point.path(1).floatValue()));
    }
    List<VehiclePhysics.Wheel> wheels = new ArrayList<>();
    for (JsonNode wheel : keys.path("wheels")) {
      wheels.add(
          new VehiclePhysics.Wheel(
              /* friction= */ 1,
              wheel.path("lock_deg").floatValue(),
              wheel.path("radius_cm").floatValue(),
              vector(wheel.path("position_cm"), 0)));
    }
    adapter =
        new VehicleAdapter(
            keys.path("blueprint").asText(),
            new VehiclePhysics(keys.path("mass_kg").floatValue(), new SteeringCurve(curve), wheels),
            poseOf(wheels),
            new BoundingBox(vector(keys.path("box"), 0), vector(keys.path("box"), 3)),
            1);
  }

  /**
   * The pose at which the wheels were read. On a large map they are counted from a moving origin,
   * and after a move with no tick the client's pose is the old one; the wheels' own middle serves
   * then.
   */
  private Transform poseOf(List<VehiclePhysics.Wheel> wheels) {
    if (wheels.size() != 4) {
      return pose;
    }
    Pose front = middle(wheels.get(0), wheels.get(1));
    Pose rear = middle(wheels.get(2), wheels.get(3));
    double yawRad = Math.atan2(front.yM() - rear.yM(), front.xM() - rear.xM());
    Pose centre = new Pose((front.xM() + rear.xM()) / 2, (front.yM() + rear.yM()) / 2, yawRad);
    boolean agree =
        centre.distanceTo(onGround(pose)) < SAME_PLACE_M
            && Math.abs(Angles.wrap(yawRad - Math.toRadians(pose.yawDeg()))) < SAME_HEADING_RAD;
    return agree
        ? pose
        : Transform.ofRadians(Vector3.of(centre.xM(), centre.yM(), 0), 0, yawRad, 0);
  }

  private static Pose middle(VehiclePhysics.Wheel left, VehiclePhysics.Wheel right) {
    Vector3 a = left.positionCm();
    Vector3 b = right.positionCm();
    return new Pose(a.x() / 200.0 + b.x() / 200.0, a.y() / 200.0 + b.y() / 200.0, 0);
  }

  VehicleInfo info() {
    return adapter.info();
  }

  /** A camera of the client's, whose pose was read together with the car's. */
  CameraSpec camera(JsonNode keys) {
    CameraSpec at = mount(keys, "camera");
    return new CameraSpec(
        keys.path("width_px").asInt(),
        keys.path("height_px").asInt(),
        keys.path("fov_deg").asDouble(),
        at.forwardM(),
        at.rightM(),
        at.heightM(),
        at.pitchDeg());
  }

  /** The usual camera, in the place of any such sensor. */
  CameraSpec mount(JsonNode keys, String sensor) {
    Transform lens = transform(keys.path("pose"));
    Vector3 origin = pose.locationM();
    double[] mount =
        local(
            lens.locationM().x() - origin.x(),
            lens.locationM().y() - origin.y(),
            lens.locationM().z() - origin.z());
    double[] forward = local(axis(lens, new Vector3(1, 0, 0)));
    double[] right = local(axis(lens, new Vector3(0, 1, 0)));
    double askewDeg = Math.toDegrees(Math.acos(Math.min(1, right[1])));
    if (askewDeg > ASKEW_DEG || forward[0] <= 0) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "the %s is turned or rolled by %.1f degrees; the shield needs one that looks straight ahead, at any pitch",
              sensor,
              askewDeg));
    }
    return new CameraSpec(
        CameraSpec.DASHBOARD.widthPx(),
        CameraSpec.DASHBOARD.heightPx(),
        CameraSpec.DASHBOARD.fovDeg(),
        hundredths(mount[0] + rearAxle().distanceTo(onGround(pose))),
        hundredths(mount[1]),
        hundredths(mount[2]),
        hundredths(Math.toDegrees(Math.asin(forward[2]))));
  }

  /** {@code motion} holds the pose, the velocity and the angular velocity. */
  Observation observe(double timeS, JsonNode motion, @Nullable Frame frame) {
    ActorState state =
        new ActorState(
            0,
            transform(motion),
            vector(motion, 6),
            vector(motion, 9),
            Vector3.ZERO,
            VehicleControl.IDLE);
    return adapter.observe(timeS, state, frame, false);
  }

  double steer(double steerTan, double speedMps) {
    return adapter.toCarla(new Control(steerTan, 0, 0), speedMps).steer();
  }

  /** The inverse of {@link #steer}, found from it so that the two cannot disagree. */
  double steerTan(double steer, double speedMps) {
    if (Double.isNaN(steer) || steer == 0) {
      return steer;
    }
    double size = Math.min(1, Math.abs(steer));
    double low = 0;
    double high = LARGEST_STEER_TAN;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (low + high) / 2;
      if (steer(middle, speedMps) < size) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Math.copySign(high, steer);
  }

  private Pose rearAxle() {
    return adapter.observe(0, ActorState.still(0, pose), null, false).rearAxle();
  }

  /** A direction of the world in the car's own axes. */
  private double[] local(double... world) {
    double[] result = new double[3];
    List<Vector3> units = List.of(new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1));
    for (int i = 0; i < 3; i++) {
      double[] axis = axis(pose, units.get(i));
      result[i] = axis[0] * world[0] + axis[1] * world[1] + axis[2] * world[2];
    }
    return result;
  }

  private static double[] axis(Transform of, Vector3 unit) {
    Vector3 world =
        new Transform(Vector3.ZERO, of.pitchDeg(), of.yawDeg(), of.rollDeg()).toWorld(unit);
    return new double[] {world.x(), world.y(), world.z()};
  }

  private static Pose onGround(Transform pose) {
    return new Pose(pose.locationM().x(), pose.locationM().y(), 0);
  }

  // Poses come in float32 world coordinates; rounding makes the mount the same at every spot.
  private static double hundredths(double value) {
    return Math.rint(value * 100) / 100 + 0.0;
  }

  private static Transform transform(JsonNode numbers) {
    Vector3 angles = vector(numbers, 3);
    return new Transform(vector(numbers, 0), angles.x(), angles.y(), angles.z());
  }

  private static Vector3 vector(JsonNode numbers, int first) {
    return Vector3.of(
        numbers.path(first).asDouble(),
        numbers.path(first + 1).asDouble(),
        numbers.path(first + 2).asDouble());
  }
}
