package dev.rocbf.simulator.server;

import dev.rocbf.bridge.protocol.StreamToken;
import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** The streaming port: every open stream by its id. */
final class Feeds {
  private static final int HANDSHAKE_TIMEOUT_MS = 10_000;

  private final int port;
  private final Map<Integer, Feed> byId = new ConcurrentHashMap<>();
  private final AtomicInteger lastId = new AtomicInteger();

  Feeds(int port) {
    this.port = port;
  }

  Feed open() {
    Feed feed = new Feed(new StreamToken(lastId.incrementAndGet(), port));
    byId.put(feed.token().streamId(), feed);
    return feed;
  }

  Feed find(int streamId) {
    Feed feed = byId.get(streamId);
    if (feed == null) {
      throw new Refusal("there is no stream " + streamId);
    }
    return feed;
  }

  void close(Feed feed) {
    byId.remove(feed.token().streamId());
    feed.close();
  }

  /** Serves one connection. As in CARLA, asking for an unknown stream just closes it. */
  void serve(Socket client) throws IOException, InterruptedException {
    client.setSoTimeout(HANDSHAKE_TIMEOUT_MS);
    byte[] id = client.getInputStream().readNBytes(Integer.BYTES);
    Feed feed =
        id.length < Integer.BYTES
            ? null
            : byId.get(ByteBuffer.wrap(id).order(ByteOrder.LITTLE_ENDIAN).getInt());
    if (feed != null) {
      Subscriber subscriber = new Subscriber(client);
      feed.add(subscriber);
      try {
        subscriber.serve();
      } finally {
        feed.remove(subscriber);
      }
    }
  }
}
