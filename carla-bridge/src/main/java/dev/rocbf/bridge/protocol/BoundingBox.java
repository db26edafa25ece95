package dev.rocbf.bridge.protocol;

/** An actor's box: its centre in the actor's frame, and its half sizes. */
public record BoundingBox(Vector3 centreM, Vector3 extentM) {
  /** The box of an actor with no body. */
  public static final BoundingBox NONE = new BoundingBox(Vector3.ZERO, Vector3.ZERO);

  /** Reads the msgpack form of any release. */
  public static BoundingBox from(WireValue value) {
    // Unlike a pose, a box may be infinite: CARLA reports that for actors with no mesh.
    return new BoundingBox(lenient(value.get(0)), lenient(value.get(1)));
  }

  /** Returns the msgpack form. */
  public Object toWire(CarlaVersion version, int actorId) {
    Object rotation = Vector3.ZERO.toWire();
    return version.atLeast(CarlaVersion.V0_9_16)
        ? Wire.array(centreM.toWire(), extentM.toWire(), rotation, actorId)
        : Wire.array(centreM.toWire(), extentM.toWire(), rotation);
  }

  private static Vector3 lenient(WireValue value) {
    return new Vector3(value.get(0).asFloat(), value.get(1).asFloat(), value.get(2).asFloat());
  }
}
