package dev.rocbf.bridge.client;

import dev.rocbf.bridge.BridgeSetup;
import dev.rocbf.bridge.SimulatorException;
import dev.rocbf.bridge.protocol.MapInfo;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.Spelling;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** Gets the wanted map onto the server. */
final class MapLoader {
  static final String GENERATED_MAP = "OpenDriveMap";
  private static final Duration POLL_INTERVAL = Duration.ofMillis(50);

  private final CarlaApi api;
  private final BridgeSetup setup;

  MapLoader(CarlaApi api, BridgeSetup setup) {
    this.api = api;
    this.setup = setup;
  }

  /** Returns whether the loaded map will do, which saves a real server many seconds. */
  boolean isLoaded() {
    MapInfo loaded = api.map();
    String wantedText = setup.openDrive();
    if (wantedText != null) {
      return wantedText.strip().equals(api.openDrive(loaded).strip());
    }
    return setup.mapName().isEmpty()
        || MapInfo.shortName(loaded.name()).equalsIgnoreCase(MapInfo.shortName(setup.mapName()));
  }

  void load(long oldEpisodeId) {
    String text = setup.openDrive();
    if (text != null) {
      api.storeOpenDrive(text);
    }
    String name = text != null ? GENERATED_MAP : town();
    ServerAddress address = api.connections().address();
    Deadline deadline = Deadline.after(address.mapLoadTimeout());
    api.startLoading(name, deadline);
    while (!episodeChanged(oldEpisodeId, deadline)) {
      if (deadline.passed()) {
        throw api.connections()
            .failure(
                "did not load "
                    + setup.mapName()
                    + " within "
                    + deadline
                    + "; allow more time with "
                    + address
                    + ",timeout=SECONDS (a load gets 8 times that)");
      }
      LockSupport.parkNanos(POLL_INTERVAL.toNanos());
    }
  }

  private boolean episodeChanged(long oldEpisodeId, Deadline deadline) {
    try {
      return api.episodeBy(deadline).id() != oldEpisodeId;
    } catch (SimulatorException e) {
      // A server that is loading either stalls or answers "episode not ready".
      if (e instanceof RpcClient.RefusedException || deadline.passed()) {
        return false;
      }
      throw e;
    }
  }

  private String town() {
    List<String> towns = api.availableMaps().stream().map(MapInfo::shortName).toList();
    String wanted = MapInfo.shortName(setup.mapName());
    return towns.stream()
        .filter(wanted::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "the server at "
                        + api.connections().address()
                        + " has no town "
                        + wanted
                        + "; "
                        + Spelling.hint(wanted, towns)));
  }
}
