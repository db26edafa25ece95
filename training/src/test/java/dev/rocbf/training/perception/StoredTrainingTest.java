package dev.rocbf.training.perception;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.perception.FrameFiles;
import dev.rocbf.perception.GroundView;
import dev.rocbf.perception.NetworkEstimator;
import dev.rocbf.perception.PerceptionModel;
import dev.rocbf.perception.WideView;
import dev.rocbf.training.perception.network.Architecture;
import dev.rocbf.training.perception.network.Backend;
import dev.rocbf.training.perception.network.ResNet18;
import dev.rocbf.training.perception.network.Tensor;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What training reads back: checkpoints, and the weights that it may start from. */
class StoredTrainingTest {
  @TempDir Path folder;

  @BeforeAll
  static void startBackend() {
    Backend.start(1);
  }

  @Test
  void aCheckpointOfTheFirstFormatStillOpens() {
    Checkpoint saved =
        Checkpoint.read(
            SharedData.projectFile(
                "training/src/test/resources/perception/checkpoint-1.safetensors"));
    assertThat(saved.state().step()).isEqualTo(120);
    assertThat(saved.state().epochs()).containsExactly(new Epoch(1, 0.49, 0.175));
    assertThat(valuesOf(saved.weights(), "head.bias")).containsExactly(1, 2);
    assertThat(valuesOf(saved.best(), "head.bias")).containsExactly(3, 4);
    assertThat(valuesOf(saved.optimiser(), "momentum.head.bias")).containsExactly(5, 6);
  }

  @Test
  void aCheckpointOfTheSecondFormatKeepsItsView() {
    Checkpoint saved =
        Checkpoint.read(
            SharedData.projectFile(
                "training/src/test/resources/perception/checkpoint-2.safetensors"));
    assertThat(saved.state().view())
        .isEqualTo(new GroundView(32, 96, 3, 37, 6.7, 29.9, true, null));
    assertThat(valuesOf(saved.weights(), "head.bias")).containsExactly(1, 2);
  }

  @Test
  void aCheckpointOfTheThirdFormatHasAWideView() {
    Checkpoint saved =
        Checkpoint.read(
            SharedData.projectFile(
                "training/src/test/resources/perception/checkpoint-3.safetensors"));
    assertThat(saved.state().view()).isEqualTo(WideView.common(64, 96));
    assertThat(valuesOf(saved.weights(), "head.bias")).containsExactly(1, 2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "compatibility/0.1.0/models/perception",
        "compatibility/0.2.0/models/perception",
        "perception/src/test/resources/model-3"
      })
  void everyTrainingRecordTellsWhatItWasTrainedOn(String model) {
    assertThat(TrainingRecord.placesSeenBy(PerceptionModel.read(SharedData.projectFile(model))))
        .anyMatch(place -> place.startsWith("generated-"));
  }

  @Test
  void goingOnFromAReleasedModelStartsFromItsVeryAnswers() {
    Path release = SharedData.projectFile("compatibility/0.1.0");
    Path from = release.resolve("models/perception");
    Frame frame =
        FrameFiles.read(
            release.resolve("scenarios/suite/recorded/camera-dropout/frames/000000-00000.png"));
    StartingPoint start =
        StartingPoint.of(
            new PerceptionOptions(null, 32, 96, 1, 2, null, 0.99, 1, 1, from.toString()));
    float[] outputs = start.network().predict(start.view().apply(frame, CameraSpec.DASHBOARD));
    try (NetworkEstimator released = PerceptionModel.read(from).open()) {
      assertThat((double) outputs[0])
          .isCloseTo(released.predict(frame).crossTrackM(), within(1e-4));
      assertThat(Math.exp(outputs[1])).isCloseTo(released.predict(frame).spreadM(), within(1e-4));
    }
  }

  @Test
  void aClassifierGivesItsBackboneAndItsWidth() {
    Map<String, Tensor> weights = classifier();
    ResNet18 network = startFrom(weights, null).network();
    assertThat(network.architecture().stemChannels()).isEqualTo(4);
    for (String name : List.of("layer1.0.conv1.weight", "layer4.1.conv2.weight")) {
      assertThat(valuesOf(network.weights(), name)).isEqualTo(valuesOf(weights, name));
    }
  }

  @Test
  void weightsThatDoNotFitAreRefusedByName() {
    Map<String, Tensor> weights = classifier();
    assertThatThrownBy(() -> startFrom(weights, 0.25))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("has a width of 0.0625, not 0.25");
    weights.remove("layer3.0.bn1.bias");
    assertThatThrownBy(() -> startFrom(weights, null).network())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("layer3.0.bn1.bias");
    weights.put("layer1.0.conv3.weight", new Tensor(new float[1], 1));
    assertThatThrownBy(() -> startFrom(weights, null))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("is not a ResNet18");
  }

  @Test
  void roadsThatTheStartingModelSawAreNotHeldOut() {
    List<Sample> samples =
        IntStream.range(0, 100)
            .mapToObj(
                i ->
                    new Sample(
                        folder,
                        i + ".png",
                        CameraSpec.DASHBOARD,
                        0,
                        0,
                        0,
                        null,
                        true,
                        "map" + i / 50 + "/road/" + i))
            .toList();
    Split split = Split.of(samples, Set.of("map0"));
    assertThat(split.calibration()).isNotEmpty().allMatch(sample -> sample.map().equals("map1"));
    assertThat(split.validation()).isNotEmpty().allMatch(sample -> sample.map().equals("map1"));
    assertThatThrownBy(() -> Split.of(samples, Set.of("map0", "map1")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("leaves none for its bound");
  }

  private static Map<String, Tensor> classifier() {
    Map<String, Tensor> weights = new ResNet18(new Architecture(4, 32, 32), 7).weights();
    weights.keySet().removeIf(name -> name.startsWith("head."));
    weights.put("fc.bias", new Tensor(new float[1000], 1000));
    return weights;
  }

  private StartingPoint startFrom(Map<String, Tensor> weights, @Nullable Double width) {
    Path file = folder.resolve("model.safetensors");
    new SafeTensors(weights, Map.of()).write(file);
    return StartingPoint.of(
        new PerceptionOptions(width, 32, 96, 1, 2, null, 0.99, 1, 1, file.toString()));
  }

  private static float[] valuesOf(Map<String, Tensor> arrays, String name) {
    return Objects.requireNonNull(arrays.get(name)).values();
  }
}
