package dev.rocbf.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.rocbf.agent.run.RunFolder;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.io.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Exit codes, messages and files of drive, evaluate, replay and suite. */
class DrivingCommandsTest {
  private static final Path DEMO = SharedData.projectFile("scenarios/demo.yaml");
  private static final Path SOUND = SharedData.projectFile("scenarios/suite/nominal-pid.yaml");

  @TempDir Path folder;

  private Invocation drive(String out, Object... more) {
    return Invocation.of(
        Stream.concat(
                Stream.of("drive", DEMO, "--out", folder.resolve(out), "--set=state=truth"),
                Stream.of(more))
            .toArray());
  }

  @Test
  void theHostileControllerLeavesTheLaneOnlyWithoutTheFilter() {
    assertThat(drive("filtered").exited(0).out()).startsWith("PASSED");
    assertThat(drive("bare", "--filter", "none").exited(1).out())
        .startsWith("FAILED")
        .contains("max_abs_cross_track_m");
  }

  @Test
  void aRunIsReplacedOnlyWhenAsked() {
    drive("run").exited(0);
    assertThat(drive("run", "--filter", "none").exited(2).err()).contains("--force");
    assertThat(Json.read(folder.resolve("run/summary.json")).path("violations").asInt(-1)).isZero();
    drive("run", "--filter", "none", "--force").exited(1);
    assertThat(Json.read(folder.resolve("run/summary.json")).path("violations").asInt()).isOne();
  }

  @Test
  void aMistakeIsOneLineUnlessDebugging() {
    Invocation plain = drive("run", "--set", "duration=3").exited(2);
    assertThat(plain.err()).hasLineCount(1).contains("demo.yaml", "did you mean 'duration_s'");
    assertThat(plain.out()).isEmpty();
    assertThat(drive("run", "--set", "duration=3", "--debug").exited(2).err())
        .contains("\tat dev.rocbf");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void numbersAreWrittenTheSameInEveryLocale() {
    String out = drive("root").exited(0).out();
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("ar-EG"));
    try {
      assertThat(drive("other").exited(0).out().lines().findFirst())
          .isEqualTo(out.lines().findFirst());
    } finally {
      Locale.setDefault(before);
    }
    for (String file : List.of("steps.csv", "summary.json", "run.json", "route.csv")) {
      assertThat(folder.resolve("other/" + file))
          .hasSameBinaryContentAs(folder.resolve("root/" + file));
    }
  }

  @Test
  void anEvaluationsWorstEpisodeIsDrivenAgainFromItsSeed() {
    Path scenario = SharedData.projectFile("scenarios/robustness.yaml");
    Path out = folder.resolve("many");
    Invocation.of("evaluate", scenario, "--episodes", 4, "--worst", 1, "--out", out).exited(0);
    long seed = Json.read(out.resolve("summary.json")).path("worst_seeds").get(0).asLong();
    Invocation.of("drive", scenario, "--seed", seed, "--out", folder.resolve("one")).exited(0);
    assertThat(folder.resolve("one/steps.csv"))
        .hasSameBinaryContentAs(new RunFolder(out).worst(seed).steps());
  }

  @Test
  void replayFailsOnAnotherFilterUntilTheReferenceIsRefreshed() throws IOException {
    drive("run").exited(0);
    Path run = folder.resolve("run");
    Invocation.of("replay", run).exited(0);
    JsonNode barrier = Json.read(run.resolve("barrier.json"));
    ArrayNode bias = (ArrayNode) barrier.at("/function/layers/0/bias");
    bias.set(0, bias.get(0).doubleValue() + 0.01);
    Path edited = Files.writeString(folder.resolve("edited.json"), barrier.toString());
    Invocation differing = Invocation.of("replay", run, "--filter", edited).exited(1);
    assertThat(differing.out()).contains("step 0 (0.00 s), barrier: recorded");
    assertThat(differing.err()).contains("no proof");
    Invocation.of("replay", run, "--filter", edited, "--update").exited(0);
    Invocation.of("replay", run, "--filter", edited).exited(0);
  }

  @Test
  void aBrokenCaseHidesNoOtherAndSetsTheExitCode() throws IOException {
    Path broken = Files.writeString(folder.resolve("broken.yaml"), "map: [");
    Path junit = folder.resolve("suite.xml");
    assertThat(Invocation.of("suite", broken, SOUND, "--junit", junit).exited(2).out())
        .contains("ERROR", "PASSED", "1 of 2 passed");
    assertThat(junit).content().contains("tests=\"2\"", "errors=\"1\"");
  }
}
