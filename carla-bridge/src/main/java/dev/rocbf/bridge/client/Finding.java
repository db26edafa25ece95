package dev.rocbf.bridge.client;

import java.util.Locale;

/**
 * The outcome of one of the {@link Doctor}'s checks.
 *
 * @param detail what was found and, unless all is well, what to do about it
 */
public record Finding(Verdict verdict, String check, String detail) {
  /** How a check went. */
  public enum Verdict {
    /** As it should be. */
    OK,
    /** A run will work, but may not behave as the models assume. */
    WARN,
    /** A run will not work. */
    FAIL
  }

  static Finding ok(String check, String format, Object... values) {
    return of(Verdict.OK, check, format, values);
  }

  static Finding warn(String check, String format, Object... values) {
    return of(Verdict.WARN, check, format, values);
  }

  static Finding fail(String check, String format, Object... values) {
    return of(Verdict.FAIL, check, format, values);
  }

  private static Finding of(Verdict verdict, String check, String format, Object... values) {
    return new Finding(verdict, check, String.format(Locale.ROOT, format, values));
  }

  /** Returns the finding as a line of a table. */
  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "%-4s  %-9s  %s", verdict == Verdict.OK ? "ok" : verdict, check, detail);
  }
}
