package dev.rocbf.simulator.scene;

import java.util.Arrays;

/**
 * The samples of one frame. Each pixel is crossed by two lines, each with one {@link DepthSample},
 * on a rotated grid. Markings are what perception measures, so they get eight samples on every
 * line, kept as the bits of a mask.
 */
final class Canvas {
  static final int LINES_PER_PIXEL = 2;
  static final int MARKING_SAMPLES_PER_LINE = 8;

  private static final int LONG_SPAN_PX = 24;

  final int width;
  final int height;

  /** By line, then column. */
  final int[][] samples;

  /** By row, then column: one byte of coverage bits for each line. */
  final int[][] markingMasks;

  /** By row, then column: the ordinal of the paint, where the mask is not empty. */
  final byte[][] markingPaints;

  /** The finished picture. */
  final int[] pixels;

  /** Room for two copies of the picture. */
  final int[][] sparePixels;

  Canvas(int width, int height) {
    this.width = width;
    this.height = height;
    samples = new int[height * LINES_PER_PIXEL][width];
    markingMasks = new int[height][width];
    pixels = new int[width * height];
    sparePixels = new int[2][width * height];
    markingPaints = new byte[height][width];
  }

  void clear() {
    for (int[] line : samples) {
      Arrays.fill(line, 0);
    }
    for (int[] row : markingMasks) {
      Arrays.fill(row, 0);
    }
  }

  /** Draws an opaque face wherever it is the nearest so far. */
  void fill(ScanConverter spans, int surface) {
    for (int line = spans.firstLine; line < spans.endLine; line++) {
      float offset = offset(line);
      int first = ceiling(spans.leftColumn[line] - offset, width);
      int end = ceiling(spans.rightColumn[line] - offset, width);
      if (first < end) {
        float slope = slope(spans, line);
        int nearness = nearnessAt(spans, line, first + offset, slope);
        int step = (int) slope;
        int[] row = samples[line];
        if (Math.abs(slope) * (end - first) < DepthSample.SHADOW && end - first > LONG_SPAN_PX) {
          raise(row, first, end, (nearness & ~DepthSample.SURFACE) | surface);
          continue;
        }
        for (int x = first; x < end; x++, nearness += step) {
          row[x] = Math.max(row[x], (nearness & ~DepthSample.SURFACE) | surface);
        }
      }
    }
  }

  /** A maximum written with shifts, which Java 17 turns into vector instructions. */
  private static void raise(int[] row, int first, int end, int sample) {
    for (int x = first; x < end; x++) {
      int lead = row[x] - sample;
      row[x] -= lead & (lead >> 31);
    }
  }

  /** Shades the level ground that a face lies on. */
  void darken(ScanConverter spans) {
    for (int line = spans.firstLine; line < spans.endLine; line++) {
      float offset = offset(line);
      int first = ceiling(spans.leftColumn[line] - offset, width);
      int end = ceiling(spans.rightColumn[line] - offset, width);
      if (first < end) {
        float slope = slope(spans, line);
        int nearness = nearnessAt(spans, line, first + offset, slope);
        int step = (int) slope;
        int[] row = samples[line];
        for (int x = first; x < end; x++, nearness += step) {
          if (DepthSample.facingOf(row[x]) == DepthSample.UP && liesOn(nearness, row[x])) {
            row[x] |= DepthSample.SHADOW;
          }
        }
      }
    }
  }

  /** Gives another surface to the road that a face lies on. */
  void resurface(ScanConverter spans, int surface) {
    for (int line = spans.firstLine; line < spans.endLine; line++) {
      float offset = offset(line);
      int first = ceiling(spans.leftColumn[line] - offset, width);
      int end = ceiling(spans.rightColumn[line] - offset, width);
      if (first < end) {
        float slope = slope(spans, line);
        int nearness = nearnessAt(spans, line, first + offset, slope);
        int step = (int) slope;
        int[] row = samples[line];
        for (int x = first; x < end; x++, nearness += step) {
          if (DepthSample.isRoad(row[x]) && liesOn(nearness, row[x])) {
            row[x] = (row[x] & ~DepthSample.SURFACE) | surface;
          }
        }
      }
    }
  }

  /** Paints a marking on whichever road is seen at its depth, so no overlapping road hides it. */
  void paint(ScanConverter spans, int paint) {
    int perLine = MARKING_SAMPLES_PER_LINE;
    for (int line = spans.firstLine; line < spans.endLine; line++) {
      float offset = offset(line);
      int first = ceiling(spans.leftColumn[line] * perLine - offset, width * perLine);
      int end = ceiling(spans.rightColumn[line] * perLine - offset, width * perLine);
      if (first >= end) {
        continue;
      }
      float slope = slope(spans, line);
      int row = line / LINES_PER_PIXEL;
      int shift = (line & (LINES_PER_PIXEL - 1)) * perLine;
      for (int x = first / perLine; x * perLine < end; x++) {
        int from = Math.max(0, first - x * perLine);
        int to = Math.min(perLine, end - x * perLine);
        int nearness = nearnessAt(spans, line, x + (from + offset) / perLine, slope);
        if (liesOn(nearness, samples[line][x])) {
          markingMasks[row][x] |= ((1 << to) - (1 << from)) << shift;
          markingPaints[row][x] = (byte) paint;
        }
      }
    }
  }

  /** Draws the opaque texels of a sprite within the spans, all at one depth. */
  void stamp(ScanConverter spans, Sprite.Placement sprite) {
    byte[] texels = sprite.texels();
    int size = sprite.size();
    int last = size - 1;
    int base = sprite.sample();
    int uStep = (int) (sprite.uPerColumn() * 65536);
    int vStep = (int) (sprite.vPerColumn() * 65536);
    for (int line = spans.firstLine; line < spans.endLine; line++) {
      float offset = offset(line);
      int first = ceiling(spans.leftColumn[line] - offset, width);
      int end = ceiling(spans.rightColumn[line] - offset, width);
      double column = first + offset;
      double rowPx = (line + 0.5) / LINES_PER_PIXEL;
      int u = (int) (sprite.uAt(column, rowPx) * 65536);
      int v = (int) (sprite.vAt(column, rowPx) * 65536);
      int[] row = samples[line];
      for (int x = first; x < end; x++, u += uStep, v += vStep) {
        // A clear texel is -1, which makes the sample negative: it loses without a branch.
        row[x] = Math.max(row[x], base | texels[((v >> 16) & last) * size + ((u >> 16) & last)]);
      }
    }
  }

  private static float offset(int line) {
    return (line & 1) == 0 ? 0.25f : 0.75f;
  }

  private static boolean liesOn(int nearness, int sample) {
    return Math.abs(nearness - sample) < nearness >> 2;
  }

  private static float slope(ScanConverter spans, int line) {
    return (spans.rightNearness[line] - spans.leftNearness[line])
        / (spans.rightColumn[line] - spans.leftColumn[line]);
  }

  private static int nearnessAt(ScanConverter spans, int line, float column, float slope) {
    return (int) (spans.leftNearness[line] + (column - spans.leftColumn[line]) * slope);
  }

  private static int ceiling(float value, int limit) {
    return limit - Math.max(0, Math.min(limit, (int) (limit - value)));
  }
}
