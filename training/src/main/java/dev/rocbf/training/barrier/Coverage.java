package dev.rocbf.training.barrier;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.barrier.Region;
import dev.rocbf.training.demonstration.Demonstrations;
import dev.rocbf.training.demonstration.Sample;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;

/** Chooses the demonstrations to learn from, and refuses ones that cannot give a barrier. */
final class Coverage {
  private static final int LEAST_ROWS = 500;

  /** What an expert did this long before leaving the limit is no demonstration of safety. */
  private static final double BLAME_S = 2;

  private static final int CELLS = 6;
  private static final String ADVICE =
      "record many short episodes from starts spread over the whole lane, as 'rocbf collect' does";

  private Coverage() {}

  /** The rows that lie within the limit and do not lead out of it. */
  static List<Sample> usable(Demonstrations demonstrations, BarrierOptions options) {
    List<Sample> kept = new ArrayList<>();
    for (List<Sample> episode : demonstrations.episodes()) {
      double leavesAtS = Double.POSITIVE_INFINITY;
      for (int row = episode.size() - 1; row >= 0; row--) {
        Sample sample = episode.get(row);
        if (!options
            .limit()
            .contains(sample.state().crossTrackM(), sample.state().headingErrorRad())) {
          leavesAtS = sample.timeS();
        } else if (!(leavesAtS - sample.timeS() < BLAME_S)) {
          kept.add(sample);
        }
      }
    }
    long moving =
        kept.stream()
            .filter(sample -> sample.state().speedMps() >= options.envelope().speedMps().low())
            .count();
    if (moving < LEAST_ROWS) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s: too few rows: of %d, %d stay within |c| <= %s m and |theta| <= %s rad at %s m/s or more, and at least %d must; %s",
              demonstrations.source(),
              demonstrations.rows(),
              moving,
              options.limit().crossTrackM(),
              options.limit().headingErrorRad(),
              options.envelope().speedMps().low(),
              LEAST_ROWS,
              ADVICE));
    }
    requireRegionCovered(demonstrations.source(), kept, options);
    return kept;
  }

  /** The safe set lies within the data, so they must fill the region that it is to hold. */
  private static void requireRegionCovered(
      String source, List<Sample> samples, BarrierOptions options) {
    Region holds = options.holds();
    if (holds.crossTrackM() == 0 || holds.headingErrorRad() == 0) {
      return;
    }
    BitSet seen = new BitSet();
    double reachM = 0;
    double reachRad = 0;
    for (Sample sample : samples) {
      double c = sample.state().crossTrackM();
      double theta = sample.state().headingErrorRad();
      reachM = Math.max(reachM, Math.abs(c));
      reachRad = Math.max(reachRad, Math.abs(theta));
      if (holds.contains(c, theta)) {
        int cell = cell(c / holds.crossTrackM()) * CELLS + cell(theta / holds.headingErrorRad());
        seen.set(cell);
        seen.set(options.data().mirror() ? CELLS * CELLS - 1 - cell : cell);
      }
    }
    int empty = seen.nextClearBit(0);
    if (empty < CELLS * CELLS) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s: the demonstrations cover too little: %.0f%% of |c| <= %s m, |theta| <= %s rad, which the safe set must hold. They reach %.2f m and %.2f rad, and none is near c = %.2f m, theta = %.2f rad. Either %s, or ask for less with --set holds.cross_track_m=M --set holds.heading_error_rad=RAD",
              source,
              100.0 * seen.cardinality() / (CELLS * CELLS),
              holds.crossTrackM(),
              holds.headingErrorRad(),
              reachM,
              reachRad,
              centre(empty / CELLS) * holds.crossTrackM(),
              centre(empty % CELLS) * holds.headingErrorRad(),
              ADVICE));
    }
  }

  private static int cell(double scaled) {
    return Math.min(CELLS - 1, (int) ((scaled + 1) / 2 * CELLS));
  }

  private static double centre(int cell) {
    return (2 * cell + 1.0) / CELLS - 1;
  }
}
