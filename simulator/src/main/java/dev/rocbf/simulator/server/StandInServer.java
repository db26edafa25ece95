package dev.rocbf.simulator.server;

import dev.rocbf.bridge.client.ServerAddress;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.simulator.StandInMap;
import dev.rocbf.simulator.roadgen.RoadGenerator;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/**
 * The stand-in as a CARLA server. It serves on daemon threads until it is closed.
 *
 * <pre>{@code
 * try (StandInServer server = StandInServer.start(ServerOptions.DEFAULT);
 *     CarlaBridge bridge = CarlaBridge.connect(server.address(), setup)) {
 *   bridge.reset(start);
 * }
 * }</pre>
 */
public final class StandInServer implements AutoCloseable {
  private static final long DOWNTIME_MS = 1000;

  private final ServerOptions options;
  private final StandInMap map;
  private final Faults faults;
  private final CountDownLatch closed = new CountDownLatch(1);
  private int rpcPort;
  private int streamPort;
  private ServerRun run;

  private StandInServer(ServerOptions options) {
    RoadMap roads = options.map();
    this.options = options;
    this.map =
        new StandInMap(
            roads != null ? roads : OpenDrive.parse(RoadGenerator.openDrive(0), "Generated"));
    this.faults = new Faults(options.faults());
    this.rpcPort = options.port();
    this.streamPort = options.port() == 0 ? 0 : options.port() + 1;
    this.run = open();
  }

  /**
   * Opens the ports and starts to serve.
   *
   * @throws dev.rocbf.bridge.SimulatorException if a port is taken
   */
  public static StandInServer start(ServerOptions options) {
    return new StandInServer(options);
  }

  /** Returns where clients find the server. */
  public synchronized ServerAddress address() {
    return new ServerAddress(options.host(), rpcPort);
  }

  /** Returns the port on which it streams. */
  public synchronized int streamPort() {
    return streamPort;
  }

  /** Returns the name of the map that it started with. */
  public String mapName() {
    return MapLibrary.nameOf(map);
  }

  /** Waits until the server has been closed. */
  public void awaitClose() throws InterruptedException {
    closed.await();
  }

  /** Closes the ports and every connection. */
  @Override
  public void close() {
    closed.countDown();
    synchronized (this) {
      run.close();
    }
  }

  /** Reads the world between two calls. */
  synchronized <T> T inspect(Function<ServedWorld, T> reader) {
    synchronized (run.world()) {
      return reader.apply(run.world());
    }
  }

  private ServerRun open() {
    Listener rpc = new Listener(options.host(), rpcPort);
    try {
      Listener streams = new Listener(options.host(), streamPort);
      rpcPort = rpc.port();
      streamPort = streams.port();
      return new ServerRun(
          options,
          map,
          rpc,
          streams,
          faults,
          () -> Listener.daemon("restart", this::restart).start());
    } catch (RuntimeException e) {
      rpc.close();
      throw e;
    }
  }

  private synchronized void restart() {
    run.close();
    try {
      if (!closed.await(DOWNTIME_MS, TimeUnit.MILLISECONDS)) {
        run = open();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
