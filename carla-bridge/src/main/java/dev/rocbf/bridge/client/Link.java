package dev.rocbf.bridge.client;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.net.StandardSocketOptions;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;

/**
 * A TCP connection on which connecting, reading and writing all have a deadline, and which another
 * thread can close to end a wait. A plain socket has no deadline for writing.
 */
final class Link implements Closeable {
  private final SocketChannel channel;
  private final Selector selector;

  Link() throws IOException {
    selector = Selector.open();
    channel = SocketChannel.open();
    channel.configureBlocking(false);
    channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
  }

  void connect(String host, int port, Deadline deadline) throws IOException {
    InetSocketAddress address = new InetSocketAddress(host, port);
    if (address.isUnresolved()) {
      throw new UnknownHostException("the host's name is unknown");
    }
    channel.connect(address);
    while (!channel.finishConnect()) {
      if (!await(SelectionKey.OP_CONNECT, deadline)) {
        throw new SocketTimeoutException("no answer within " + deadline);
      }
    }
  }

  void write(ByteBuffer bytes, Deadline deadline) throws IOException {
    while (bytes.hasRemaining()) {
      if (channel.write(bytes) == 0 && !await(SelectionKey.OP_WRITE, deadline)) {
        throw new SocketTimeoutException();
      }
    }
  }

  /** Reads at least one byte, or returns 0 if none has come by the deadline. */
  int read(ByteBuffer into, Deadline deadline) throws IOException {
    while (true) {
      int count = channel.read(into);
      if (count < 0) {
        throw new EOFException("the connection was closed");
      }
      if (count > 0 || !await(SelectionKey.OP_READ, deadline)) {
        return count;
      }
    }
  }

  boolean isOpen() {
    return channel.isOpen();
  }

  @Override
  public void close() {
    try (selector) {
      channel.close();
    } catch (IOException ignored) {
      // The connection is being given up, so its last words do not matter.
    }
  }

  private boolean await(int operation, Deadline deadline) throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("this thread was interrupted");
    }
    if (deadline.passed()) {
      return false;
    }
    try {
      channel.register(selector, operation);
      selector.select(ready -> {}, deadline.remainingMillis());
      return true;
    } catch (ClosedSelectorException | CancelledKeyException e) {
      throw new ClosedChannelException();
    }
  }
}
