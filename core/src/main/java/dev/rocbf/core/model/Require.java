package dev.rocbf.core.model;

import java.math.BigDecimal;

/** Checks on the numbers of a model, worded for whoever wrote them into a file. */
public final class Require {
  private Require() {}

  /** Throws unless every value is finite. */
  public static void finite(String name, double... values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        throw new IllegalArgumentException(name + " must be finite, not " + value);
      }
    }
  }

  /** Throws unless every value is finite and above zero. */
  public static void positive(String name, double... values) {
    finite(name, values);
    for (double value : values) {
      if (value <= 0) {
        throw new IllegalArgumentException(name + " must be above 0, not " + value);
      }
    }
  }

  /** Throws unless every value is finite and at least zero. */
  public static void notNegative(String name, double... values) {
    finite(name, values);
    for (double value : values) {
      if (value < 0) {
        throw new IllegalArgumentException(name + " must be 0 or more, not " + value);
      }
    }
  }

  /** Throws unless the value is from {@code low} to {@code high}. */
  public static void between(String name, double value, double low, double high) {
    if (!(value >= low && value <= high)) {
      throw new IllegalArgumentException(
          name + " must be from " + plain(low) + " to " + plain(high) + ", not " + value);
    }
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
