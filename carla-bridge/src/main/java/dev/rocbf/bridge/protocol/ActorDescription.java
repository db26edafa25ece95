package dev.rocbf.bridge.protocol;

import java.util.List;
import java.util.Optional;

/**
 * What to spawn: a blueprint with a value for each of its attributes.
 *
 * @param uid the server's own number for the blueprint, by which it picks what to spawn
 */
public record ActorDescription(int uid, String id, List<Attribute> attributes) {
  /** Reads the msgpack form. */
  public static ActorDescription from(WireValue value) {
    return new ActorDescription(
        value.get(0).asInt(), value.get(1).asString(), value.get(2).asList(Attribute::from));
  }

  /** Reads the blueprint, with its default values, out of an entry of the blueprint library. */
  public static ActorDescription fromDefinition(WireValue value) {
    return new ActorDescription(
        value.get(0).asInt(), value.get(1).asString(), value.get(3).asList(Attribute::from));
  }

  /** Returns the msgpack form. */
  public Object toWire() {
    return Wire.array(uid, id, attributes.stream().map(Attribute::toWire).toList());
  }

  /** Returns an attribute's value. */
  public Optional<String> attribute(String attributeId) {
    return attributes.stream()
        .filter(attribute -> attribute.id().equals(attributeId))
        .map(Attribute::value)
        .findFirst();
  }

  /** Returns a copy with an attribute changed. One that the blueprint lacks is not added. */
  public ActorDescription with(String attributeId, String value) {
    return new ActorDescription(
        uid,
        id,
        attributes.stream()
            .map(
                old ->
                    old.id().equals(attributeId) ? new Attribute(old.id(), old.type(), value) : old)
            .toList());
  }
}
