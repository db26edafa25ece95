package dev.rocbf.core.system.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.core.system.Term;
import dev.rocbf.core.system.TestSystems;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TermParserTest {
  private final Random random = new Random(1);

  /** An expression of x and y, as text and as Java works it out. */
  private record Drawn(Term term, DoubleBinaryOperator value) {
    Drawn of(String function, DoubleUnaryOperator meaning) {
      return new Drawn(
          Term.call(function, term), (x, y) -> meaning.applyAsDouble(value.applyAsDouble(x, y)));
    }

    Drawn with(Drawn other, BiFunction<Term, Term, Term> join, DoubleBinaryOperator meaning) {
      return new Drawn(
          join.apply(term, other.term),
          (x, y) ->
              meaning.applyAsDouble(value.applyAsDouble(x, y), other.value.applyAsDouble(x, y)));
    }
  }

  private Drawn draw(int depth) {
    if (depth == 0) {
      double number = Math.rint(random.nextDouble(-30, 30)) / 10;
      return List.of(
              new Drawn(Term.of("x"), (x, y) -> x),
              new Drawn(Term.of("Y"), (x, y) -> y),
              new Drawn(Term.of(number), (x, y) -> number))
          .get(random.nextInt(3));
    }
    Drawn a = draw(depth - 1);
    Drawn b = draw(random.nextInt(depth));
    int power = random.nextInt(-3, 6);
    return switch (random.nextInt(16)) {
      case 0 -> a.with(b, Term::plus, Double::sum);
      case 1 -> a.with(b, Term::minus, (p, q) -> p - q);
      case 2, 3 -> a.with(b, Term::times, (p, q) -> p * q);
      case 4 -> a.with(b, Term::over, (p, q) -> p / q);
      case 5 -> a.with(b, (p, q) -> p.power(power), (p, q) -> Math.pow(p, power));
      case 6 -> a.with(b, (p, q) -> Term.call("min", p, q), Math::min);
      case 7 -> a.with(b, (p, q) -> Term.call("max", p, q), Math::max);
      case 8 -> a.of("sin", Math::sin);
      case 9 -> a.of("cos", Math::cos);
      case 10 -> random.nextBoolean() ? a.of("tan", Math::tan) : a.of("atan", Math::atan);
      case 11 -> a.of("tanh", Math::tanh);
      case 12 -> a.of("exp", Math::exp);
      case 13 -> a.of("log", Math::log);
      case 14 -> a.of("sqrt", p -> Math.sqrt(Math.max(0, p)));
      default -> a.of("abs", Math::abs);
    };
  }

  private static Expressions parse(String text) {
    Tape tape = new Tape();
    Map<String, TermParser.Affine> names =
        Map.of(
            "x",
            TermParser.Affine.of(tape.variable(0)),
            "y",
            TermParser.Affine.of(tape.variable(1)));
    return new Expressions(
        tape, 2, TermParser.parse(tape, names, new ArrayList<>(), "here", text).drift());
  }

  @Test
  void anExpressionHasJavasValueAndLiesWithinItsEnclosure() {
    int enclosed = 0;
    for (int trial = 0; trial < 6000; trial++) {
      Drawn drawn = draw(1 + trial % 3);
      Expressions parsed = parse(drawn.term.toString());
      double[] centre = random.doubles(2, -3, 3).toArray();
      double radius = Math.pow(10, random.nextDouble(-3, 0.3));
      Hyperbox box =
          new Hyperbox(2)
              .set(
                  new double[] {centre[0] - radius, centre[1] - radius / 2},
                  new double[] {centre[0] + radius, centre[1] + radius / 2});
      Form form = parsed.over(box)[0];
      for (int sample = 0; sample < 10 && form.size() < 1e4; sample++) {
        double[] e =
            random.doubles(2, -2, 2).map(share -> Math.max(-1, Math.min(1, share))).toArray();
        double[] point = {centre[0] + e[0] * radius, centre[1] + e[1] * radius / 2};
        double wanted = drawn.value.applyAsDouble(point[0], point[1]);
        // Such as the sine of a huge number says nothing of either side.
        if (Math.abs(
                drawn.value.applyAsDouble(point[0] * (1 + 1e-12), point[1] * (1 + 1e-12)) - wanted)
            < 1e-7) {
          assertThat(parsed.at(point)[0]).as("%s", drawn.term).isCloseTo(wanted, within(1e-6));
          assertThat(wanted)
              .as("%s", drawn.term)
              .isCloseTo(
                  form.centre + form.slopes[0] * e[0] + form.slopes[1] * e[1],
                  within(form.rest + 1e-9));
          enclosed++;
        }
      }
    }
    assertThat(enclosed).isGreaterThan(45_000);
  }

  @Test
  void theRestShrinksWithTheSquareOfTheBox() {
    Expressions parsed = parse("sin(x * y) / (2 + x^2) + exp(y) * sqrt(x)");
    double[] rests =
        DoubleStream.of(0.01, 0.001)
            .map(
                radius ->
                    parsed
                        .over(
                            new Hyperbox(2)
                                .set(
                                    new double[] {1 - radius, -radius},
                                    new double[] {1 + radius, radius}))[0]
                        .rest)
            .toArray();
    assertThat(rests[0] / rests[1]).isBetween(90.0, 110.0);
  }

  @ParameterizedTest
  @CsvSource({
    "-x^2, -4",
    "2^-x, 0.25",
    "2^3^2, 512",
    "x**3, 8",
    "8 / x / x, 2",
    "1 - x - y, -4",
    "1.5e1 + .5, 15.5",
    "x^y, 8",
    "'max(x, y, 1)', 3",
    "−x * -y, 6"
  })
  void operatorsBindAsInMathematics(String text, double value) {
    assertThat(parse(text).at(new double[] {2, 3})[0]).isCloseTo(value, within(1e-9));
  }

  @Test
  void anyTextIsReadOrRefusedByItsPlace() {
    String[] tokens = {
      "x", "z", "1", "1e999", ".", "+", "-", "*", "/", "^", "(", ")", ",", "sin(", "max(", " ", "İ",
      "😀", "'", ";"
    };
    int refused = 0;
    for (int trial = 0; trial < 20_000; trial++) {
      String text =
          random
              .ints(random.nextInt(9), 0, tokens.length)
              .mapToObj(i -> tokens[i])
              .collect(Collectors.joining());
      try {
        assertThat(parse(text).at(new double[2])).hasSize(1);
      } catch (IllegalArgumentException e) {
        assertThat(e).hasMessageStartingWith("here: column ");
        refused++;
      }
    }
    assertThat(refused).isBetween(15_000, 19_800);
  }

  @Test
  void sizeAndNestingAreLimited() {
    assertThat(parse("x" + "+x".repeat(999)).at(new double[] {1, 0})[0]).isEqualTo(1000);
    assertThatThrownBy(() -> parse("x" + "+x".repeat(1000)))
        .hasMessageContaining("longer than 2000");
    for (String deep :
        List.of(
            "(".repeat(900) + "x" + ")".repeat(900),
            "-".repeat(900) + "x",
            "x^".repeat(900) + "x")) {
      assertThatThrownBy(() -> parse(deep)).hasMessageContaining("nested more than 40");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "u + 2 * speed|dynamics.x: column 9: unknown name 'speed'",
        "x + u * u|dynamics.x: column 5: 'u * u' is not affine in the inputs",
        "cos(u)|'cos(u)' is not affine",
        "x / u|'x / u' is not affine",
        "u^2|'u^2' is not affine",
        "u / (x - 0.3)|dynamics.x: the divisor '(x - 0.3)' can be zero: see near x = 0.3",
        "u / x^2|can be zero",
        "u + log(x + 1)|'log(x + 1)' needs an argument above zero",
        "u + tan(x)|the cosine in 'tan(x)' can be zero",
        "u + system(x)|unknown function 'system'",
        "2 u|column 3: an operator is needed, not 'u'",
        "x|no input appears"
      })
  void aMistakeInASystemIsNamedWithItsPlace(String rate, String message) {
    assertThatThrownBy(
            () ->
                TestSystems.parsed(
                    "{'state': {'x': [-2, 2]}, 'input': {'u': [-1, 1]}, 'dynamics': {'x': '"
                        + rate
                        + "'}, 'safe': '1 - x'}"))
        .hasMessageContaining(message);
  }

  @Test
  void ratesAreSplitIntoTheirDriftAndTheirGains() {
    ParsedSystem plant =
        TestSystems.parsed(
            "{'state': {'x': ['-pi', 'pi']}, 'input': {'u': [-1, 1], 'w': [0, 1]}, 'constants': {'m': 4}, 'dynamics': {'x': '(x - 2 * (u - x * w)) / (m + sin(x)^2)'}, 'safe': '1 - x'}");
    double mass = 4 + Math.pow(Math.sin(1.5), 2);
    assertThat(plant.rates().at(new double[] {1.5}))
        .containsExactly(new double[] {1.5 / mass, -2 / mass, 3 / mass}, within(1e-15));
  }
}
