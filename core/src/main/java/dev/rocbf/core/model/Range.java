package dev.rocbf.core.model;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;

/**
 * A closed range of numbers, written {@code [low, high]} in files.
 *
 * @param low the least value
 * @param high the greatest value
 */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
@JsonPropertyOrder({"low", "high"})
public record Range(double low, double high) {
  /** Rejects a range that is unbounded or backwards. */
  public Range {
    Require.finite("a range", low, high);
    if (low > high) {
      throw new IllegalArgumentException(
          "a range is written [low, high], but " + low + " is above " + high);
    }
  }

  /** Returns the range from minus to plus the given magnitude. */
  public static Range symmetric(double magnitude) {
    return new Range(-magnitude, magnitude);
  }

  /** Returns whether the value lies in this range, ends included. */
  public boolean contains(double value) {
    return value >= low && value <= high;
  }

  /** Returns the value of this range that is nearest the given one. */
  public double clamp(double value) {
    return Math.max(low, Math.min(high, value));
  }

  /** Returns the value that lies the given share of the way from low to high. */
  public double at(double share) {
    return low + share * (high - low);
  }
}
