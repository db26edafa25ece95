package dev.rocbf.agent.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.rocbf.agent.Fixtures;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.io.Json;
import dev.rocbf.simulator.StandInOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the published schema to the reader, through an independent validator. */
class SchemaTest {
  private static final JsonNode DOCUMENT =
      Json.read(SharedData.projectFile("scenarios/scenario.schema.json"));
  private static final Schema SCHEMA =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(DOCUMENT);

  static List<Path> bundled() throws IOException {
    try (Stream<Path> files = Files.walk(SharedData.projectFile("scenarios"))) {
      return files.filter(file -> file.toString().endsWith(".yaml")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("bundled")
  void acceptsABundledScenarioAsWrittenAndAsResolved(Path file) throws IOException {
    assertThat(SCHEMA.validate(Files.readString(file), InputFormat.YAML)).isEmpty();
    assertThat(SCHEMA.validate(Json.tree(Scenario.read(file).settings()))).isEmpty();
  }

  @Test
  void knowsEveryKeyAndPreset() {
    ObjectNode full =
        (ObjectNode)
            Json.tree(
                Fixtures.demo(
                        "camera=default",
                        "weather=random",
                        "episodes=2",
                        "vehicle=vehicle.mini.cooper_s")
                    .settings());
    full.set("stand_in", Json.tree(StandInOptions.DEFAULT));
    assertThat(SCHEMA.validate(full)).isEmpty();
    assertThat(DOCUMENT.path("properties").fieldNames())
        .toIterable()
        .filteredOn(key -> !key.equals("$schema"))
        .containsExactlyInAnyOrderElementsOf(Json.keysOf(Settings.class));
  }

  @Test
  void statesTheDefaultsThatTheReaderUses() {
    List<String> checked = new ArrayList<>();
    compareDefaults(DOCUMENT, Settings.defaults(), checked);
    assertThat(checked).contains("duration_s", "frame_every", "stop");
  }

  private static void compareDefaults(JsonNode schema, JsonNode defaults, List<String> checked) {
    for (Map.Entry<String, JsonNode> key : schema.path("properties").properties()) {
      JsonNode actual = defaults.path(key.getKey());
      JsonNode stated = key.getValue().path("default");
      if (!stated.isMissingNode() && !actual.isMissingNode()) {
        assertThat(stated.isNumber() ? (Object) stated.asDouble() : stated.asText())
            .as(key.getKey())
            .isEqualTo(stated.isNumber() ? (Object) actual.asDouble() : actual.asText());
        checked.add(key.getKey());
      }
      compareDefaults(key.getValue(), actual, checked);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nominel: pid",
        "nominal: {type: hostile}",
        "start: {speed_mps: [1, 2, 3]}",
        "tick_s: 1",
        "expect: {max_colisions: 0}"
      })
  void refusesWhatTheReaderRefuses(String line) {
    String text = "map: Town06\nroute: random\n" + line;
    assertThat(SCHEMA.validate(text, InputFormat.YAML)).isNotEmpty();
    assertThatThrownBy(() -> Scenario.of(ScenarioYaml.parse(text, "s"), Path.of("s")))
        .isInstanceOf(BadInputException.class);
  }
}
