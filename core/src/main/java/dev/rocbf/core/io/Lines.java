package dev.rocbf.core.io;

import java.util.Locale;

/** Builds a report line by line, with numbers written the same in every locale. */
public final class Lines {
  private final StringBuilder text = new StringBuilder();

  /** Starts with no lines. */
  public Lines() {}

  /** Adds a line, formatted as by {@link String#format}. */
  public void add(String format, Object... arguments) {
    text.append(String.format(Locale.ROOT, format, arguments)).append('\n');
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
