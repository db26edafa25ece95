package dev.rocbf.core.barrier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.AtomicFiles;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.model.LaneState;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BarrierFileTest {
  @TempDir Path folder;
  private final ObjectNode sample = (ObjectNode) Json.read(TestBarriers.sampleFile());

  @Test
  void theVersion1SampleKeepsItsProofAndIsWrittenBackAsItWas() {
    Barrier barrier = TestBarriers.sample();
    assertThat(barrier.proved()).isTrue();
    assertThat(barrier.limitM()).isEqualTo(0.85);
    assertThat(barrier.estimationErrorM()).isEqualTo(0.1);
    barrier.write(folder.resolve("copy.json"));
    assertThat(Json.read(folder.resolve("copy.json"))).isEqualTo(sample);
  }

  @Test
  void fourierFeaturesAndThePapersMarginSurviveTheFile() {
    Barrier barrier =
        new Barrier(
            TestBarriers.sample()
                .specification()
                .withEstimation(new Estimation.Lipschitz(0.5, 0.1, 0.2)),
            TestBarriers.randomNetwork(Activation.COSINE, new Random(1), 9));
    barrier.write(folder.resolve("fourier.json"));
    Barrier read = Barrier.read(folder.resolve("fourier.json"));
    LaneState x = TestBarriers.randomState(new Random(2));
    assertThat(read.specification()).isEqualTo(barrier.specification());
    assertThat(read.value(x)).isEqualTo(barrier.value(x));
    assertThat(read.proved()).isFalse();
  }

  @Test
  void theLeastChangeToAnyNumberLosesTheProof() {
    List<String> places = new ArrayList<>();
    findNumbers(sample, "", places);
    places.remove("/version");
    assertThat(places).hasSizeGreaterThan(90);
    for (String place : places) {
      JsonNode old = sample.at(place);
      JsonNode changed =
          old.isInt()
              ? sample.numberNode(old.asInt() + 1)
              : sample.numberNode(Math.nextUp(old.asDouble()));
      assertThat(read(edited(place, changed)).proved()).as(place).isFalse();
    }
    assertThat(read(edited("/function/type", sample.textNode("fourier"))).proved()).isFalse();
  }

  @Test
  void anotherLayoutOfTheSameContentKeepsTheProof() {
    Map<String, JsonNode> sorted = new HashMap<>();
    edited("/alpha", sample.numberNode(1))
        .properties()
        .forEach(entry -> sorted.put(entry.getKey(), entry.getValue()));
    String text = "\uFEFF" + sample.objectNode().setAll(sorted).toString().replace(",", ",\r\n");
    AtomicFiles.write(folder.resolve("other.json"), text);
    assertThat(Barrier.read(folder.resolve("other.json")).proved()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /version                    | 99       | newer
          /vehicle                    | 7        | blueprint
          /alpha                      | null     | alpha
          /model/errors/drift/speed   | -1       | errors.drift must be 0 or more
          /envelope/speed_mps         | [7, 3]   | [low, high]
          /envelope/speed_mps         | [0, 7]   | cannot steer
          /envelope/cross_track_m     | [-0.5, 1]| must reach past the limit
          /estimation/steps           | 1000     | steps must be from 1 to 64
          /function/offset            | [1]      | 4 numbers each
          /function/layers/0/bias     | [1]      | 8 rows of weights and 1 biases
          /function/layers/1/weights/0| [1, 2]   | row of 2 weights for 8 inputs
          /function/layers            | []       | needs layers
          /state/0                    | "speed"  | in this order
          /alpah                      | 1        | alpha
          """)
  void aMistakeIsNamedWithItsFile(String place, String json, String message) {
    AtomicFiles.write(folder.resolve("value.json"), json);
    ObjectNode broken = edited(place, Json.read(folder.resolve("value.json")));
    assertThatThrownBy(() -> read(broken))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("edited.json", message);
  }

  @Test
  void aMissingBoundIsNotTakenAsZero() {
    ObjectNode root = sample.deepCopy();
    root.withObject("/model/errors/input").remove("heading_error");
    assertThatThrownBy(() -> read(root))
        .hasMessageContainingAll("model.errors.input.heading_error", "needed");
  }

  private ObjectNode edited(String place, JsonNode value) {
    ObjectNode root = sample.deepCopy();
    JsonPointer pointer = JsonPointer.compile(place);
    if (root.at(pointer.head()) instanceof ArrayNode array) {
      array.set(pointer.last().getMatchingIndex(), value);
    } else {
      ((ObjectNode) root.at(pointer.head())).set(pointer.last().getMatchingProperty(), value);
    }
    return root;
  }

  private Barrier read(JsonNode root) {
    Json.write(folder.resolve("edited.json"), root);
    return Barrier.read(folder.resolve("edited.json"));
  }

  private static void findNumbers(JsonNode node, String place, List<String> places) {
    if (node.isNumber()) {
      places.add(place);
    }
    node.properties()
        .forEach(entry -> findNumbers(entry.getValue(), place + "/" + entry.getKey(), places));
    for (int i = 0; node.isArray() && i < node.size(); i++) {
      findNumbers(node.get(i), place + "/" + i, places);
    }
  }
}
