package dev.rocbf.bridge.protocol;

import org.jspecify.annotations.Nullable;

/**
 * A spawned actor.
 *
 * @param id 0 for scenery
 * @param parentId 0 when it is attached to nothing
 * @param stream where a sensor's data comes from; null for other actors
 */
public record Actor(
    int id,
    int parentId,
    ActorDescription description,
    BoundingBox box,
    @Nullable StreamToken stream) {
  private static final byte CAR_TAG = 14;
  private static final byte CAR_TAG_BEFORE_0_9_14 = 10;

  /** Reads the msgpack form. */
  public static Actor from(WireValue value) {
    byte[] token = value.get(5).asBytes();
    return new Actor(
        value.get(0).asInt(),
        value.get(1).asInt(),
        ActorDescription.from(value.get(2)),
        BoundingBox.from(value.get(3)),
        token.length == 0 ? null : StreamToken.fromBytes(token));
  }

  /** Returns the msgpack form. */
  public Object toWire(CarlaVersion version) {
    byte tag = version.atLeast(CarlaVersion.V0_9_14) ? CAR_TAG : CAR_TAG_BEFORE_0_9_14;
    return Wire.array(
        id,
        parentId,
        description.toWire(),
        box.toWire(version, id),
        description.id().startsWith("vehicle.") ? new byte[] {tag} : new byte[0],
        stream == null ? new byte[0] : stream.toBytes());
  }
}
