package dev.rocbf.training.barrier;

import java.util.Arrays;

/**
 * The entries with the least squared distances among those offered. It gathers them unsorted and
 * discards the surplus now and then, which takes fewer unpredictable branches than a heap.
 */
final class Nearest {
  private static final int SPARE = 64;

  private final int wanted;
  private final int[] entries;
  private final double[] squares;
  private int size;
  private double limit = Double.POSITIVE_INFINITY;

  Nearest(int wanted) {
    this.wanted = wanted;
    entries = new int[2 * wanted + SPARE];
    squares = new double[entries.length];
  }

  int wanted() {
    return wanted;
  }

  /**
   * What an entry must be below to count. After {@link #trim}, the greatest square that was kept.
   */
  double limit() {
    return limit;
  }

  void restart(double firstLimit) {
    size = 0;
    limit = firstLimit;
  }

  /** Call before offering so many, at most {@link #SPARE}. */
  void makeRoom(int count) {
    if (size + count > entries.length || (size >= wanted && limit == Double.POSITIVE_INFINITY)) {
      trim();
    }
  }

  void offer(int entry, double square) {
    entries[size] = entry;
    squares[size] = square;
    size += below(square, limit);
  }

  /** Keeps only the wanted number, and returns whether there are that many. */
  boolean trim() {
    if (size < wanted) {
      return false;
    }
    for (int from = 0, to = size; to - from > 1; ) {
      double pivot = squares[(from + to) >>> 1];
      int less = moveForward(from, to, pivot);
      if (wanted <= less) {
        to = less;
      } else {
        from = moveForward(less, to, Math.nextUp(pivot));
        to = wanted <= from ? from : to;
      }
    }
    size = wanted;
    limit = squares[wanted - 1];
    return true;
  }

  int[] entries() {
    return Arrays.copyOf(entries, size);
  }

  /** Moves those of a range that are below the bound to its front, and returns where they end. */
  private int moveForward(int from, int to, double bound) {
    int end = from;
    for (int i = from; i < to; i++) {
      double square = squares[i];
      int entry = entries[i];
      squares[i] = squares[end];
      entries[i] = entries[end];
      squares[end] = square;
      entries[end] = entry;
      end += below(square, bound);
    }
    return end;
  }

  /** One or zero without a branch. Squares are never negative, so their bits order as they do. */
  private static int below(double square, double bound) {
    return (int) ((Double.doubleToRawLongBits(square) - Double.doubleToRawLongBits(bound)) >>> 63);
  }
}
