package dev.rocbf.bridge.protocol;

/**
 * One setting of an actor. Its value is always text.
 *
 * @param type the server's number for its {@link Kind}, which a client hands back as it came
 */
public record Attribute(String id, int type, String value) {
  /** How an attribute's text is to be read. */
  public enum Kind {
    /** {@code true} or {@code false}. */
    BOOL(0),
    /** A whole number. */
    INT(1),
    /** A decimal number. */
    FLOAT(2),
    /** Free text. */
    STRING(3),
    /** Such as {@code 255,0,0}. */
    COLOUR(4);

    private final int index;

    Kind(int index) {
      this.index = index;
    }

    /** Returns an attribute of this kind. 0.9.16 numbers the kinds from 1, the others from 0. */
    public Attribute of(String id, String value, CarlaVersion version) {
      return new Attribute(id, index + (version.atLeast(CarlaVersion.V0_9_16) ? 1 : 0), value);
    }
  }

  static Attribute from(WireValue value) {
    return new Attribute(value.get(0).asString(), value.get(1).asInt(), value.get(2).asString());
  }

  Object toWire() {
    return Wire.array(id, type, value);
  }
}
