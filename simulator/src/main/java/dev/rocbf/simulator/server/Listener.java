package dev.rocbf.simulator.server;

import dev.rocbf.bridge.SimulatorException;
import dev.rocbf.bridge.protocol.ProtocolException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A listening port that gives each connection a thread, and ends them all when it is closed. */
final class Listener implements AutoCloseable {
  private static final int MAX_CONNECTIONS = 512;
  private static final long LONGEST_STOP_MS = 2000;

  private final ServerSocket socket;
  private final Map<Socket, Thread> connections = new ConcurrentHashMap<>();
  private @Nullable Thread acceptor;

  /** What is done with a connection, which is closed afterwards. */
  @FunctionalInterface
  interface Service {
    void serve(Socket client) throws IOException, InterruptedException;
  }

  Listener(String host, int port) {
    try {
      socket = new ServerSocket();
    } catch (IOException e) {
      throw new SimulatorException("cannot open a socket: " + e.getMessage(), e);
    }
    try {
      socket.bind(new InetSocketAddress(host, port));
    } catch (IOException e) {
      closeQuietly(socket);
      throw new SimulatorException(
          "cannot listen on "
              + host
              + ":"
              + port
              + " ("
              + e.getMessage()
              + "); the stand-in needs an address of this machine and two free ports in a row",
          e);
    }
  }

  int port() {
    return socket.getLocalPort();
  }

  void start(String name, Service service) {
    acceptor = daemon(name + "-accept", () -> accept(name, service));
    acceptor.start();
  }

  static Thread daemon(String name, Runnable work) {
    Thread thread = new Thread(work, "stand-in-" + name);
    thread.setDaemon(true);
    return thread;
  }

  /** Interrupts a thread and gives it a moment to end. */
  static void stop(Thread thread) {
    thread.interrupt();
    try {
      thread.join(LONGEST_STOP_MS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  static void closeQuietly(java.io.Closeable socket) {
    try {
      socket.close();
    } catch (IOException ignored) {
      // It is being given up either way.
    }
  }

  @Override
  public void close() {
    closeQuietly(socket);
    if (acceptor != null) {
      stop(acceptor);
    }
    List<Thread> threads = List.copyOf(connections.values());
    connections.keySet().forEach(Listener::closeQuietly);
    threads.forEach(Thread::interrupt);
    threads.forEach(Listener::stop);
  }

  private void accept(String name, Service service) {
    while (!socket.isClosed()) {
      try {
        Socket client = socket.accept();
        if (connections.size() >= MAX_CONNECTIONS) {
          client.close();
        } else {
          Thread thread = daemon(name, () -> serve(client, service));
          connections.put(client, thread);
          thread.start();
        }
      } catch (IOException ignored) {
        // Either the port was closed, which ends the loop, or one client gave up while connecting.
      }
    }
  }

  private void serve(Socket client, Service service) {
    try (client) {
      client.setTcpNoDelay(true);
      service.serve(client);
    } catch (IOException | InterruptedException | ProtocolException ignored) {
      // The client left or does not speak the protocol, or the server is stopping.
    } finally {
      connections.remove(client);
    }
  }
}
