package dev.rocbf.agent.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rocbf.agent.Fixtures;
import dev.rocbf.agent.collect.Collect;
import dev.rocbf.agent.episode.Ending;
import dev.rocbf.agent.episode.Summary;
import dev.rocbf.agent.evaluate.Evaluation;
import dev.rocbf.agent.evaluate.ListedEpisode;
import dev.rocbf.agent.evaluate.RecordedEvaluation;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.suite.CaseResult;
import dev.rocbf.agent.suite.ResultFile;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.core.Progress;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.io.AtomicFiles;
import dev.rocbf.core.io.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Folders as each version of the formats wrote them. They are never regenerated. */
@ParameterizedClass
@ValueSource(ints = {1, 2, 3})
class StoredSamplesTest {
  private static final Path SAMPLES = SharedData.projectFile("agent/src/test/resources/samples");

  @Parameter int version;
  @TempDir Path folder;
  private Scenario scenario;

  @BeforeEach
  void copySamples() throws IOException {
    Path samples = SAMPLES.resolve("v" + version);
    try (Stream<Path> files = Files.walk(samples)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        AtomicFiles.write(folder.resolve(samples.relativize(file)), Files.readAllBytes(file));
      }
    }
    scenario = Scenario.read(folder.resolve("scenario.yaml"));
  }

  @Test
  void aDriveOpensWhole() {
    RecordedRun run = RecordedRun.read(folder.resolve("drive"));
    assertThat(run.steps().numbers("time_s")).containsExactly(0, 0.05, 0.1);
    assertThat(run.plan().start().crossTrackM()).isEqualTo(0.25);
    assertThat(run.score().ending()).isEqualTo(Ending.DURATION);
    assertThat(run.frame(2).widthPx()).isEqualTo(16);
    assertThat(run.folder().readTiming().longestDecisionS()).isPositive();
    assertThat(run.scenario().fingerprint()).isEqualTo(scenario.fingerprint());
  }

  @Test
  void whatVersionOneLacksIsEstimatedOrAbsent() {
    RecordedRun run = RecordedRun.read(folder.resolve("drive"));
    assertThat(run.info().vehicle().lengthM()).isCloseTo(3.7, within(0.02));
    assertThat(run.info().vehicle().heightM() == 1.5).isEqualTo(version == 1);
    assertThat(run.score().summary().minBodyClearanceM() == null).isEqualTo(version == 1);
    assertThat(run.score().summary().redrawnStarts()).isZero();
    assertThat(run.info().shielded()).isFalse();
    assertThat(run.score().summary().refutedClaims()).isEqualTo(version < 3 ? null : 0L);
    assertThat(run.steps().has("claim")).isEqualTo(version == 3);
    assertThat(RecordedEvaluation.read(SAMPLES.resolve("v3/filtered")).meanFilterTimeS())
        .isPositive();
    assertThat(RunInfo.read(new RunFolder(SAMPLES.resolve("v2/shield"))).shielded()).isTrue();
  }

  @Test
  void anEvaluationOpensAndOneThatWasCutGoesOnWithoutDrivingAgain() throws IOException {
    Path out = folder.resolve("evaluate");
    RecordedEvaluation stored = RecordedEvaluation.read(out);
    List<Long> seeds = new ArrayList<>();
    ListedEpisode.forEach(stored.folder(), episode -> seeds.add(episode.seed()));
    assertThat(seeds).containsExactly(1L, 2L);
    Files.delete(stored.folder().summary());
    try (Agent agent = Agent.load(scenario, Fixtures.MODELS)) {
      assertThat(
              Evaluation.run(
                  agent,
                  Fleet.of(Fixtures.failingOn(step -> true)),
                  out,
                  new Evaluation.Options(2, 0, false),
                  Progress.NONE))
          .isEqualTo(stored.summary());
    }
  }

  @Test
  void aCollectionThatWasCutGoesOnWithoutDrivingAgain() throws IOException {
    RunFolder out = new RunFolder(folder.resolve("collect"));
    Summary stored = out.readSummary();
    Files.delete(out.summary());
    assertThat(
            Collect.run(
                scenario,
                Fleet.of(Fixtures.failingOn(step -> true)),
                out.path(),
                false,
                Progress.NONE))
        .isEqualTo(stored);
    assertThat(stored.steps()).isEqualTo(6);
  }

  @Test
  void suiteResultsKeepEveryKeyOfTheSample() {
    Path now = folder.resolve("now.json");
    JsonNode sample = Json.read(SAMPLES.resolve("v1/suite.json"));
    ResultFile.JSON.write(
        now, List.of(Json.bind(sample.at("/cases/0"), CaseResult.class, now, "")));
    assertThat(Json.read(now)).isEqualTo(sample);
  }

  @Test
  void aNewerVersionIsRefusedByName() throws IOException {
    Path info = folder.resolve("drive/run.json");
    Files.writeString(
        info, Files.readString(info).replaceFirst("\"version\": " + version, "\"version\": 99"));
    assertThatThrownBy(() -> RecordedRun.read(folder.resolve("drive")))
        .hasMessageContainingAll("run.json", "99", "upgrade rocbf");
  }
}
