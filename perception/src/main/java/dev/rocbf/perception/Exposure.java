package dev.rocbf.perception;

import dev.rocbf.core.camera.Frame;

/** Finds frames that show nothing at all, without asking the network. */
public final class Exposure {
  private static final int BLACK_LEVEL = 8;
  private static final int WHITE_LEVEL = 247;
  private static final int LEAST_RANGE = 3;
  private static final int SAMPLES = 4000;

  /** This share of the pixels at each end is ignored, since a few may be stuck. */
  private static final double STUCK_SHARE = 0.002;

  private Exposure() {}

  /** Judges the lower half of the frame: black, white, blank or else OK. */
  public static LaneStatus of(Frame frame) {
    byte[] bgra = frame.bgra();
    int pixels = bgra.length / 4;
    int[] histogram = new int[256];
    int count = 0;
    // An odd stride does not keep to the same few columns of an even width.
    for (int i = pixels / 2; i < pixels; i += (pixels / 2 / SAMPLES) | 1) {
      int sum = 0;
      for (int colour = 0; colour < 3; colour++) {
        sum += Byte.toUnsignedInt(bgra[4 * i + colour]);
      }
      histogram[sum / 3]++;
      count++;
    }
    int stuck = (int) (count * STUCK_SHARE);
    int darkest = levelAtRank(histogram, stuck);
    int brightest = levelAtRank(histogram, count - 1 - stuck);
    if (brightest <= BLACK_LEVEL) {
      return LaneStatus.BLACK;
    }
    if (darkest >= WHITE_LEVEL) {
      return LaneStatus.WHITE;
    }
    return brightest - darkest < LEAST_RANGE ? LaneStatus.BLANK : LaneStatus.OK;
  }

  private static int levelAtRank(int[] histogram, int rank) {
    int level = 0;
    for (int below = histogram[0]; below <= rank; below += histogram[level]) {
      level++;
    }
    return level;
  }
}
