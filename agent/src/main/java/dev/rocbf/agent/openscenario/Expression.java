package dev.rocbf.agent.openscenario;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;

/**
 * OpenSCENARIO's arithmetic and logic, as between <code>${</code> and <code>}</code>. True is 1,
 * and false is 0.
 */
final class Expression {
  private static final Pattern TOKEN =
      Pattern.compile("\\s*((?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?|\\$?[A-Za-z_]\\w*|\\S)");
  private static final int MOST_TOKENS = 500;

  private static final Map<String, DoubleUnaryOperator> OF_ONE =
      Map.ofEntries(
          Map.entry("round", x -> Math.copySign(Math.floor(Math.abs(x) + 0.5), x)),
          Map.entry("floor", Math::floor),
          Map.entry("ceil", Math::ceil),
          Map.entry("sqrt", Math::sqrt),
          Map.entry("abs", Math::abs),
          Map.entry("sign", Math::signum),
          Map.entry("sin", Math::sin),
          Map.entry("cos", Math::cos),
          Map.entry("tan", Math::tan),
          Map.entry("asin", Math::asin),
          Map.entry("acos", Math::acos),
          Map.entry("atan", Math::atan));
  private static final Map<String, DoubleBinaryOperator> OF_TWO =
      Map.of("pow", Math::pow, "min", Math::min, "max", Math::max);

  /** From the loosest to the tightest. */
  private static final List<Map<String, DoubleBinaryOperator>> OPERATORS =
      List.of(
          Map.of("or", (a, b) -> a != 0 || b != 0 ? 1 : 0),
          Map.of("and", (a, b) -> a != 0 && b != 0 ? 1 : 0),
          Map.of("+", (a, b) -> a + b, "-", (a, b) -> a - b),
          Map.of("*", (a, b) -> a * b, "/", (a, b) -> a / b, "%", (a, b) -> a % b));

  private final Deque<String> tokens = new ArrayDeque<>();
  private final ToDoubleFunction<String> parameters;

  private Expression(String text, ToDoubleFunction<String> parameters) {
    this.parameters = parameters;
    TOKEN.matcher(text).results().forEach(token -> tokens.add(token.group(1)));
  }

  /** Throws IllegalArgumentException for a mistake, and for a result that is no number. */
  static double evaluate(String text, ToDoubleFunction<String> parameters) {
    Expression expression = new Expression(text, parameters);
    if (expression.tokens.size() > MOST_TOKENS) {
      throw new IllegalArgumentException("it has more than " + MOST_TOKENS + " parts");
    }
    double value = expression.chain(0);
    expression.expect("");
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("it comes to " + value);
    }
    return value;
  }

  private double chain(int level) {
    if (level == OPERATORS.size()) {
      return term();
    }
    double value = chain(level + 1);
    for (DoubleBinaryOperator operator;
        (operator = OPERATORS.get(level).get(Objects.toString(tokens.peek(), ""))) != null; ) {
      tokens.remove();
      value = operator.applyAsDouble(value, chain(level + 1));
    }
    return value;
  }

  private double term() {
    String token = Objects.toString(tokens.poll(), "");
    DoubleUnaryOperator ofOne = OF_ONE.get(token);
    DoubleBinaryOperator ofTwo = OF_TWO.get(token);
    if (ofOne != null) {
      expect("(");
      return ofOne.applyAsDouble(until(")"));
    }
    if (ofTwo != null) {
      expect("(");
      return ofTwo.applyAsDouble(until(","), until(")"));
    }
    return switch (token) {
      case "(" -> until(")");
      case "-" -> -term();
      case "not" -> term() == 0 ? 1 : 0;
      case "true" -> 1;
      case "false" -> 0;
      case "pi" -> Math.PI;
      default -> {
        if (token.length() > 1 && token.startsWith("$")) {
          yield parameters.applyAsDouble(token.substring(1));
        }
        if (!token.matches("\\.?\\d.*")) {
          throw new IllegalArgumentException(
              token.isEmpty()
                  ? "it ends too soon"
                  : "'" + token + "' is no number, parameter or function");
        }
        yield Double.parseDouble(token);
      }
    };
  }

  private double until(String end) {
    double value = chain(0);
    expect(end);
    return value;
  }

  private void expect(String wanted) {
    String token = Objects.toString(tokens.poll(), "");
    if (!token.equals(wanted)) {
      throw new IllegalArgumentException(
          wanted.isEmpty() ? "'" + token + "' is left over" : "'" + wanted + "' is missing");
    }
  }
}
