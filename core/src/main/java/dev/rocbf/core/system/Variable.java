package dev.rocbf.core.system;

import dev.rocbf.core.model.Range;

/** A state, an input or a signal, which is also a term. */
public final class Variable extends Term {
  private final Range range;

  /** A name is a letter followed by letters, digits and underscores. Its case does not count. */
  public Variable(String name, double low, double high) {
    super(name);
    range = new Range(low, high);
  }

  /** As it was given. */
  public String name() {
    return toString();
  }

  /** A state's domain, an input's limits, or what a signal stays within. */
  public Range range() {
    return range;
  }
}
