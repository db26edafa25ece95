package dev.rocbf.training.demonstration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.barrier.Region;
import dev.rocbf.core.io.AtomicFiles;
import dev.rocbf.core.model.LaneState;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DemonstrationsTest {
  private static final Demonstrations DRIVEN =
      SyntheticCar.DEFAULT.demonstrate(20, new Region(0.8, 0.3), 1);

  @TempDir Path folder;
  private final List<String> paper = SyntheticCar.csv(DRIVEN, SyntheticCar.PAPER_HEADER, false);

  @Test
  void thePapersColumnsWithNoTimeGiveTheEpisodesAndTheTick() {
    Demonstrations read = read(paper);

    assertThat(read.timed()).isTrue();
    assertThat(read.episodes()).hasSize(20).allMatch(episode -> episode.size() == 30);
    List<Sample> episode = read.episodes().get(7);
    assertThat(episode.get(1).timeS() - episode.get(0).timeS())
        .isCloseTo(SyntheticCar.TICK_S, within(5e-4));
    assertThat(episode.get(9).state())
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-6, Double.class)
        .isEqualTo(DRIVEN.episodes().get(7).get(9).state());
    assertThat(read).isEqualTo(read(SyntheticCar.csv(DRIVEN, SyntheticCar.OUR_HEADER, false)));
  }

  @Test
  void aSpreadsheetsExportReadsTheSame() {
    Demonstrations plain = read(paper);
    List<String> lines = new ArrayList<>(List.of("Drives of 3 May", ""));
    for (int i = 0; i < paper.size(); i++) {
      lines.add(
          (i == 0 ? "" : i)
              + ";"
              + paper.get(i).toUpperCase(Locale.ROOT).replace(',', ';').replace('.', ','));
    }
    Path file = folder.resolve("table.csv");
    AtomicFiles.write(file, String.join("\r\n", lines).getBytes(StandardCharsets.UTF_16));
    assertThat(Demonstrations.read(List.of(file), 0, Progress.NONE)).isEqualTo(plain);
  }

  @Test
  void shuffledRowsAreUntimed() {
    Collections.shuffle(paper.subList(1, paper.size()), new Random(1));
    Demonstrations read = read(paper);
    assertThat(read.timed()).isFalse();
    assertThat(read.rows()).isEqualTo(600);
  }

  @Test
  void aMirroredSampleSteersTheOtherWay() {
    assertThat(new Sample(1, new LaneState(5, -3, 0.2, 0.1, 0.05), 0.3, true).mirrored())
        .isEqualTo(new Sample(1, new LaneState(5, -3, -0.2, -0.1, -0.05), -0.3, true));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          5,-3,NaN,0,0,0   | cte     | NaN
          5,-3,,0,0,0      | cte     | line 4
          5,-3,0,12.5,0,0  | theta_e | radians, not degrees
          5,-3,0,0,0,35    | input   | tan(steering angle)
          """)
  void aBadValueIsNamedWithWhatToDo(String row, String column, String advice) {
    paper.set(3, row);
    assertThatThrownBy(() -> read(paper))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("table.csv", column, advice);
  }

  @Test
  void missingDataAreNamed() {
    assertThatThrownBy(() -> read(paper.subList(0, 1))).hasMessageContaining("no rows");
    assertThatThrownBy(() -> read(List.of("speed(m/s),d,cte,theta_e,input", "1,2,3,0,0")))
        .hasMessageContaining("dphi_t");
    assertThatThrownBy(() -> Demonstrations.read(List.of(folder), 0, Progress.NONE))
        .hasMessageContaining("has no steps.csv");
  }

  private Demonstrations read(List<String> lines) {
    Path file = folder.resolve("table.csv");
    AtomicFiles.write(file, String.join("\n", lines));
    return Demonstrations.read(List.of(file), 0, Progress.NONE);
  }
}
