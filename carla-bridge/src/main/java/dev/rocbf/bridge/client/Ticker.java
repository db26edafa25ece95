package dev.rocbf.bridge.client;

import dev.rocbf.bridge.protocol.EpisodeInfo;
import dev.rocbf.bridge.protocol.ProtocolException;
import dev.rocbf.bridge.protocol.WorldSnapshot;
import java.nio.ByteBuffer;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Steps a synchronous world and returns each frame's snapshot. */
final class Ticker implements AutoCloseable {
  private static final Duration SUBSCRIPTION_RETRY = Duration.ofMillis(250);

  private final CarlaApi api;
  private final Duration timeout;
  private final long episodeId;
  private final StreamReader snapshots;
  private WorldSnapshot latest;

  /** Subscribes and runs the first frame. */
  Ticker(CarlaApi api) {
    EpisodeInfo episode = api.episode();
    this.api = api;
    this.timeout = api.connections().address().timeout();
    this.episodeId = episode.id();
    this.snapshots = api.subscribe(episode.snapshots(), "world snapshots");
    this.latest = first();
  }

  long episodeId() {
    return episodeId;
  }

  WorldSnapshot latest() {
    return latest;
  }

  WorldSnapshot tick() {
    long frame = api.cueTick();
    Deadline deadline = Deadline.after(timeout);
    WorldSnapshot snapshot = await(frame, deadline);
    if (snapshot == null) {
      throw silent(deadline);
    }
    if (snapshot.episodeId() != episodeId) {
      throw api.connections()
          .failure("loaded another map during the run; is another client using it?");
    }
    latest = snapshot;
    return snapshot;
  }

  @Override
  public void close() {
    snapshots.close();
  }

  /** A subscription is not acknowledged, so the first cues may overtake it. */
  private WorldSnapshot first() {
    Deadline deadline = Deadline.after(timeout);
    long firstFrame = api.cueTick();
    long lastFrame = firstFrame;
    WorldSnapshot snapshot;
    while ((snapshot = await(firstFrame, Deadline.after(SUBSCRIPTION_RETRY))) == null) {
      if (deadline.passed()) {
        throw silent(deadline);
      }
      lastFrame = api.cueTick();
    }
    // The frame may only have been slow, and then those of the further cues are still to come.
    Deadline rest = Deadline.after(timeout);
    if (snapshot.frame() < lastFrame && (snapshot = await(lastFrame, rest)) == null) {
      throw silent(rest);
    }
    if (snapshot.episodeId() != episodeId) {
      throw new ProtocolException(
          "a world snapshot whose header is not laid out as in CARLA " + api.version());
    }
    return snapshot;
  }

  private @Nullable WorldSnapshot await(long frame, Deadline deadline) {
    ByteBuffer message;
    while (!deadline.passed() && (message = snapshots.next(deadline)) != null) {
      WorldSnapshot snapshot = WorldSnapshot.decode(message, api.version());
      if (snapshot.frame() >= frame) {
        return snapshot;
      }
    }
    return null;
  }

  private RuntimeException silent(Deadline deadline) {
    return api.connections()
        .failure(
            "took a tick but sent no world snapshot within "
                + deadline
                + "; restart it if it hangs");
  }
}
