package dev.rocbf.bridge.client;

import dev.rocbf.bridge.protocol.Actor;
import dev.rocbf.bridge.protocol.ActorState;
import dev.rocbf.bridge.protocol.EpisodeSettings;
import dev.rocbf.bridge.protocol.RoleName;
import dev.rocbf.bridge.protocol.WorldSnapshot;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What we have changed on a server. Each change is noted before it is asked for, and all are undone
 * over a new connection, so undoing works whatever state the old ones are in.
 */
final class ServerChanges {
  private final ServerAddress address;
  private final Deque<Integer> actorIds = new ArrayDeque<>();
  private @Nullable EpisodeSettings originalSettings;
  private long episodeId;
  private boolean spawnInDoubt;

  ServerChanges(ServerAddress address) {
    this.address = address;
  }

  /** Returns the actors in a snapshot that some run of rocbf spawned, sensors before their car. */
  static List<Actor> ourActors(CarlaApi api, WorldSnapshot snapshot, EpisodeSettings settings) {
    return api.actors(snapshot.actors().stream().map(ActorState::id).toList()).stream()
        .filter(actor -> RoleName.rememberedBy(actor, settings).isPresent())
        .sorted(Comparator.comparingInt(Actor::id).reversed())
        .toList();
  }

  static void destroyIfThere(CarlaApi api, int actorId) {
    try {
      api.destroy(actorId);
    } catch (RpcClient.RefusedException ignored) {
      // CARLA refuses only an id that it does not know: the actor is gone already.
    }
  }

  synchronized void restoreLater(EpisodeSettings settings) {
    originalSettings = settings;
  }

  /** Runs a spawn call, and remembers the actor or the fact that its reply never came. */
  Actor spawn(long inEpisode, Supplier<Actor> call) {
    synchronized (this) {
      episodeId = inEpisode;
      spawnInDoubt = true;
    }
    Actor actor = call.get();
    synchronized (this) {
      actorIds.push(actor.id());
      spawnInDoubt = false;
    }
    return actor;
  }

  synchronized List<Integer> actorIds() {
    return List.copyOf(actorIds);
  }

  synchronized void forget(int actorId) {
    actorIds.remove(actorId);
  }

  /** Destroys our actors and restores the settings, once; a second caller waits for the first. */
  synchronized void undo() {
    EpisodeSettings settings = originalSettings;
    originalSettings = null;
    if (settings == null) {
      return;
    }
    try (Connections connections = new Connections(address.forCleanUp())) {
      CarlaApi api = new CarlaApi(connections);
      try {
        // After a restart or a map load, our ids may belong to someone else's actors.
        if (api.episode().id() == episodeId) {
          destroyActors(api, settings);
        }
      } finally {
        api.apply(settings);
      }
    } catch (Connections.NoServerException ignored) {
      // A server that is gone has taken our changes with it.
    }
  }

  private void destroyActors(CarlaApi api, EpisodeSettings settings) {
    actorIds.forEach(id -> destroyIfThere(api, id));
    if (spawnInDoubt) {
      try (Ticker ticker = new Ticker(api)) {
        ourActors(api, ticker.latest(), settings).forEach(actor -> destroyIfThere(api, actor.id()));
      }
    }
  }
}
