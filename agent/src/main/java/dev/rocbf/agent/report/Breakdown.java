package dev.rocbf.agent.report;

import dev.rocbf.agent.evaluate.ListedEpisode;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/**
 * Episodes in groups, such as by map. Each episode may have a map of its own, so a first pass
 * chooses the groups with the worst episodes, and a second counts those alone.
 */
final class Breakdown {
  static final int MAX_GROUPS = 25;

  record Group(String name, int episodes, int failed, double peakM, double clearanceM) {
    private Group plus(Group other) {
      return new Group(
          name,
          episodes + other.episodes,
          failed + other.failed,
          Math.max(peakM, other.peakM),
          Math.min(clearanceM, other.clearanceM));
    }
  }

  private final Function<ListedEpisode, String> nameOf;
  private final Map<String, ListedEpisode> worstByName = new HashMap<>();
  private final Map<String, Group> groups = new HashMap<>();
  private boolean complete = true;

  Breakdown(Function<ListedEpisode, String> nameOf) {
    this.nameOf = nameOf;
  }

  /** The first pass. */
  void consider(ListedEpisode episode) {
    worstByName.merge(
        nameOf.apply(episode), episode, BinaryOperator.minBy(ListedEpisode.WORST_FIRST));
    if (worstByName.size() > MAX_GROUPS) {
      worstByName.remove(
          nameOf.apply(Collections.max(worstByName.values(), ListedEpisode.WORST_FIRST)));
      complete = false;
    }
  }

  /** The second pass. */
  void count(ListedEpisode episode) {
    String name = nameOf.apply(episode);
    if (worstByName.containsKey(name)) {
      groups.merge(
          name,
          new Group(name, 1, episode.passed() ? 0 : 1, episode.peakM(), episode.clearanceM()),
          Group::plus);
    }
  }

  /** The worst episode of each group, the worst first. */
  List<ListedEpisode> worstOfEach() {
    return worstByName.values().stream().sorted(ListedEpisode.WORST_FIRST).toList();
  }

  /** The one with the worst episode first. */
  List<Group> groups() {
    return worstOfEach().stream()
        .map(worst -> Objects.requireNonNull(groups.get(nameOf.apply(worst))))
        .toList();
  }

  /** Whether no group was left out. */
  boolean isComplete() {
    return complete;
  }
}
