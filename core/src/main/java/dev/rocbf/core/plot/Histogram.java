package dev.rocbf.core.plot;

import java.util.stream.IntStream;

/** Counts values into equal bins, without keeping them. */
public final class Histogram {
  private final double low;
  private final double width;
  private final double[] counts;

  /** Empty bins from the least value to the greatest. */
  public Histogram(double low, double high, int bins) {
    this.low = low;
    width = high > low ? (high - low) / bins : Math.max(1e-3, Math.abs(low) / 100);
    counts = new double[bins];
  }

  /** Counts a value; one beyond the range goes into the nearest bin. */
  public void add(double value) {
    counts[Math.max(0, Math.min(counts.length - 1, (int) ((value - low) / width)))]++;
  }

  double[] centres() {
    return IntStream.range(0, counts.length).mapToDouble(i -> low + (i + 0.5) * width).toArray();
  }

  double[] counts() {
    return counts.clone();
  }

  double width() {
    return width;
  }
}
