package dev.rocbf.core.plot;

/**
 * What an axis measures, and over which range.
 *
 * @param unit empty for a pure number
 * @param from the value at the left or the bottom; NaN to fit the data
 * @param to the value at the right or the top; NaN to fit the data
 */
public record Axis(String quantity, String unit, double from, double to, boolean logarithmic) {
  /** A linear axis that fits the data. */
  public static Axis of(String quantity, String unit) {
    return new Axis(quantity, unit, Double.NaN, Double.NaN, false);
  }

  /** This axis over a fixed range, of which either end may be NaN. It may run backwards. */
  public Axis over(double newFrom, double newTo) {
    return new Axis(quantity, unit, newFrom, newTo, logarithmic);
  }

  /** This axis on a logarithmic scale, which leaves out values that are not positive. */
  public Axis log() {
    return new Axis(quantity, unit, from, to, true);
  }

  String label() {
    return unit.isEmpty() ? quantity : quantity + " (" + unit + ")";
  }
}
