package dev.rocbf.agent.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rocbf.core.BadInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioTest {
  private static final String SAMPLE =
      """
      map: maps/loop.xodr
      route: {road: 20, lane: -1, s_m: 5, length_m: 200}
      start:
        cross_track_m: [-0.4, 0.4]
        heading_error_rad: 0.1
      state: truth
      nominal: {type: constant, steer_tan: 0.5}
      expect: {max_abs_cross_track_m: 0.7, max_collisions: null}
      """;

  @TempDir Path folder;

  private Scenario read(String text, Charset charset) throws IOException {
    return Scenario.read(Files.write(folder.resolve("s.yaml"), text.getBytes(charset)));
  }

  private Scenario read(String text) throws IOException {
    return read(text, StandardCharsets.UTF_8);
  }

  @Test
  void readsValuesRangesAndDefaults() throws IOException {
    Settings settings = read(SAMPLE).settings();
    assertThat(settings.route().road()).isEqualTo("20");
    assertThat(settings.start().crossTrackM()).isEqualTo(new Span(-0.4, 0.4));
    assertThat(settings.start().headingErrorRad()).isEqualTo(new Span(0.1, 0.1));
    assertThat(settings.nominal().type()).isEqualTo(NominalSpec.Type.CONSTANT);
    assertThat(settings.expect().maxAbsCrossTrackM()).isEqualTo(0.7);
    assertThat(settings.expect().maxCollisions()).isNull();
    assertThat(settings.durationS()).isEqualTo(40);
    assertThat(settings.filter()).isEqualTo("default");
  }

  @Test
  void savedAnyWayItIsTheSameScenario() throws IOException {
    Settings plain = read(SAMPLE).settings();
    for (String text :
        List.of(
            "\uFEFF" + SAMPLE,
            SAMPLE.replace("\n", "\r\n"),
            SAMPLE.replace("\n", "\n\n"),
            "# A title\n---\n" + SAMPLE,
            SAMPLE.replace("state: truth", "State: TRUTH"),
            SAMPLE.replace("rad: 0.1", "rad: 0,1"))) {
      for (Charset charset :
          List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
        assertThat(read(text, charset).settings()).as("%s in %s", text, charset).isEqualTo(plain);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      nominal:                  | nominel:                     | nominel: unknown key; did you mean 'nominal'
      steer_tan                 | steer_tam                    | nominal.steer_tam: unknown key; did you mean 'steer_tan'
      max_collisions: null      | max_colisions: 1             | did you mean 'max_collisions'
      type: constant            | type: hostile                | nominal.type: one of [zero, constant
      [-0.4, 0.4]               | [0.4, -0.4]                  | start.cross_track_m: a range is [low, high]
      steer_tan: 0.5            | steer_tan: 0,5               | write the number with a decimal point
      steer_tan: 0.5            | steer_tan: much              | nominal.steer_tan: a number is needed
      state: truth              | duration_s: -1               | duration_s must be
      state: truth              | duration_s: .nan             | line 6
      state: truth              | weather: ClearNon            | did you mean 'ClearNoon'
      state: truth              | estimation_error: worst      | needs state: truth
      state: truth              | version: 2                   | upgrade rocbf
      state: truth              | map: other.xodr              | map
      map: maps/loop.xodr       | seed: 2                      | map: is missing
      'road: 20, '              | ''                           | give one of
      state: truth              | 'state: [truth'              | not valid YAML
      """)
  void aMistakeNamesTheFileAndTheCause(String right, String wrong, String cause) {
    assertThatThrownBy(() -> read(SAMPLE.replace(right, wrong)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("s.yaml")
        .hasMessageContaining(cause);
  }

  @Test
  void refusesWhatIsTooDeepOrTooLarge() {
    assertThatThrownBy(() -> read(SAMPLE + "seed: " + "[".repeat(5000)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("depth");
    assertThatThrownBy(() -> read(SAMPLE + "# padding\n".repeat(200_000)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("limit of 1 MB");
  }

  @Test
  void aScenarioWrittenElsewhereStillFindsItsFiles() throws IOException {
    Scenario scenario = read(SAMPLE + "filter: my barrier.json\n");
    Path run = Files.createDirectories(folder.resolve("runs/one"));
    Scenario moved = Scenario.of(scenario.treeFor(run), run.resolve("run.json"));
    assertThat(moved.settings().filter()).isEqualTo("../../my barrier.json");
    assertThat(moved.settings().map().sources())
        .containsExactly(new MapSpec.File("../../maps/loop.xodr"));
    assertThat(moved.settings().expect()).isEqualTo(scenario.settings().expect());
  }

  @Test
  void theFingerprintFollowsTheContentOfTheMap() throws IOException {
    Path map = Files.createDirectories(folder.resolve("maps")).resolve("loop.xodr");
    Files.writeString(map, "one");
    String before = read(SAMPLE).fingerprint();
    assertThat(read("# remark\n" + SAMPLE).fingerprint()).isEqualTo(before);
    Files.writeString(map, "another");
    assertThat(read(SAMPLE).fingerprint()).isNotEqualTo(before);
  }
}
