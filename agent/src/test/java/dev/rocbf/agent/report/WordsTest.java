package dev.rocbf.agent.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"0.4 | 0 m", "999.5 | 1,000 m", "58442288.39 | 58,442,288 m", "NaN | -"})
  void distancesAreWholeMetresInGroupsOfThreeDigits(double metres, String expected) {
    assertThat(Words.distance(metres)).isEqualTo(expected);
  }
}
