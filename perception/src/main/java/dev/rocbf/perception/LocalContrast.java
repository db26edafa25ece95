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

  /** Yellow paint on a pale road differs from it in little but colour. */
  private static final float COLOUR_GAIN = 2;

  private static final int REACH_ROWS = 3;

  /** About what grain alone gives, so that an empty road is not magnified into a pattern. */
  private static final float NOISE_CONTRAST = 0.08f;

  private static final float LARGEST_EVEN = 4;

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

  /** The same against the neighbours on all sides, so that a line across the view shows too. */
  static float[] allRound(byte[] bgra, boolean[] seen, int columns, int planes) {
    int plane = seen.length;
    float[] contrast = new float[planes * plane];
    float[] light = new float[plane];
    for (int i = 0; i < plane; i++) {
      light[i] = seen[i] ? 1 : 0;
    }
    float[] counts = windowSums(light, columns);
    for (int colour = 0; colour < 3; colour++) {
      double sum = 0;
      int count = 0;
      for (int i = 0; i < plane; i++) {
        if (seen[i]) {
          light[i] = LOGARITHMS[Byte.toUnsignedInt(bgra[4 * i + 2 - colour])];
          sum += light[i];
          count++;
        }
      }
      float overall = (1 - LOCAL_SHARE) * (float) (sum / Math.max(1, count));
      float[] sums = windowSums(light, columns);
      for (int i = 0; i < plane; i++) {
        if (seen[i]) {
          contrast[colour * plane + i] =
              GAIN * (light[i] - LOCAL_SHARE * sums[i] / counts[i] - overall);
        }
      }
    }
    return contrast;
  }

  private static float[] windowSums(float[] values, int columns) {
    int rows = values.length / columns;
    float[] sums = new float[values.length];
    float[] down = new float[columns];
    for (int row = -REACH_ROWS; row < rows; row++) {
      for (int column = 0; row + REACH_ROWS < rows && column < columns; column++) {
        down[column] += values[(row + REACH_ROWS) * columns + column];
      }
      for (int column = 0; row > REACH_ROWS && column < columns; column++) {
        down[column] -= values[(row - REACH_ROWS - 1) * columns + column];
      }
      float window = 0;
      for (int column = -REACH_CELLS; row >= 0 && column < columns; column++) {
        window += column + REACH_CELLS < columns ? down[column + REACH_CELLS] : 0;
        window -= column > REACH_CELLS ? down[column - REACH_CELLS - 1] : 0;
        if (column >= 0) {
          sums[row * columns + column] = window;
        }
      }
    }
    return sums;
  }

  /**
   * Divides the contrast by its mean size in the rows nearby, and flattens what is then still
   * large. Faint paint at night then counts as much as bright paint, and glare no more.
   */
  static void even(float[] contrast, boolean[] seen, int columns) {
    int plane = seen.length;
    int rows = plane / columns;
    float[] sums = new float[rows];
    int[] counts = new int[rows];
    for (int cell = 0; cell < plane; cell++) {
      float grey = (contrast[cell] + contrast[plane + cell] + contrast[2 * plane + cell]) / 3;
      for (int at = cell; at < 3 * plane; at += plane) {
        contrast[at] = grey + COLOUR_GAIN * (contrast[at] - grey);
      }
      sums[cell / columns] += Math.abs(grey);
      counts[cell / columns] += seen[cell] ? 1 : 0;
    }
    for (int row = 0; row < rows; row++) {
      float sum = 0;
      int count = 1;
      for (int near = Math.max(0, row - REACH_ROWS);
          near <= Math.min(rows - 1, row + REACH_ROWS);
          near++) {
        sum += sums[near];
        count += counts[near];
      }
      float gain = 1 / (NOISE_CONTRAST + sum / count);
      for (int start = row * columns; start < 3 * plane; start += plane) {
        for (int at = start; at < start + columns; at++) {
          float value = gain * contrast[at];
          contrast[at] = value / (1 + Math.abs(value) / LARGEST_EVEN);
        }
      }
    }
  }
}
