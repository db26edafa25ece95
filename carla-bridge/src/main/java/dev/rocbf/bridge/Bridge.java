package dev.rocbf.bridge;

/** A car that can be placed and then driven one tick at a time. Use it from one thread. */
public interface Bridge extends AutoCloseable {
  /** Starts an episode and returns what is seen at its time zero. */
  Observation reset(EpisodeStart start);

  /** Holds {@code control} for one tick and returns what is seen after it. */
  Observation step(Control control);

  /** Releases everything; harmless to call twice. */
  @Override
  void close();
}
