package dev.rocbf.simulator.server;

import dev.rocbf.simulator.StandInMap;

/** One life of a server, from opening its ports to closing them. A restart begins another. */
final class ServerRun implements AutoCloseable {
  private final Listener rpc;
  private final Listener streams;
  private final ServedWorld world;
  private final Thread clock;

  /** Takes over two bound ports and starts to serve. */
  ServerRun(
      ServerOptions options,
      StandInMap map,
      Listener rpc,
      Listener streams,
      Faults faults,
      Runnable restart) {
    this.rpc = rpc;
    this.streams = streams;
    Feeds feeds = new Feeds(streams.port());
    this.world = new ServedWorld(options, ServedMap.of(map), feeds, faults);
    CallTable calls = new CallTable();
    WorldCalls.addTo(
        calls,
        world,
        new MapLibrary(map, options.towns(), options.imitation().plain()),
        feeds,
        options.imitation());
    ActorCalls.addTo(calls, world, options.imitation().layout());
    this.clock = Listener.daemon("clock", this::keepTime);
    clock.start();
    streams.start("stream", feeds::serve);
    rpc.start("rpc", new RpcService(calls, world, faults, restart)::serve);
  }

  ServedWorld world() {
    return world;
  }

  @Override
  public void close() {
    rpc.close();
    streams.close();
    Listener.stop(clock);
  }

  private void keepTime() {
    try {
      while (true) {
        // Leaves a gap between any two frames, in which calls are answered.
        Thread.sleep(1);
        synchronized (world) {
          world.runByItself();
        }
      }
    } catch (InterruptedException ignored) {
      // The server is stopping.
    }
  }
}
