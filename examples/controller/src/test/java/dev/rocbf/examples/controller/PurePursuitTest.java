package dev.rocbf.examples.controller;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.agent.episode.Score;
import dev.rocbf.agent.run.RecordedRun;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PurePursuitTest {
  private static final Path HOME = Path.of(System.getProperty("rocbf.home"));

  @Test
  void itDrivesInPlaceOfTheScenariosHostileController(@TempDir Path out) {
    Score score =
        PurePursuit.drive(
            HOME.resolve("scenarios/suite/bend-right.yaml"), HOME.resolve("models"), out);
    assertThat(score.broken()).isEmpty();
    assertThat(score.summary().maxAbsCrossTrackM()).isLessThan(0.15);
    assertThat(RecordedRun.read(out).info().customNominal()).isTrue();
  }
}
