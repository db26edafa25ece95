package dev.rocbf.agent.evaluate;

import java.time.Duration;
import java.util.function.Consumer;

/**
 * Other machines to drive episodes on. It is found as a service, so that its library stays
 * optional.
 */
public interface Cluster {
  /**
   * Gives {@code results} the parcel's episodes in order, on the calling thread.
   *
   * @param patience how long the cluster may go without working on them
   * @param done how many an earlier run already has
   */
  void score(
      String masterUrl,
      Duration patience,
      Parcel parcel,
      int done,
      Consumer<ScoredEpisode> results);
}
