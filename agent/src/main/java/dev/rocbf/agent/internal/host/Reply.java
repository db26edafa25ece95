package dev.rocbf.agent.internal.host;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** An answer in the making. Like a call, it is two sizes, that much JSON, and that much data. */
final class Reply {
  static final int HEADER_BYTES = 2 * Integer.BYTES;

  private final ObjectNode keys = JsonNodeFactory.instance.objectNode();
  private ByteBuffer data = ByteBuffer.allocate(0);

  ObjectNode keys() {
    return keys;
  }

  /** Returns room for the answer's data, all zero. */
  ByteBuffer data(int bytes) {
    data = ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    return data;
  }

  void writeTo(OutputStream out) throws IOException {
    byte[] text = keys.isEmpty() ? new byte[0] : keys.toString().getBytes(StandardCharsets.UTF_8);
    // One write, so that the reader wakes once.
    out.write(
        ByteBuffer.allocate(HEADER_BYTES + text.length + data.capacity())
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(text.length)
            .putInt(data.capacity())
            .put(text)
            .put(data.clear())
            .array());
  }
}
