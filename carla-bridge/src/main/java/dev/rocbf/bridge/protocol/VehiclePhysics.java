package dev.rocbf.bridge.protocol;

import java.util.ArrayList;
import java.util.List;

/**
 * The part of CARLA's {@code VehiclePhysicsControl} that lane keeping depends on.
 *
 * @param wheels front left, front right, rear left, rear right
 * @param torqueCurve the engine's torque at full throttle, in order of speed
 */
public record VehiclePhysics(
    float massKg,
    SteeringCurve steeringCurve,
    List<Wheel> wheels,
    List<Torque> torqueCurve,
    Drivetrain drivetrain) {
  private static final int FIELDS = 17;

  /** One point of the torque curve. */
  public record Torque(float rpm, float torqueNm) {}

  /** A car with CARLA's default engine and a single gear. */
  public VehiclePhysics(float massKg, SteeringCurve steeringCurve, List<Wheel> wheels) {
    this(
        massKg,
        steeringCurve,
        wheels,
        List.of(new Torque(0, 500), new Torque(5000, 500)),
        Drivetrain.DEFAULT);
  }

  /**
   * One wheel.
   *
   * @param positionCm the hub, in the world's frame
   */
  public record Wheel(float friction, float lockDeg, float radiusCm, Vector3 positionCm) {
    private static Wheel from(WireValue value, CarlaVersion version) {
      int fields = version.atLeast(CarlaVersion.V0_9_12) ? 10 : 7;
      requireFields("a wheel", value, fields, version);
      return new Wheel(
          value.get(0).asFloat(),
          value.get(2).asFloat(),
          value.get(3).asFloat(),
          Vector3.from(value.get(fields - 1)));
    }

    private Object toWire(CarlaVersion version) {
      List<Object> fields =
          new ArrayList<>(List.of(friction, 0.25f, lockDeg, radiusCm, 1500f, 3000f));
      if (version.atLeast(CarlaVersion.V0_9_12)) {
        fields.addAll(List.of(2f, 17f, 1000f));
      }
      fields.add(positionCm.toWire());
      return fields;
    }
  }

  /** Reads the msgpack form. */
  public static VehiclePhysics from(WireValue value, CarlaVersion version) {
    requireFields("vehicle physics", value, FIELDS, version);
    return new VehiclePhysics(
        value.get(11).asFloat(),
        SteeringCurve.from(value.get(14)),
        value.get(15).asList(wheel -> Wheel.from(wheel, version)),
        value.get(0).asList(point -> new Torque(point.get(0).asFloat(), point.get(1).asFloat())),
        Drivetrain.from(value));
  }

  /** Returns the torque at full throttle: linear between the curve's points, and level beyond. */
  public double torqueNmAt(double engineRadps) {
    double rpm = engineRadps * 30 / Math.PI;
    Torque below = null;
    for (Torque above : torqueCurve) {
      if (rpm <= above.rpm) {
        return below == null
            ? above.torqueNm
            : below.torqueNm
                + (above.torqueNm - below.torqueNm) * (rpm - below.rpm) / (above.rpm - below.rpm);
      }
      below = above;
    }
    return below == null ? 0 : below.torqueNm;
  }

  /** Returns the msgpack form. */
  public Object toWire(CarlaVersion version) {
    List<Object> fields = new ArrayList<>();
    fields.add(torqueCurve.stream().map(point -> Wire.array(point.rpm, point.torqueNm)).toList());
    fields.addAll(drivetrain.toWire());
    fields.addAll(List.of(massKg, 0.3f, Vector3.ZERO.toWire(), steeringCurve.toWire()));
    fields.add(wheels.stream().map(wheel -> wheel.toWire(version)).toList());
    fields.add(false);
    return fields;
  }

  // These are read by position, so a field inserted in the middle would be misread silently.
  private static void requireFields(String what, WireValue value, int count, CarlaVersion version) {
    if (value.size() != count) {
      throw new ProtocolException(
          what + " with " + value.size() + " fields, where CARLA " + version + " has " + count);
    }
  }
}
