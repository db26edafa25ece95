package dev.rocbf.simulator.server;

import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** One connection to a stream. Its own thread renders and sends, so the world never does. */
final class Subscriber {
  static final int BACKLOG = 64;

  private static final long STUCK_AFTER_S = 10;
  private static final long IDLE_CHECK_MS = 500;

  private final Socket socket;
  private final BlockingQueue<Message> queue = new ArrayBlockingQueue<>(BACKLOG);

  Subscriber(Socket socket) {
    this.socket = socket;
  }

  /** Sends what is queued until either side closes the connection. */
  void serve() throws IOException, InterruptedException {
    OutputStream out = socket.getOutputStream();
    socket.setSoTimeout(1);
    try {
      while (true) {
        Message message = queue.poll(IDLE_CHECK_MS, TimeUnit.MILLISECONDS);
        if (message != null) {
          message.writeTo(out);
        } else if (hasLeft()) {
          return;
        }
      }
    } finally {
      socket.close();
      queue.clear();
    }
  }

  /** Queues a message. If the reader is behind, a synchronous world waits and another drops it. */
  void send(Message message, boolean wait) {
    try {
      if (!socket.isClosed()
          && !queue.offer(message, wait ? STUCK_AFTER_S : 0, TimeUnit.SECONDS)
          && wait) {
        close();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Waits until all that is queued has been written. */
  void flush() {
    CountDownLatch written = new CountDownLatch(1);
    send(out -> written.countDown(), true);
    try {
      if (!socket.isClosed()) {
        written.await(1, TimeUnit.SECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  void close() {
    Listener.closeQuietly(socket);
    // Wakes the thread, whose next write fails.
    queue.offer(out -> out.write(0));
  }

  private boolean hasLeft() throws IOException {
    try {
      return socket.getInputStream().read() < 0;
    } catch (SocketTimeoutException e) {
      return false;
    }
  }
}
