package dev.rocbf.bridge.protocol;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A decoded msgpack value. Its accessors accept the same forms as CARLA's C++ readers. */
public final class WireValue {
  private static final int QUOTED_CHARACTERS = 60;

  private final @Nullable Object value;

  WireValue(@Nullable Object value) {
    this.value = value;
  }

  /** Returns the plain Java value, which {@link Wire#encode} writes back unchanged. */
  public @Nullable Object raw() {
    return value;
  }

  /** Returns whether this is msgpack's nil. */
  public boolean isNil() {
    return value == null;
  }

  /** Returns the number of items in this array. */
  public int size() {
    return list().size();
  }

  /** Returns an item of this array, or a field of this struct. */
  public WireValue get(int index) {
    List<?> items = list();
    if (index >= items.size()) {
      throw expected("an array of at least " + (index + 1) + " items");
    }
    return new WireValue(items.get(index));
  }

  /** Reads every item of this array. */
  public <T> List<T> asList(Function<WireValue, T> reader) {
    List<T> items = new ArrayList<>();
    for (Object item : list()) {
      items.add(reader.apply(new WireValue(item)));
    }
    return List.copyOf(items);
  }

  /** Reads CARLA's form of an optional value. */
  public Optional<WireValue> asOptional() {
    return switch (size()) {
      case 1 -> Optional.empty();
      case 2 -> Optional.of(get(1));
      default -> throw expected("an optional");
    };
  }

  /** Reads a boolean; 0 and 1 are not booleans. */
  public boolean asBoolean() {
    if (value instanceof Boolean flag) {
      return flag;
    }
    throw expected("a boolean");
  }

  /** Reads an integer. An unsigned one above 2^63 keeps its bits. */
  public long asLong() {
    if (value instanceof Long number) {
      return number;
    }
    throw expected("an integer");
  }

  /** Reads an integer that fits 32 signed bits. */
  public int asInt() {
    long number = asLong();
    if (number != (int) number) {
      throw expected("a 32-bit integer");
    }
    return (int) number;
  }

  /** Reads any number. */
  public double asDouble() {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    throw expected("a number");
  }

  /** Reads any number as float32. */
  float asFloat() {
    return (float) asDouble();
  }

  /** Reads a str or a bin as text. */
  public String asString() {
    return value instanceof String text ? text : new String(asBytes(), StandardCharsets.UTF_8);
  }

  /** Reads a bin or a str as bytes. */
  byte[] asBytes() {
    if (value instanceof byte[] bytes) {
      return bytes;
    }
    if (value instanceof String text) {
      return text.getBytes(StandardCharsets.UTF_8);
    }
    throw expected("a string");
  }

  /** Returns the value with its types visible: float32 ends in {@code f}, bin starts with 0x. */
  @Override
  public String toString() {
    if (value instanceof List) {
      return asList(WireValue::toString).toString();
    }
    if (value instanceof byte[] bytes) {
      return "0x" + HexFormat.of().formatHex(bytes);
    }
    if (value instanceof String text) {
      return '"' + text + '"';
    }
    return value instanceof Float ? value + "f" : String.valueOf(value);
  }

  private List<?> list() {
    if (value instanceof List<?> items) {
      return items;
    }
    throw expected("an array");
  }

  private ProtocolException expected(String what) {
    String found = toString();
    if (found.length() > QUOTED_CHARACTERS) {
      found = found.substring(0, QUOTED_CHARACTERS) + "...";
    }
    return new ProtocolException(found + " where " + what + " belongs");
  }
}
