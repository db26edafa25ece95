package dev.rocbf.agent.evaluate;

import java.util.List;
import java.util.PriorityQueue;

/** Keeps the worst few of any number of episodes. */
public final class WorstEpisodes {
  private final int capacity;
  private final PriorityQueue<ListedEpisode> mildestFirst =
      new PriorityQueue<>(ListedEpisode.WORST_FIRST.reversed());

  /** Room for so many. */
  public WorstEpisodes(int capacity) {
    this.capacity = capacity;
  }

  /** Keeps the episode for as long as it is among the worst. */
  public void offer(ListedEpisode episode) {
    mildestFirst.add(episode);
    if (mildestFirst.size() > capacity) {
      mildestFirst.remove();
    }
  }

  /** Those kept, the worst first. */
  public List<ListedEpisode> ranked() {
    return mildestFirst.stream().sorted(ListedEpisode.WORST_FIRST).toList();
  }
}
