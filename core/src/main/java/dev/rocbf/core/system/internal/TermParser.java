package dev.rocbf.core.system.internal;

import dev.rocbf.core.io.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads an expression onto a tape, by recursive descent. Each part is kept as its drift and its
 * gain on each input, so a part that is not affine in the inputs is refused where it stands.
 *
 * <pre>
 *   sum     = product {("+" | "-") product}
 *   product = signed {("*" | "/") signed}
 *   signed  = ("+" | "-") signed | atom [("^" | "**") signed]
 *   atom    = number | name | name "(" sum {"," sum} ")" | "(" sum ")"
 * </pre>
 */
final class TermParser {
  static final int MOST_CHARACTERS = 2000;
  static final int MOST_NESTING = 40;
  static final List<String> FUNCTIONS =
      List.of("sin", "cos", "tan", "tanh", "atan", "exp", "log", "sqrt", "abs", "min", "max");
  private static final int MOST_WHOLE_POWER = 16;
  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d+)?");
  static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\d_]*");

  /** The nodes of {@code drift + first u1 + second u2}. */
  record Affine(int drift, int first, int second) {
    static Affine of(int drift) {
      return new Affine(drift, Tape.ZERO, Tape.ZERO);
    }

    boolean hasInput() {
      return first != Tape.ZERO || second != Tape.ZERO;
    }
  }

  /** A node that is defined only where another is not zero, or above it; and what to say if not. */
  record Hazard(int node, boolean positive, String message) {}

  private final Tape tape;
  private final Map<String, Affine> names;
  private final List<Hazard> hazards;
  private final String place;
  private final String text;
  private int at;
  private int nesting;

  private TermParser(
      Tape tape, Map<String, Affine> names, List<Hazard> hazards, String place, String text) {
    this.tape = tape;
    this.names = names;
    this.hazards = hazards;
    this.place = place;
    this.text = text;
  }

  /** Adds to {@code hazards}. Throws an IllegalArgumentException that begins with {@code place}. */
  static Affine parse(
      Tape tape, Map<String, Affine> names, List<Hazard> hazards, String place, String text) {
    if (text.length() > MOST_CHARACTERS) {
      throw new IllegalArgumentException(
          place + ": is longer than " + MOST_CHARACTERS + " characters");
    }
    TermParser parser =
        new TermParser(
            tape, names, hazards, place, text.toLowerCase(Locale.ROOT).replace('\u2212', '-'));
    Affine whole = parser.sum();
    if (parser.at < parser.text.length()) {
      throw parser.unexpected("an operator");
    }
    return whole;
  }

  private Affine sum() {
    Affine sum = product();
    while (sees("+") || sees("-")) {
      Operation operation = text.charAt(at++) == '+' ? Operation.ADD : Operation.SUBTRACT;
      sum = combined(operation, sum, product());
    }
    return sum;
  }

  private Affine combined(Operation operation, Affine a, Affine b) {
    return new Affine(
        tape.apply(operation, a.drift, b.drift),
        tape.apply(operation, a.first, b.first),
        tape.apply(operation, a.second, b.second));
  }

  private Affine product() {
    int start = next();
    Affine product = signed();
    while (sees("*") || sees("/")) {
      boolean divides = text.charAt(at++) == '/';
      int factorStart = next();
      Affine factor = signed();
      if (divides) {
        product =
            scaled(product, inverse(free(factor, start), "the divisor " + since(factorStart)));
      } else {
        product =
            factor.hasInput()
                ? scaled(factor, free(product, start))
                : scaled(product, factor.drift);
      }
    }
    return product;
  }

  private Affine scaled(Affine part, int factor) {
    return combined(Operation.MULTIPLY, part, new Affine(factor, factor, factor));
  }

  private int inverse(int node, String what) {
    hazards.add(new Hazard(node, false, place + ": " + what + " can be zero"));
    return tape.apply(Operation.INVERT, node);
  }

  private int logarithm(int node, String what) {
    hazards.add(new Hazard(node, true, place + ": " + what + " needs an argument above zero"));
    return tape.apply(Operation.LOG, node);
  }

  private Affine signed() {
    if (++nesting > MOST_NESTING) {
      throw problem(at, "is nested more than " + MOST_NESTING + " deep");
    }
    int start = next();
    Affine part;
    if (takes("-")) {
      part = combined(Operation.SUBTRACT, Affine.of(Tape.ZERO), signed());
    } else if (takes("+")) {
      part = signed();
    } else {
      part = atom();
      if (takes("^") || takes("**")) {
        int exponent = free(signed(), start);
        part =
            tape.constant(exponent) == 1
                ? part
                : Affine.of(power(free(part, start), exponent, start));
      }
    }
    nesting--;
    return part;
  }

  private int power(int base, int exponent, int start) {
    double fixed = tape.constant(exponent);
    if (fixed == 0.5) {
      return tape.apply(Operation.SQRT, base);
    }
    if (fixed != Math.rint(fixed) || Math.abs(fixed) > MOST_WHOLE_POWER) {
      return tape.apply(
          Operation.EXP, tape.apply(Operation.MULTIPLY, exponent, logarithm(base, since(start))));
    }
    int whole = wholePower(base, (int) Math.abs(fixed));
    return fixed < 0 ? inverse(whole, "the base of " + since(start)) : whole;
  }

  private int wholePower(int base, int exponent) {
    if (exponent == 0) {
      return Tape.ONE;
    }
    int root = wholePower(base, exponent / 2);
    return tape.apply(
        Operation.MULTIPLY,
        tape.apply(Operation.MULTIPLY, root, root),
        exponent % 2 == 0 ? Tape.ONE : base);
  }

  private Affine atom() {
    int start = next();
    if (takes("(")) {
      Affine inner = sum();
      close();
      return inner;
    }
    String number = token(NUMBER);
    if (number != null) {
      double value = Double.parseDouble(number);
      if (Double.isInfinite(value)) {
        throw problem(start, number + " is too large");
      }
      return Affine.of(tape.number(value));
    }
    String name = token(NAME);
    if (name == null) {
      throw unexpected("a number, a name or '('");
    }
    if (takes("(")) {
      return Affine.of(call(name, start));
    }
    Affine known = names.get(name);
    if (known == null) {
      throw problem(start, "unknown name '" + name + "'; " + Spelling.hint(name, names.keySet()));
    }
    return known;
  }

  private int call(String name, int start) {
    if (!FUNCTIONS.contains(name)) {
      throw problem(start, "unknown function '" + name + "'; " + Spelling.hint(name, FUNCTIONS));
    }
    List<Affine> arguments = new ArrayList<>();
    do {
      arguments.add(sum());
    } while (takes(","));
    close();
    boolean extreme = name.equals("min") || name.equals("max");
    if (extreme ? arguments.size() < 2 : arguments.size() > 1) {
      throw problem(start, name + " takes " + (extreme ? "two arguments or more" : "one argument"));
    }
    int x = free(arguments.get(0), start);
    for (Affine other : arguments.subList(1, arguments.size())) {
      x = extreme(name.equals("max"), x, free(other, start));
    }
    return switch (name) {
      case "min", "max" -> x;
      case "tan" ->
          tape.apply(
              Operation.MULTIPLY,
              tape.apply(Operation.SIN, x),
              inverse(tape.apply(Operation.COS, x), "the cosine in " + since(start)));
      case "log" -> logarithm(x, since(start));
      default -> tape.apply(Operation.valueOf(name.toUpperCase(Locale.ROOT)), x);
    };
  }

  /** The mean of two, give or take half their distance. */
  private int extreme(boolean greater, int a, int b) {
    int distance = tape.apply(Operation.ABS, tape.apply(Operation.SUBTRACT, a, b));
    return tape.apply(
        Operation.MULTIPLY,
        tape.number(0.5),
        tape.apply(
            greater ? Operation.ADD : Operation.SUBTRACT,
            tape.apply(Operation.ADD, a, b),
            distance));
  }

  /** The node of a part that must have no input in it. */
  private int free(Affine part, int start) {
    if (part.hasInput()) {
      throw problem(
          start,
          since(start)
              + " is not affine in the inputs; name such a term as the input itself, or make the input a state");
    }
    return part.drift;
  }

  private void close() {
    if (!takes(")")) {
      throw unexpected("')'");
    }
  }

  private @Nullable String token(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(at, text.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    at = matcher.end();
    return matcher.group();
  }

  /** Skips spaces, and returns where the next token begins. */
  private int next() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at;
  }

  private boolean sees(String token) {
    return text.startsWith(token, next());
  }

  private boolean takes(String token) {
    boolean seen = sees(token);
    at += seen ? token.length() : 0;
    return seen;
  }

  private String since(int start) {
    return "'" + text.substring(start, at).strip() + "'";
  }

  private IllegalArgumentException unexpected(String wanted) {
    return problem(
        at,
        wanted
            + " is needed"
            + (at < text.length()
                ? ", not '" + Character.toString(text.codePointAt(at)) + "'"
                : " at the end"));
  }

  private IllegalArgumentException problem(int column, String problem) {
    return new IllegalArgumentException(place + ": column " + (column + 1) + ": " + problem);
  }
}
