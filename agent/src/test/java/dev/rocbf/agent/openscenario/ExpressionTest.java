package dev.rocbf.agent.openscenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1 + 2 * 3; 7",
        "(1 + 2) * 3; 9",
        "8 / 4 / 2; 1",
        "2 - 3 - 4; -5",
        "-$a * -2; 10",
        "7 % 4; 3",
        "pow(2, $a) + sqrt(16); 36",
        "round(2.5) + floor(-0.5) + ceil(.1); 3",
        "1e2 - max(1, min(2, 3)); 98",
        "not false and (false or true); 1"
      })
  void hasTheUsualPrecedence(String text, double value) {
    assertThat(Expression.evaluate(text, name -> 5)).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1 +; ends too soon",
        "(1; ')' is missing",
        "1 2; left over",
        "exec(1); 'exec' is no",
        "1 / 0; Infinity",
        "sqrt(-1); NaN"
      })
  void saysWhatIsWrong(String text, String words) {
    assertThatThrownBy(() -> Expression.evaluate(text, name -> 5)).hasMessageContaining(words);
  }

  @Test
  void anyTextGivesANumberOrAnErrorOfItsOwn() {
    SplittableRandom random = new SplittableRandom(1);
    List<String> parts =
        List.of("(", ")", "-", "*", ",", "1", "2.", ".", "$", "$a", "pow", "not", "e", " ");
    int numbers = 0;
    for (int trial = 0; trial < 20_000; trial++) {
      String text =
          random
              .ints(random.nextInt(7), 0, parts.size())
              .mapToObj(parts::get)
              .collect(Collectors.joining());
      try {
        assertThat(Expression.evaluate(text, name -> 5)).isFinite();
        numbers++;
      } catch (IllegalArgumentException e) {
        assertThat(e).isExactlyInstanceOf(IllegalArgumentException.class);
      }
    }
    assertThat(numbers).isGreaterThan(200);
    assertThatThrownBy(() -> Expression.evaluate("(".repeat(100_000), name -> 5))
        .hasMessageContaining("more than");
  }
}
