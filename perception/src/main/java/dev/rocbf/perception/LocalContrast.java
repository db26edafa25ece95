package dev.rocbf.perception;

/**
 * Turns brightness into contrast with the neighbours to the left and right. Light multiplies, so a
 * difference of logarithms makes a marking look alike in sun, in shadow and at dusk.
 */
final class LocalContrast {
  private static final int REACH_CELLS = 4;

  /** The rest of the reference is the whole view's mean, which keeps grass apart from asphalt. */
  private static final float LOCAL_SHARE = 0.8f;

  private static final float GAIN = 4;

  /** Added before the logarithm, so that the noise of dark pixels is not magnified. */
  private static final int DARK_LEVEL = 8;

  private static final float[] LOGARITHMS = new float[256];

  static {
    for (int level = 0; level < LOGARITHMS.length; level++) {
      LOGARITHMS[level] = (float) StrictMath.log(level + DARK_LEVEL);
    }
  }

  private LocalContrast() {}

  /**
   * The first three of that many planes: red, green and blue, zero where the camera does not see.
   */
  static float[] of(byte[] bgra, boolean[] seen, int columns, int planes) {
    int plane = seen.length;
    float[] contrast = new float[planes * plane];
    float[] light = new float[plane];
    for (int colour = 0; colour < 3; colour++) {
      double sum = 0;
      int count = 0;
      for (int i = 0; i < plane; i++) {
        light[i] = LOGARITHMS[Byte.toUnsignedInt(bgra[4 * i + 2 - colour])];
        if (seen[i]) {
          sum += light[i];
          count++;
        }
      }
      float overall = (1 - LOCAL_SHARE) * (float) (sum / Math.max(1, count));
      for (int start = 0; start < plane; start += columns) {
        float window = 0;
        int cells = 0;
        for (int i = start - REACH_CELLS; i < start + columns; i++) {
          int entering = i + REACH_CELLS;
          int leaving = i - REACH_CELLS - 1;
          if (entering < start + columns && seen[entering]) {
            window += light[entering];
            cells++;
          }
          if (leaving >= start && seen[leaving]) {
            window -= light[leaving];
            cells--;
          }
          if (i >= start && seen[i]) {
            contrast[colour * plane + i] =
                GAIN * (light[i] - LOCAL_SHARE * window / cells - overall);
          }
        }
      }
    }
    return contrast;
  }
}
