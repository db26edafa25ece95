package dev.rocbf.perception.internal;

import dev.rocbf.core.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Puts the weights that an ONNX file keeps in files beside it, as PyTorch's exporter does, into the
 * model's own bytes. It works on protobuf's wire format, so all else is carried over untouched.
 */
public final class ExternalWeights {
  /** Protobuf's own limit is 2 GB. */
  private static final long MAX_BYTES = 2_000_000_000;

  private static final int MAX_DEPTH = 100;

  // Fields of TensorProto.
  private static final int RAW_DATA = 9;
  private static final int EXTERNAL_DATA = 13;
  private static final int DATA_LOCATION = 14;

  /** The messages of onnx.proto that can hold a tensor. */
  private enum Message {
    MODEL,
    FUNCTION,
    GRAPH,
    NODE,
    ATTRIBUTE,
    SPARSE_TENSOR,
    TENSOR;

    @Nullable Message inField(int number) {
      Map<Integer, Message> inner =
          switch (this) {
            case MODEL -> Map.of(7, GRAPH, 25, FUNCTION);
            case FUNCTION -> Map.of(7, NODE, 11, ATTRIBUTE);
            case GRAPH -> Map.of(1, NODE, 5, TENSOR, 15, SPARSE_TENSOR);
            case NODE -> Map.of(5, ATTRIBUTE);
            case ATTRIBUTE ->
                Map.of(
                    5,
                    TENSOR,
                    6,
                    GRAPH,
                    10,
                    TENSOR,
                    11,
                    GRAPH,
                    22,
                    SPARSE_TENSOR,
                    23,
                    SPARSE_TENSOR);
            case SPARSE_TENSOR -> Map.of(1, TENSOR, 2, TENSOR);
            case TENSOR -> Map.of();
          };
      return inner.get(number);
    }
  }

  private final Path file;
  private long totalBytes;
  private int inlinedTensors;

  private ExternalWeights(Path file, long modelBytes) {
    this.file = file;
    this.totalBytes = modelBytes;
  }

  /**
   * The model with its external weights inside. One that has none, or that is no ONNX model, comes
   * back as it is.
   *
   * @param onnx the content of {@code file}
   * @throws BadInputException if weights are missing, cut short or outside the model's folder
   */
  public static byte[] inlined(byte[] onnx, Path file) {
    ExternalWeights weights = new ExternalWeights(file, onnx.length);
    try {
      byte[] whole = weights.rewritten(ByteBuffer.wrap(onnx), Message.MODEL, 0);
      return weights.inlinedTensors == 0 ? onnx : whole;
    } catch (BufferUnderflowException notProtobuf) {
      // ONNX Runtime will say what is wrong with it.
      return onnx;
    } catch (OutOfMemoryError e) {
      throw BadInputException.outOfMemory(file.toString(), e);
    }
  }

  private byte[] rewritten(ByteBuffer message, Message type, int depth) {
    if (depth > MAX_DEPTH) {
      throw BadInputException.in(file, "its graphs are nested more than " + MAX_DEPTH + " deep");
    }
    List<WireMessage.Field> fields = WireMessage.of(message).fields();
    boolean external =
        type == Message.TENSOR
            && fields.stream()
                .anyMatch(
                    field ->
                        field.number() == DATA_LOCATION
                            && WireMessage.varint(field.value().duplicate()) == 1);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Map<String, String> place = new HashMap<>();
    for (WireMessage.Field field : fields) {
      Message inner =
          field.wireType() == WireMessage.DELIMITED ? type.inField(field.number()) : null;
      if (inner != null) {
        writeDelimited(out, field.number(), rewritten(field.value(), inner, depth + 1));
      } else if (external && field.number() == EXTERNAL_DATA) {
        WireMessage entry = WireMessage.of(field.value());
        place.put(entry.text(1), entry.text(2));
      } else if (!external || (field.number() != DATA_LOCATION && field.number() != RAW_DATA)) {
        out.writeBytes(WireMessage.bytes(field.whole()));
      }
    }
    if (external) {
      writeDelimited(out, RAW_DATA, weights(place));
      inlinedTensors++;
    }
    return out.toByteArray();
  }

  private byte[] weights(Map<String, String> place) {
    String location = place.getOrDefault("location", "");
    try {
      Path data = inFolder(location);
      long size = Files.size(data);
      long offset = Long.parseLong(place.getOrDefault("offset", "0"));
      long length =
          place.containsKey("length") ? Long.parseLong(place.get("length")) : size - offset;
      if (offset < 0 || length < 0 || length > size - offset) {
        throw BadInputException.in(
            file, location + " is shorter than its weights need; copy or export it again");
      }
      totalBytes += length;
      if (totalBytes > MAX_BYTES) {
        throw BadInputException.in(file, "with its weights it is over the limit of 2 GB");
      }
      try (InputStream in = Files.newInputStream(data)) {
        in.skipNBytes(offset);
        return in.readNBytes((int) length);
      }
    } catch (NumberFormatException | InvalidPathException e) {
      throw new BadInputException(
          file + ": the place of its weights is malformed; export it again", e);
    } catch (IOException e) {
      throw BadInputException.io(file, "read its weights in " + location, e);
    }
  }

  /** A model is someone else's file, and must not be able to take in any other that we can read. */
  private Path inFolder(String location) throws IOException {
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent()).toRealPath();
    Path data = folder.resolve(location.replace('\\', '/')).normalize();
    if (data.startsWith(folder) && !Files.isRegularFile(data)) {
      throw BadInputException.in(
          file, "its weights are in " + location + ", which is not beside it; copy that file too");
    }
    // In a download cache both files are links into one other folder.
    if (!data.startsWith(folder)
        || !(data.toRealPath().startsWith(folder)
            || Objects.equals(data.toRealPath().getParent(), file.toRealPath().getParent()))) {
      throw BadInputException.in(
          file, "its weights are in " + location + ", outside its own folder, and are not read");
    }
    return data;
  }

  private static void writeDelimited(ByteArrayOutputStream out, int number, byte[] value) {
    writeVarint(out, (number << 3) | WireMessage.DELIMITED);
    writeVarint(out, value.length);
    out.writeBytes(value);
  }

  private static void writeVarint(ByteArrayOutputStream out, int value) {
    int rest = value;
    for (; rest >= 0x80; rest >>>= 7) {
      out.write((rest & 0x7F) | 0x80);
    }
    out.write(rest);
  }
}
