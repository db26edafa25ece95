package dev.rocbf.bridge.protocol;

import java.nio.ByteBuffer;

/**
 * An actor's entry in a world snapshot. Vectors are in the world's axes.
 *
 * @param control the input last applied; meaningless unless the actor is a vehicle
 * @param dormant whether it is frozen on a tile of a large map that is not loaded
 */
public record ActorState(
    int id,
    Transform transform,
    Vector3 velocityMps,
    Vector3 angularVelocityDegps,
    Vector3 accelerationMps2,
    VehicleControl control,
    boolean dormant) {
  private static final byte ACTIVE = 1;
  private static final byte DORMANT = 2;
  private static final byte LAST_STATE = 3;
  private static final float SPEED_LIMIT_KMH = 30;
  private static final byte GREEN_LIGHT = 2;

  /** The state of an active actor. */
  public ActorState(
      int id,
      Transform transform,
      Vector3 velocityMps,
      Vector3 angularVelocityDegps,
      Vector3 accelerationMps2,
      VehicleControl control) {
    this(id, transform, velocityMps, angularVelocityDegps, accelerationMps2, control, false);
  }

  /** Returns the state of an actor that does not move by itself. */
  public static ActorState still(int id, Transform transform) {
    return new ActorState(
        id, transform, Vector3.ZERO, Vector3.ZERO, Vector3.ZERO, VehicleControl.IDLE);
  }

  /** Returns whether the pose and velocities are numbers; a physics blow-up makes them NaN. */
  public boolean isFinite() {
    return transform.isFinite() && velocityMps.isFinite() && angularVelocityDegps.isFinite();
  }

  static int bytes(CarlaVersion version) {
    return version.atLeast(CarlaVersion.V0_9_12) ? 119 : 118;
  }

  static ActorState read(ByteBuffer in, CarlaVersion version) {
    int end = in.position() + bytes(version);
    int id = in.getInt();
    int activity = version.atLeast(CarlaVersion.V0_9_12) ? Byte.toUnsignedInt(in.get()) : ACTIVE;
    if (activity > LAST_STATE) {
      throw new ProtocolException(
          "a world snapshot whose actors are not laid out as in CARLA " + version);
    }
    ActorState state =
        new ActorState(
            id,
            Transform.read(in),
            Vector3.read(in),
            Vector3.read(in),
            Vector3.read(in),
            VehicleControl.read(in),
            activity == DORMANT);
    in.position(end);
    return state;
  }

  void write(ByteBuffer out, CarlaVersion version) {
    int end = out.position() + bytes(version);
    out.putInt(id);
    if (version.atLeast(CarlaVersion.V0_9_12)) {
      out.put(dormant ? DORMANT : ACTIVE);
    }
    transform.write(out);
    velocityMps.write(out);
    angularVelocityDegps.write(out);
    accelerationMps2.write(out);
    control.write(out);
    out.putFloat(SPEED_LIMIT_KMH).put(GREEN_LIGHT);
    out.position(end);
  }
}
