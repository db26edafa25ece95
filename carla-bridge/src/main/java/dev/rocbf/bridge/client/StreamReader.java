package dev.rocbf.bridge.client;

import dev.rocbf.bridge.protocol.ProtocolException;
import dev.rocbf.bridge.protocol.StreamToken;
import dev.rocbf.bridge.protocol.Wire;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** A subscription to one stream. A message that misses a deadline is taken up by the next read. */
final class StreamReader implements AutoCloseable {
  private final Connections connections;
  private final String what;
  private final Link link;
  private final ByteBuffer size = ByteBuffer.allocate(Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
  private ByteBuffer body = ByteBuffer.allocate(0);

  StreamReader(Connections connections, StreamToken token, String what) {
    this.connections = connections;
    this.what = what;
    this.link =
        connections.open(
            token.port(),
            "the server streams on that port, so it must be open too, under the same number");
    ByteBuffer id = ByteBuffer.allocate(Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    try {
      link.write(
          id.putInt(token.streamId()).flip(), Deadline.after(connections.address().timeout()));
    } catch (IOException e) {
      throw connections.lost("subscribing to " + what, e);
    }
  }

  /** Returns the next message, valid until the next read; null if it is not all here in time. */
  @Nullable ByteBuffer next(Deadline deadline) {
    try {
      if (size.hasRemaining()) {
        if (!fill(size, deadline)) {
          return null;
        }
        makeRoom(Integer.toUnsignedLong(size.getInt(0)));
      }
      if (!fill(body, deadline)) {
        return null;
      }
      size.clear();
      return body.flip();
    } catch (IOException e) {
      throw connections.lost("reading " + what, e);
    }
  }

  @Override
  public void close() {
    link.close();
  }

  private void makeRoom(long bytes) {
    if (bytes > Wire.MAX_MESSAGE_BYTES) {
      throw new ProtocolException(Wire.tooLarge(bytes).getMessage() + ", among " + what);
    }
    if (bytes > body.capacity()) {
      // Direct, or the JDK would copy every picture through a direct buffer of its own.
      body = ByteBuffer.allocateDirect((int) bytes);
    }
    body.clear().limit((int) bytes);
  }

  private boolean fill(ByteBuffer buffer, Deadline deadline) throws IOException {
    while (buffer.hasRemaining()) {
      if (link.read(buffer, deadline) == 0) {
        return false;
      }
    }
    return true;
  }
}
