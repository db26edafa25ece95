package dev.rocbf.simulator.server;

import dev.rocbf.bridge.protocol.CarlaVersion;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.simulator.StandInOptions;
import dev.rocbf.simulator.Towns;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a stand-in server is started.
 *
 * @param port for calls, with the streams on the next one; 0 takes two free ports
 * @param map what is loaded at first; null for generated roads
 * @param towns what a client can load by name
 * @param vehicles the options of every car whose client brings none
 */
public record ServerOptions(
    String host,
    int port,
    Imitation imitation,
    @Nullable RoadMap map,
    Towns towns,
    StandInOptions vehicles,
    List<Fault> faults) {

  /** The newest release on free loopback ports, with no towns and no faults. */
  public static final ServerOptions DEFAULT =
      new ServerOptions(
          "127.0.0.1",
          0,
          Imitation.of(CarlaVersion.LATEST),
          null,
          Towns.NONE,
          StandInOptions.DEFAULT,
          List.of());

  /**
   * What the server passes for.
   *
   * @param layout the release whose calls and messages it uses
   * @param name its answer when asked for its version
   * @param plain true to offer nothing beyond CARLA, so that a client treats it as the real thing
   */
  public record Imitation(CarlaVersion layout, String name, boolean plain) {
    /** Returns a release under its own name, with the stand-in's extensions. */
    public static Imitation of(CarlaVersion version) {
      return new Imitation(version, version.toString(), false);
    }
  }

  /** Checks the port. */
  public ServerOptions {
    if (port < 0 || port > 65_534) {
      throw new BadInputException("the port must be 1 to 65534, or 0 for a free one, not " + port);
    }
    faults = List.copyOf(faults);
  }

  /** Returns these options with another first map. */
  public ServerOptions withMap(RoadMap other) {
    return new ServerOptions(host, port, imitation, other, towns, vehicles, faults);
  }

  /** Returns these options with other towns. */
  public ServerOptions withTowns(Towns other) {
    return new ServerOptions(host, port, imitation, map, other, vehicles, faults);
  }

  /** Returns these options with another imitation. */
  public ServerOptions imitating(Imitation other) {
    return new ServerOptions(host, port, other, map, towns, vehicles, faults);
  }

  /** Returns these options with another default car. */
  public ServerOptions withVehicles(StandInOptions other) {
    return new ServerOptions(host, port, imitation, map, towns, other, faults);
  }

  /** Returns these options with other faults, each written as {@link Fault#parse} reads it. */
  public ServerOptions withFaults(String... texts) {
    return new ServerOptions(
        host,
        port,
        imitation,
        map,
        towns,
        vehicles,
        Arrays.stream(texts).map(Fault::parse).toList());
  }
}
