package dev.rocbf.bridge.protocol;

/**
 * One setting of an actor. Its value is always text.
 *
 * @param type one of the constants of this class
 */
public record Attribute(String id, int type, String value) {
  /** The type of {@code true} and {@code false}. */
  public static final int BOOL = 0;

  /** The type of whole numbers. */
  public static final int INT = 1;

  /** The type of decimal numbers. */
  public static final int FLOAT = 2;

  /** The type of free text. */
  public static final int STRING = 3;

  /** The type of {@code 255,0,0}. */
  public static final int COLOUR = 4;

  static Attribute from(WireValue value) {
    return new Attribute(value.get(0).asString(), value.get(1).asInt(), value.get(2).asString());
  }

  Object toWire() {
    return Wire.array(id, type, value);
  }
}
