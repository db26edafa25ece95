package dev.rocbf.core.system;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An expression of a {@link ControlSystem}. It is data, and {@link #toString} gives its text. */
public sealed class Term permits Variable {
  private static final int SUM = 0;
  private static final int PRODUCT = 1;
  private static final int ATOM = 2;

  private final String text;
  private final int binding;

  Term(String name) {
    this(name, ATOM);
  }

  private Term(String text, int binding) {
    this.text = text;
    this.binding = binding;
  }

  /** An expression as a system file has it. It is checked when the system is used. */
  public static Term of(String text) {
    return new Term(text, SUM);
  }

  /** A number. */
  public static Term of(double value) {
    return new Term(Double.toString(value), value < 0 ? SUM : ATOM);
  }

  /** A function that a system file may name, such as {@code sin} or {@code max}, of some terms. */
  public static Term call(String function, Term... arguments) {
    return new Term(
        Stream.of(arguments)
            .map(Term::toString)
            .collect(Collectors.joining(", ", function + "(", ")")),
        ATOM);
  }

  /** The sum. */
  public Term plus(Term other) {
    return new Term(text + " + " + other.inside(PRODUCT), SUM);
  }

  /** The difference. */
  public Term minus(Term other) {
    return new Term(text + " - " + other.inside(PRODUCT), SUM);
  }

  /** The product. */
  public Term times(Term other) {
    return new Term(inside(PRODUCT) + " * " + other.inside(ATOM), PRODUCT);
  }

  /** The product with a number. */
  public Term times(double factor) {
    return times(of(factor));
  }

  /** The quotient. */
  public Term over(Term other) {
    return new Term(inside(PRODUCT) + " / " + other.inside(ATOM), PRODUCT);
  }

  /** The power. */
  public Term power(double exponent) {
    return new Term(inside(ATOM) + " ^ " + of(exponent).inside(ATOM), PRODUCT);
  }

  private String inside(int needed) {
    return binding < needed ? "(" + text + ")" : text;
  }

  @Override
  public String toString() {
    return text;
  }
}
