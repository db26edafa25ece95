package dev.rocbf.training.barrier;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.barrier.Region;
import dev.rocbf.training.demonstration.Demonstrations;
import dev.rocbf.training.demonstration.Sample;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Locale;

/** Chooses the demonstrations to learn from, and refuses ones that cannot give a barrier. */
final class Coverage {
  static final String ADVICE =
      "add short drives from starts all over the lane, with 'rocbf collect scenarios/learn/barrier.yaml --out runs/recoveries', and --controller 'COMMAND' for a driver of your own";

  private static final int LEAST_ROWS = 500;

  /** What an expert did this long before leaving the limit is no demonstration of safety. */
  private static final double BLAME_S = 2;

  /** A region that was asked for is checked more finely than one that was taken from the data. */
  private static final int ASKED_CELLS = 6;

  private static final int FOUND_CELLS = 3;

  private Coverage() {}

  /** Of each episode, the rows that lie within a limit and do not lead out of it. */
  static List<List<Sample>> usable(List<List<Sample>> episodes, Region limit) {
    List<List<Sample>> all = new ArrayList<>();
    for (List<Sample> episode : episodes) {
      Deque<Sample> kept = new ArrayDeque<>();
      double leavesAtS = Double.POSITIVE_INFINITY;
      for (int row = episode.size() - 1; row >= 0; row--) {
        Sample sample = episode.get(row);
        if (!limit.contains(sample.state().crossTrackM(), sample.state().headingErrorRad())) {
          leavesAtS = sample.timeS();
        } else if (!(leavesAtS - sample.timeS() < BLAME_S)) {
          kept.addFirst(sample);
        }
      }
      if (!kept.isEmpty()) {
        all.add(List.copyOf(kept));
      }
    }
    return all;
  }

  /** The episodes within the envelope's speeds if they are enough, and else all. */
  static List<List<Sample>> slow(List<List<Sample>> episodes, BarrierOptions options) {
    double topMps = 1.2 * options.envelope().speedMps().high();
    List<List<Sample>> slow =
        episodes.stream()
            .filter(
                episode -> episode.stream().allMatch(sample -> sample.state().speedMps() <= topMps))
            .toList();
    return enough(slow, options) ? slow : episodes;
  }

  private static boolean enough(List<List<Sample>> episodes, BarrierOptions options) {
    return moving(episodes, options) >= LEAST_ROWS;
  }

  private static long moving(List<List<Sample>> episodes, BarrierOptions options) {
    return episodes.stream()
        .flatMap(List::stream)
        .filter(sample -> sample.state().speedMps() >= options.envelope().speedMps().low())
        .count();
  }

  static void requireEnough(
      Demonstrations demonstrations, List<List<Sample>> usable, BarrierOptions options) {
    if (!enough(usable, options)) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s: too few rows: of %d, %d stay within |c| <= %s m and |theta| <= %s rad at %s m/s or more, and at least %d must; drive for longer, or %s",
              demonstrations.source(),
              demonstrations.rows(),
              moving(usable, options),
              options.limit().crossTrackM(),
              options.limit().headingErrorRad(),
              options.envelope().speedMps().low(),
              LEAST_ROWS,
              ADVICE));
    }
  }

  /** The safe set lies within the data, so they must fill the region that it is to hold. */
  static void requireFilled(
      String source, List<Sample> samples, BarrierOptions options, boolean asked) {
    int cells = asked ? ASKED_CELLS : FOUND_CELLS;
    Region holds = options.holds();
    if (holds.crossTrackM() == 0 || holds.headingErrorRad() == 0) {
      return;
    }
    BitSet seen = seen(samples, holds, options.data().mirror(), cells);
    int empty = seen.nextClearBit(0);
    if (empty < cells * cells) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s: the demonstrations cover too little: %.0f%% of |c| <= %s m, |theta| <= %s rad about the driver's line, which the safe set must hold. None is near c = %.2f m, theta = %.3f rad. Either %s, or ask for less with --set holds.cross_track_m=M --set holds.heading_error_rad=RAD",
              source,
              100.0 * seen.cardinality() / (cells * cells),
              holds.crossTrackM(),
              holds.headingErrorRad(),
              centre(empty / cells, cells) * holds.crossTrackM(),
              centre(empty % cells, cells) * holds.headingErrorRad(),
              ADVICE));
    }
  }

  private static BitSet seen(List<Sample> samples, Region region, boolean mirror, int cells) {
    BitSet seen = new BitSet();
    for (Sample sample : samples) {
      double c = sample.state().crossTrackM();
      double theta = sample.state().headingErrorRad();
      if (region.contains(c, theta)) {
        int cell =
            cell(c / region.crossTrackM(), cells) * cells
                + cell(theta / region.headingErrorRad(), cells);
        seen.set(cell);
        seen.set(mirror ? cells * cells - 1 - cell : cell);
      }
    }
    return seen;
  }

  private static int cell(double scaled, int cells) {
    return Math.min(cells - 1, (int) ((scaled + 1) / 2 * cells));
  }

  private static double centre(int cell, int cells) {
    return (2 * cell + 1.0) / cells - 1;
  }
}
