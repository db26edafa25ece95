package dev.rocbf.bridge.protocol;

/** The loaded world: an id that changes with every map load, and its stream of snapshots. */
public record EpisodeInfo(long id, StreamToken snapshots) {
  /** Reads the msgpack form. */
  public static EpisodeInfo from(WireValue value) {
    return new EpisodeInfo(value.get(0).asLong(), StreamToken.from(value.get(1)));
  }

  /** Returns the msgpack form. */
  public Object toWire() {
    return Wire.array(Wire.unsigned(id), snapshots.toWire());
  }
}
