package dev.rocbf.bridge.protocol;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.msgpack.core.MessageBufferPacker;
import org.msgpack.core.MessageFormat;
import org.msgpack.core.MessageInsufficientBufferException;
import org.msgpack.core.MessagePack;
import org.msgpack.core.MessagePackException;
import org.msgpack.core.MessagePacker;
import org.msgpack.core.MessageSizeException;
import org.msgpack.core.MessageUnpacker;

/**
 * Converts between msgpack and plain Java values: null, Boolean, integers, Float, Double, String,
 * byte[] and List.
 *
 * <p>msgpack-core's own value tree does not serve here: it widens float32, which CARLA's structs
 * hold, and it allocates whatever size a message claims.
 */
public final class Wire {
  /** The largest message accepted. An 8K camera frame takes half of it. */
  public static final int MAX_MESSAGE_BYTES = 256 << 20;

  private static final int MAX_VALUES = 4 << 20;
  private static final int MAX_DEPTH = 32;

  private final MessageUnpacker in;
  private long bytesLeft = MAX_MESSAGE_BYTES;
  private long valuesLeft = MAX_VALUES;

  private Wire(MessageUnpacker in) {
    this.in = in;
  }

  /** Returns a msgpack array, which is also how a struct is written. */
  public static List<@Nullable Object> array(@Nullable Object... items) {
    return Arrays.asList(items);
  }

  /** Returns CARLA's form of an optional value. */
  public static Object optional(@Nullable Object value) {
    return value == null ? array(false) : array(true, value);
  }

  /** Returns the 64 bits as an unsigned integer. */
  static Object unsigned(long bits) {
    return new BigInteger(Long.toUnsignedString(bits));
  }

  /** Encodes one value. */
  public static byte[] encode(@Nullable Object value) {
    try (MessageBufferPacker out = MessagePack.newDefaultBufferPacker()) {
      write(out, value);
      return out.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Decodes the first value in the bytes. */
  public static WireValue decode(byte[] bytes) {
    try (MessageUnpacker in = MessagePack.newDefaultUnpacker(bytes)) {
      return read(in);
    } catch (IOException e) {
      throw new ProtocolException("a msgpack value that ends early");
    }
  }

  /**
   * Reads the next value of a stream.
   *
   * @throws EOFException if the stream ends before the value does
   */
  public static WireValue read(MessageUnpacker in) throws IOException {
    try {
      return new WireValue(new Wire(in).next(0));
    } catch (MessageInsufficientBufferException e) {
      throw new EOFException("the connection was closed");
    } catch (MessageSizeException e) {
      throw tooLarge(e.getSize());
    } catch (MessagePackException e) {
      throw new ProtocolException("bytes that are not msgpack (" + e.getMessage() + ")");
    }
  }

  /** Returns the refusal of a message that claims an absurd size. */
  public static ProtocolException tooLarge(long size) {
    return new ProtocolException(
        "a message that claims a size of " + size + ", far beyond anything CARLA sends");
  }

  private static void write(MessagePacker out, @Nullable Object value) throws IOException {
    if (value == null) {
      out.packNil();
    } else if (value instanceof Boolean flag) {
      out.packBoolean(flag);
    } else if (value instanceof Float number) {
      out.packFloat(number);
    } else if (value instanceof Double number) {
      out.packDouble(number);
    } else if (value instanceof BigInteger number) {
      out.packBigInteger(number);
    } else if (value instanceof Number number) {
      out.packLong(number.longValue());
    } else if (value instanceof String text) {
      out.packString(text);
    } else if (value instanceof byte[] bytes) {
      out.packBinaryHeader(bytes.length).writePayload(bytes);
    } else if (value instanceof List<?> items) {
      out.packArrayHeader(items.size());
      for (Object item : items) {
        write(out, item);
      }
    } else {
      throw new IllegalArgumentException("no wire form for " + value.getClass());
    }
  }

  private @Nullable Object next(int depth) throws IOException {
    MessageFormat format = in.getNextFormat();
    return switch (format.getValueType()) {
      case NIL -> {
        in.unpackNil();
        yield null;
      }
      case BOOLEAN -> in.unpackBoolean();
      case INTEGER -> in.unpackBigInteger().longValue();
      case FLOAT ->
          format == MessageFormat.FLOAT32 ? (Object) in.unpackFloat() : (Object) in.unpackDouble();
      case STRING -> text(payload(in.unpackRawStringHeader()));
      case BINARY -> payload(in.unpackBinaryHeader());
      case ARRAY -> items(in.unpackArrayHeader(), depth);
      case MAP, EXTENSION ->
          throw new ProtocolException("a msgpack " + format + ", which CARLA never sends");
    };
  }

  /** A peer from before msgpack had bin sends bytes as str, which decoding would spoil. */
  private static Object text(byte[] bytes) {
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notText) {
      return bytes;
    }
  }

  private byte[] payload(int size) throws IOException {
    bytesLeft -= size;
    if (bytesLeft < 0) {
      throw tooLarge(size);
    }
    return in.readPayload(size);
  }

  private List<@Nullable Object> items(int count, int depth) throws IOException {
    valuesLeft -= count;
    if (valuesLeft < 0) {
      throw tooLarge(count);
    }
    if (depth >= MAX_DEPTH) {
      throw new ProtocolException("arrays nested more than " + MAX_DEPTH + " deep");
    }
    List<@Nullable Object> items = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      items.add(next(depth + 1));
    }
    return items;
  }
}
