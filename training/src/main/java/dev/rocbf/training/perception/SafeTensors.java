package dev.rocbf.training.perception;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.AtomicFiles;
import dev.rocbf.training.perception.network.Tensor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A safetensors file: the length of a JSON header, the header, then the arrays. Arrays of F32, F16
 * and BF16 are read as floats, and the others, such as batch norm's counters, are left out.
 */
record SafeTensors(Map<String, Tensor> tensors, Map<String, String> metadata) {
  private static final String METADATA = "__metadata__";
  private static final long MAX_FILE_BYTES = (1L << 31) - 1;
  private static final int MAX_HEADER_BYTES = 16 << 20;

  static SafeTensors read(Path file) {
    try {
      if (Files.size(file) >= MAX_FILE_BYTES) {
        throw BadInputException.in(file, "is larger than 2 GB, so it is no ResNet18");
      }
      ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
      long length = bytes.remaining() > Long.BYTES ? bytes.getLong() : -1;
      if (length < 2
          || length > Math.min(MAX_HEADER_BYTES, bytes.remaining())
          || bytes.get(Long.BYTES) != '{') {
        throw BadInputException.in(
            file,
            "is not a safetensors file; PyTorch's .pth and .bin files must be converted first");
      }
      JsonNode header =
          new com.fasterxml.jackson.databind.ObjectMapper()
              .readTree(bytes.array(), Long.BYTES, (int) length);
      return parse(file, header, bytes.position(Long.BYTES + (int) length).slice());
    } catch (com.fasterxml.jackson.core.JsonProcessingException e) {
      throw new BadInputException(file + ": the safetensors header is damaged", e);
    } catch (IOException e) {
      throw BadInputException.io(file, "read", e);
    }
  }

  private static SafeTensors parse(Path file, JsonNode header, ByteBuffer data) {
    Map<String, String> metadata = new LinkedHashMap<>();
    header
        .path(METADATA)
        .properties()
        .forEach(entry -> metadata.put(entry.getKey(), entry.getValue().asText()));
    Map<String, Tensor> tensors = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> entry : header.properties()) {
      JsonNode array = entry.getValue();
      String type = array.path("dtype").asText();
      if (entry.getKey().equals(METADATA) || !List.of("F32", "F16", "BF16").contains(type)) {
        continue;
      }
      long start = array.path("data_offsets").path(0).asLong(-1);
      long end = array.path("data_offsets").path(1).asLong(-1);
      if (start < 0 || end < start || end > data.limit()) {
        throw BadInputException.in(
            file, entry.getKey(), "lies outside the file, which may be cut short");
      }
      long[] shape = array.path("shape").valueStream().mapToLong(JsonNode::asLong).toArray();
      try {
        tensors.put(
            entry.getKey(),
            new Tensor(
                floats(
                    type,
                    data.slice((int) start, (int) (end - start)).order(ByteOrder.LITTLE_ENDIAN)),
                shape));
      } catch (IllegalArgumentException | ArithmeticException e) {
        throw new BadInputException(
            file + ": " + entry.getKey() + ": its size does not match its shape", e);
      }
    }
    return new SafeTensors(tensors, metadata);
  }

  private static float[] floats(String type, ByteBuffer bytes) {
    if (type.equals("F32")) {
      float[] values = new float[bytes.remaining() / Float.BYTES];
      bytes.asFloatBuffer().get(values);
      return values;
    }
    float[] values = new float[bytes.remaining() / Character.BYTES];
    boolean truncated = type.equals("BF16");
    for (int i = 0; i < values.length; i++) {
      char bits = bytes.getChar();
      values[i] = truncated ? Float.intBitsToFloat(bits << 16) : halfPrecision(bits);
    }
    return values;
  }

  private static float halfPrecision(char bits) {
    int exponent = (bits >> 10) & 0x1F;
    int fraction = bits & 0x3FF;
    float size =
        switch (exponent) {
          case 0 -> Math.scalb((float) fraction, -24);
          case 0x1F -> fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN;
          default -> Math.scalb((float) (0x400 + fraction), exponent - 25);
        };
    return (bits & 0x8000) == 0 ? size : -size;
  }

  /** Writes atomically, as F32. */
  void write(Path file) {
    ObjectNode header = JsonNodeFactory.instance.objectNode();
    metadata.forEach(header.putObject(METADATA)::put);
    long offset = 0;
    for (Map.Entry<String, Tensor> entry : tensors.entrySet()) {
      ObjectNode array = header.putObject(entry.getKey()).put("dtype", "F32");
      entry.getValue().shape().forEach(array.putArray("shape")::add);
      long end = offset + (long) Float.BYTES * entry.getValue().values().length;
      array.putArray("data_offsets").add(offset).add(end);
      offset = end;
    }
    byte[] text = header.toString().getBytes(StandardCharsets.UTF_8);
    AtomicFiles.write(
        file,
        out -> {
          out.write(
              ByteBuffer.allocate(Long.BYTES)
                  .order(ByteOrder.LITTLE_ENDIAN)
                  .putLong(text.length)
                  .array());
          out.write(text);
          for (Tensor tensor : tensors.values()) {
            out.write(tensor.littleEndian());
          }
        });
  }
}
