package dev.rocbf.core.io;

import java.util.List;

/**
 * A column wanted from a {@link Table}.
 *
 * @param names its name, then other names it may go by; case, spaces and punctuation are ignored
 */
public record Column(List<String> names, Kind kind, boolean required) {
  /** What the cells hold. */
  public enum Kind {
    /** A finite number in every row. */
    NUMBER,
    /** A number, or NaN where the cell is empty or says so. */
    NUMBER_OR_GAP,
    /** Anything. */
    TEXT
  }

  /** A column with a finite number in every row. */
  public static Column number(String... names) {
    return new Column(List.of(names), Kind.NUMBER, true);
  }

  /** A column of numbers whose empty cells read as NaN. */
  public static Column numberOrGap(String... names) {
    return new Column(List.of(names), Kind.NUMBER_OR_GAP, true);
  }

  /** A column of text. */
  public static Column text(String... names) {
    return new Column(List.of(names), Kind.TEXT, true);
  }

  /** The same column, which a table may lack. */
  public Column optional() {
    return new Column(names, kind, false);
  }

  /** The name that it is asked for by. */
  public String name() {
    return names.get(0);
  }
}
