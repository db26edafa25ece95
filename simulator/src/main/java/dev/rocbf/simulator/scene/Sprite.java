package dev.rocbf.simulator.scene;

import java.util.ArrayList;
import java.util.List;

/**
 * A square picture of a tree, bush or rock, at several resolutions. Row 0 is its foot. A texel is
 * {@link #CLEAR}, {@link #BARK} or a brightness up to {@link #BRIGHTEST}.
 */
final class Sprite {
  static final int SIZE = 256;
  static final byte CLEAR = -1;
  static final byte BARK = 0;
  static final byte BRIGHTEST = DepthSample.FACINGS - 1;

  /** The width of the outline at the top as a share of that at the foot. */
  final double taper;

  private final List<byte[]> levels = new ArrayList<>();

  /**
   * One level of a sprite laid over the picture: texel coordinates as linear functions of the pixel
   * coordinates, and the sample to which a texel's brightness is added.
   */
  @SuppressWarnings("ArrayRecordComponent") // Shared for speed, and never compared.
  record Placement(
      byte[] texels,
      int size,
      int sample,
      double footColumn,
      double footRow,
      double uPerColumn,
      double uPerRow,
      double vPerColumn,
      double vPerRow) {

    double uAt(double column, double row) {
      return size / 2.0 + (column - footColumn) * uPerColumn + (row - footRow) * uPerRow;
    }

    double vAt(double column, double row) {
      return (column - footColumn) * vPerColumn + (row - footRow) * vPerRow;
    }
  }

  Sprite(byte[] texels, double taper) {
    this.taper = taper;
    levels.add(texels);
    for (int size = SIZE / 2; size >= 16; size /= 2) {
      levels.add(halved(levels.get(levels.size() - 1), size));
    }
  }

  /** The size of the smallest level that has at least so many texels a side. */
  static int sizeFor(double texelsWanted) {
    int size = 16;
    while (size < SIZE && size < texelsWanted) {
      size *= 2;
    }
    return size;
  }

  byte[] texels(int size) {
    return levels.get(Integer.numberOfTrailingZeros(SIZE / size));
  }

  private static byte[] halved(byte[] fine, int size) {
    byte[] coarse = new byte[size * size];
    for (int y = 0; y < size; y++) {
      for (int x = 0; x < size; x++) {
        int opaque = 0;
        int sum = 0;
        for (int i = 0; i < 4; i++) {
          byte texel = fine[(2 * y + i / 2) * 2 * size + 2 * x + i % 2];
          opaque += texel == CLEAR ? 0 : 1;
          sum += Math.max(0, texel);
        }
        // The top row stays clear: rounding may wrap the foot's row round to it, and back.
        boolean clear = opaque < 2 || y == size - 1;
        coarse[y * size + x] = clear ? CLEAR : (byte) ((sum + opaque / 2) / opaque);
      }
    }
    return coarse;
  }
}
