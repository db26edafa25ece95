package dev.rocbf.perception.internal;

import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A message in protobuf's wire format. One that is malformed throws a BufferUnderflowException. */
record WireMessage(List<Field> fields) {
  // Wire types.
  private static final int VARINT = 0;
  private static final int FIXED_64 = 1;
  static final int DELIMITED = 2;
  private static final int FIXED_32 = 5;

  /** One field: all its bytes, and those of its value. */
  record Field(int number, int wireType, ByteBuffer whole, ByteBuffer value) {}

  static WireMessage of(ByteBuffer message) {
    ByteBuffer in = message.slice();
    List<Field> fields = new ArrayList<>();
    while (in.hasRemaining()) {
      int start = in.position();
      long tag = varint(in);
      int wireType = (int) (tag & 7);
      long length =
          switch (wireType) {
            case VARINT -> varintBytes(in);
            case FIXED_64 -> Long.BYTES;
            case DELIMITED -> varint(in);
            case FIXED_32 -> Integer.BYTES;
            default -> -1;
          };
      if (length < 0 || length > in.remaining()) {
        throw new BufferUnderflowException();
      }
      ByteBuffer value = in.slice(in.position(), (int) length);
      in.position(in.position() + (int) length);
      fields.add(
          new Field((int) (tag >>> 3), wireType, in.slice(start, in.position() - start), value));
    }
    return new WireMessage(fields);
  }

  List<WireMessage> messages(int number) {
    return values(number).map(WireMessage::of).toList();
  }

  List<String> texts(int number) {
    return values(number).map(value -> new String(bytes(value), StandardCharsets.UTF_8)).toList();
  }

  /** Empty if the field is not there. */
  String text(int number) {
    return texts(number).stream().findFirst().orElse("");
  }

  /** Whole numbers, packed or not. */
  long[] numbers(int number) {
    ByteBuffer all = joined(number);
    List<Long> numbers = new ArrayList<>();
    while (all.hasRemaining()) {
      numbers.add(varint(all));
    }
    return numbers.stream().mapToLong(Long::longValue).toArray();
  }

  /** 0 if the field is not there. */
  long number(int number) {
    return Arrays.stream(numbers(number)).findFirst().orElse(0);
  }

  /** The bytes of all a field's values, little-endian. */
  ByteBuffer joined(int number) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    values(number).forEach(value -> all.writeBytes(bytes(value)));
    return ByteBuffer.wrap(all.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
  }

  private Stream<ByteBuffer> values(int number) {
    return fields.stream().filter(field -> field.number == number).map(Field::value);
  }

  private static int varintBytes(ByteBuffer in) {
    ByteBuffer ahead = in.slice();
    varint(ahead);
    return ahead.position();
  }

  static long varint(ByteBuffer in) {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  static byte[] bytes(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.duplicate().get(bytes);
    return bytes;
  }
}
