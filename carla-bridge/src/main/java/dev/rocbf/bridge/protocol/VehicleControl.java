package dev.rocbf.bridge.protocol;

import java.nio.ByteBuffer;

/**
 * CARLA's driver input.
 *
 * @param throttle 0 to 1
 * @param steer -1 to 1, as a share of the steering lock; positive is right
 * @param brake 0 to 1
 */
public record VehicleControl(
    float throttle,
    float steer,
    float brake,
    boolean handBrake,
    boolean reverse,
    boolean manualGearShift,
    int gear) {
  /** No pedal pressed and the wheels straight. */
  public static final VehicleControl IDLE = automatic(0, 0, 0);

  /** Returns an input that drives forward and leaves the gears to the car. */
  public static VehicleControl automatic(double throttle, double steer, double brake) {
    return new VehicleControl(
        (float) throttle, (float) steer, (float) brake, false, false, false, 0);
  }

  /** Returns an input that holds a forward gear, counted from 1, which engages at once. */
  public static VehicleControl inGear(int gear, double throttle, double steer, double brake) {
    return new VehicleControl(
        (float) throttle, (float) steer, (float) brake, false, false, true, gear);
  }

  /** Reads the msgpack form. */
  public static VehicleControl from(WireValue value) {
    Vector3 pedals = Vector3.from(value);
    return new VehicleControl(
        pedals.x(),
        pedals.y(),
        pedals.z(),
        value.get(3).asBoolean(),
        value.get(4).asBoolean(),
        value.get(5).asBoolean(),
        value.get(6).asInt());
  }

  /** Returns the msgpack form. */
  public Object toWire() {
    return Wire.array(throttle, steer, brake, handBrake, reverse, manualGearShift, gear);
  }

  static VehicleControl read(ByteBuffer in) {
    return new VehicleControl(
        in.getFloat(),
        in.getFloat(),
        in.getFloat(),
        in.get() != 0,
        in.get() != 0,
        in.get() != 0,
        in.getInt());
  }

  void write(ByteBuffer out) {
    out.putFloat(throttle).putFloat(steer).putFloat(brake);
    out.put(flag(handBrake)).put(flag(reverse)).put(flag(manualGearShift)).putInt(gear);
  }

  private static byte flag(boolean set) {
    return (byte) (set ? 1 : 0);
  }
}
