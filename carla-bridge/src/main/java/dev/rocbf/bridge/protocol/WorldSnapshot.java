package dev.rocbf.bridge.protocol;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The state of every actor after one frame.
 *
 * @param timeS simulated time since the map was loaded
 * @param platformTimeS the server's own clock
 * @param mapOriginM where the engine's origin lies on the map, in whole metres; zero except on
 *     large maps
 */
public record WorldSnapshot(
    long frame,
    double timeS,
    long episodeId,
    double platformTimeS,
    float deltaS,
    boolean mapChanged,
    List<ActorState> actors,
    Vector3 mapOriginM) {
  /** A snapshot of a map whose origin does not move. */
  public WorldSnapshot(
      long frame,
      double timeS,
      long episodeId,
      double platformTimeS,
      float deltaS,
      boolean mapChanged,
      List<ActorState> actors) {
    this(frame, timeS, episodeId, platformTimeS, deltaS, mapChanged, actors, Vector3.ZERO);
  }

  /** Decodes a stream message, given without its size. */
  public static WorldSnapshot decode(ByteBuffer in, CarlaVersion version) {
    int size = in.remaining();
    SensorHeader header = SensorHeader.read(in);
    int actorBytes = in.remaining() - episodeHeaderBytes(version);
    if (actorBytes < 0 || actorBytes % ActorState.bytes(version) != 0) {
      throw new ProtocolException(
          "a world snapshot of " + size + " bytes, which is not the layout of CARLA " + version);
    }
    long episodeId = in.getLong();
    double platformTimeS = in.getDouble();
    float deltaS = in.getFloat();
    Vector3 originM =
        version.atLeast(CarlaVersion.V0_9_12)
            ? Vector3.of(in.getInt(), in.getInt(), in.getInt())
            : Vector3.ZERO;
    boolean mapChanged = (in.getInt() & 1) != 0;
    List<ActorState> actors = new ArrayList<>();
    while (in.hasRemaining()) {
      actors.add(ActorState.read(in, version));
    }
    return new WorldSnapshot(
        header.frame(),
        header.timeS(),
        episodeId,
        platformTimeS,
        deltaS,
        mapChanged,
        actors,
        originM);
  }

  /** Returns the stream message, size first. */
  @SuppressWarnings("ByteBufferBackingArray") // startMessage allocates it
  public byte[] encode(CarlaVersion version) {
    int actorBytes = actors.size() * ActorState.bytes(version);
    ByteBuffer out =
        new SensorHeader(version.snapshotTypeId(), frame, timeS, Transform.IDENTITY)
            .startMessage(episodeHeaderBytes(version) + actorBytes);
    out.putLong(episodeId).putDouble(platformTimeS).putFloat(deltaS);
    if (version.atLeast(CarlaVersion.V0_9_12)) {
      out.putInt((int) mapOriginM.x()).putInt((int) mapOriginM.y()).putInt((int) mapOriginM.z());
    }
    out.putInt(mapChanged ? 1 : 0);
    actors.forEach(actor -> actor.write(out, version));
    return out.array();
  }

  /** Returns an actor's state. */
  public Optional<ActorState> actor(int id) {
    return actors.stream().filter(actor -> actor.id() == id).findFirst();
  }

  private static int episodeHeaderBytes(CarlaVersion version) {
    return version.atLeast(CarlaVersion.V0_9_12) ? 36 : 24;
  }
}
