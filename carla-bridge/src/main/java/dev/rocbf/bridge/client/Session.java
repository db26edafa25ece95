package dev.rocbf.bridge.client;

import dev.rocbf.bridge.SimulatorException;
import dev.rocbf.bridge.protocol.CarlaVersion;
import dev.rocbf.bridge.protocol.ProtocolException;
import java.util.function.Supplier;

/** One visit to a server. However it ends, Ctrl-C included, the server is put back as it was. */
final class Session implements AutoCloseable {
  private final Connections connections;
  private final ServerChanges changes;
  private final Thread shutdownHook;
  private volatile boolean failed;

  Session(ServerAddress address) {
    this.connections = new Connections(address);
    this.changes = new ServerChanges(address);
    this.shutdownHook = new Thread(this::leaveQuietly, "rocbf-clean-up");
    try {
      Runtime.getRuntime().addShutdownHook(shutdownHook);
    } catch (IllegalStateException e) {
      throw new SimulatorException.Stopped("stopped before connecting to " + address, e);
    }
  }

  Connections connections() {
    return connections;
  }

  ServerChanges changes() {
    return changes;
  }

  /** Runs an exchange with the server, and explains a message that could not be read. */
  <T> T run(Supplier<T> exchange) {
    try {
      return exchange.get();
    } catch (ProtocolException e) {
      failed = true;
      CarlaVersion forced = connections.address().version();
      String advice =
          forced == null
              ? "is it an unmodified CARLA " + CarlaVersion.RANGE + "?"
              : "is version=" + forced + " right?";
      throw new SimulatorException(
          "the server at " + connections.address() + " sent " + e.getMessage() + "; " + advice, e);
    } catch (SimulatorException e) {
      failed |= !(e instanceof SimulatorException.StartBlocked);
      throw e;
    }
  }

  /** After a failure, a clean-up that fails too is kept quiet: the first cause is the news. */
  @Override
  public void close() {
    try {
      if (failed) {
        leaveQuietly();
      } else {
        leave();
      }
    } finally {
      try {
        Runtime.getRuntime().removeShutdownHook(shutdownHook);
      } catch (IllegalStateException ignored) {
        // The JVM is shutting down, and the hook will find nothing left to do.
      }
    }
  }

  /** Cleans up, and says so if that fails. */
  void leave() {
    connections.close();
    boolean interrupted = Thread.interrupted();
    try {
      changes.undo();
    } catch (SimulatorException | ProtocolException e) {
      throw new SimulatorException(
          "could not clean up, which the next run will do: " + e.getMessage(), e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void leaveQuietly() {
    try {
      leave();
    } catch (SimulatorException ignored) {
      // What is left is marked as ours, and the next run removes it.
    }
  }
}
