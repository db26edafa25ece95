package dev.rocbf.perception.internal.estimator;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * How far the lane is known to go on, by the last frames that showed any of it. A far reading that
 * nearer frames do not bear out is withdrawn: at night a corner can be read as a straight.
 */
final class SeenDistance {
  private static final double RECENT_M = 5;

  /** A standing car sees the same again and again. */
  private static final int MOST_FRAMES = 60;

  private record Sighting(double fromM, double toM) {}

  private final Deque<Sighting> recent = new ArrayDeque<>();

  /** Takes a frame at one station that agreed with the lane up to another. */
  void add(double fromM, double toM) {
    recent.add(new Sighting(fromM, toM));
    while (recent.size() > MOST_FRAMES || recent.element().fromM < fromM - RECENT_M) {
      recent.remove();
    }
  }

  /** The farthest station that two of those frames reached, or the only one; 0 before any. */
  double stationM() {
    double farthestM = 0;
    double secondM = 0;
    for (Sighting sighting : recent) {
      secondM = Math.max(secondM, Math.min(farthestM, sighting.toM));
      farthestM = Math.max(farthestM, sighting.toM);
    }
    return recent.size() == 1 ? farthestM : secondM;
  }
}
