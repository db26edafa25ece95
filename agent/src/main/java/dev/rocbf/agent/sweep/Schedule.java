package dev.rocbf.agent.sweep;

/**
 * The order of a sweep. Episode i has the scenario's seed plus i, and a seed decides its map; the
 * episodes of one map are driven together, since loading a map is slow.
 */
record Schedule(long firstSeed, int episodes, int maps) {
  /** The seed of the episode that is driven at this position, from 0. */
  long seedAt(int position) {
    int fewest = episodes / maps;
    int inLargeGroups = (episodes % maps) * (fewest + 1);
    if (position < inLargeGroups) {
      return firstSeed + position / (fewest + 1) + (long) maps * (position % (fewest + 1));
    }
    int rest = position - inLargeGroups;
    return firstSeed + episodes % maps + rest / fewest + (long) maps * (rest % fewest);
  }
}
