package dev.rocbf.bridge.client;

import dev.rocbf.bridge.BridgeSetup;
import dev.rocbf.bridge.protocol.Actor;
import dev.rocbf.bridge.protocol.ActorDescription;
import dev.rocbf.bridge.protocol.EpisodeSettings;
import dev.rocbf.bridge.protocol.MapInfo;
import dev.rocbf.bridge.protocol.ProtocolException;
import dev.rocbf.bridge.protocol.RoleName;
import dev.rocbf.bridge.protocol.StandInExtensions;
import dev.rocbf.bridge.protocol.StreamToken;
import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.bridge.protocol.WorldSnapshot;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/** A server's world under our control: the right map, synchronous, and clear of old runs. */
final class World {
  private static final double SUBSTEP_S = 0.01;
  private static final int USUAL_SUBSTEPS = 10;
  private static final int MAX_SUBSTEPS = 16;
  private static final Duration QUIET = Duration.ofMillis(40);

  private final CarlaApi api;
  private final ServerChanges changes;
  private final Ticker ticker;
  private final EpisodeSettings originalSettings;
  private final MapInfo map;
  private final String openDrive;
  private final List<ActorDescription> blueprints;
  private final int leftoversRemoved;
  private final long strayFrames;

  World(CarlaApi api, BridgeSetup setup, ServerChanges changes) {
    this.api = api;
    this.changes = changes;
    EpisodeSettings found = api.settings();
    changes.restoreLater(found);
    EpisodeSettings ours = synchronous(found, setup);
    this.strayFrames = takeOverClock(api, ours);
    Ticker first = new Ticker(api);

    // Before any map load, which would take the leftovers' memory of the settings with it.
    List<Actor> leftovers = ServerChanges.ourActors(api, first.latest(), found);
    this.originalSettings =
        leftovers.stream()
            .flatMap(actor -> RoleName.rememberedBy(actor, found).stream())
            .findFirst()
            .orElse(found);
    changes.restoreLater(originalSettings);
    leftovers.forEach(actor -> ServerChanges.destroyIfThere(api, actor.id()));
    this.leftoversRemoved = leftovers.size();

    MapLoader loader = new MapLoader(api, setup);
    if (loader.isLoaded()) {
      this.ticker = first;
    } else {
      first.close();
      loader.load(first.episodeId());
      api.apply(ours);
      this.ticker = new Ticker(api);
    }
    this.map = api.map();
    String text = setup.openDrive();
    this.openDrive = text != null ? text : api.openDrive(map);
    this.blueprints = api.blueprints();
  }

  CarlaApi api() {
    return api;
  }

  MapInfo map() {
    return map;
  }

  String openDrive() {
    return openDrive;
  }

  EpisodeSettings originalSettings() {
    return originalSettings;
  }

  int leftoversRemoved() {
    return leftoversRemoved;
  }

  /** Returns how many frames ran by themselves, on cues that an earlier client left. */
  long strayFrames() {
    return strayFrames;
  }

  /** Returns whether this is the stand-in, offering more than CARLA does. */
  boolean hasExtensions() {
    return blueprint(StandInExtensions.EPISODE_MARKER).isPresent();
  }

  /**
   * Returns whether CARLA built this world from OpenDRIVE, so that it has nothing but the lanes'
   * surface.
   */
  boolean isBare() {
    return MapInfo.shortName(map.name()).equals(MapLoader.GENERATED_MAP) && !hasExtensions();
  }

  List<String> blueprintIds() {
    return blueprints.stream().map(ActorDescription::id).toList();
  }

  /** Returns a blueprint, marked as ours. */
  Optional<ActorDescription> blueprint(String id) {
    return blueprints.stream()
        .filter(blueprint -> blueprint.id().equals(id))
        .findFirst()
        .map(
            blueprint ->
                blueprint.with(RoleName.ATTRIBUTE, RoleName.remembering(originalSettings)));
  }

  Actor spawn(ActorDescription description, Transform pose) {
    return changes.spawn(ticker.episodeId(), () -> api.spawn(description, pose));
  }

  Actor attach(ActorDescription description, Transform mount, Actor parent) {
    return changes.spawn(ticker.episodeId(), () -> api.attach(description, mount, parent.id()));
  }

  ActorDescription sensor(String id) {
    return blueprint(id).orElseThrow(() -> api.connections().failure("offers no " + id));
  }

  StreamReader listen(Actor sensor, String what) {
    StreamToken token = sensor.stream();
    if (token == null) {
      throw new ProtocolException("a " + sensor.description().id() + " with no stream token");
    }
    return api.subscribe(token, what);
  }

  void destroy(Actor actor) {
    api.destroy(actor.id());
    changes.forget(actor.id());
  }

  WorldSnapshot tick() {
    return ticker.tick();
  }

  WorldSnapshot latest() {
    return ticker.latest();
  }

  /**
   * Makes the server synchronous, and waits until it stands still. Cues that were sent to it while
   * it ran freely have piled up, and each now brings a frame. A slow frame cannot pass for
   * stillness, since it delays the reply that tells the frame number.
   */
  private static long takeOverClock(CarlaApi api, EpisodeSettings ours) {
    Deadline deadline = Deadline.after(api.connections().address().mapLoadTimeout());
    EpisodeSettings unrendered =
        new EpisodeSettings(
            true,
            true,
            ours.fixedDeltaS(),
            ours.substepping(),
            ours.maxSubstepS(),
            ours.maxSubsteps(),
            ours.others());
    long first = api.apply(ours);
    long latest = first;
    while (true) {
      LockSupport.parkNanos(QUIET.toNanos());
      long before = latest;
      latest = api.apply(before == first ? ours : unrendered);
      if (latest == before) {
        return (latest == first ? first : api.apply(ours)) - first;
      }
      if (deadline.passed()) {
        throw api.connections()
            .failure(
                "has run "
                    + (latest - first)
                    + " frames in "
                    + deadline
                    + " that we did not ask for; stop the other client that is ticking it, or restart it");
      }
    }
  }

  private static EpisodeSettings synchronous(EpisodeSettings found, BridgeSetup setup) {
    // CARLA's physics falls behind its clock unless the substeps cover the whole tick.
    int needed = (int) Math.ceil(setup.tickS() / SUBSTEP_S - 1e-9);
    int substeps = Math.min(MAX_SUBSTEPS, Math.max(USUAL_SUBSTEPS, needed));
    return new EpisodeSettings(
        true,
        found.noRendering() && setup.camera() == null,
        setup.tickS(),
        true,
        Math.max(SUBSTEP_S, setup.tickS() / substeps),
        substeps,
        found.others());
  }
}
