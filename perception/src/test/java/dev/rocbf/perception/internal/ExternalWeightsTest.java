package dev.rocbf.perception.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.SharedData;
import dev.rocbf.perception.LaneNetwork;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The sample was saved by the onnx package. It gives {@code input . [1, 2, 3] / 100 + 0.25}, with
 * an initializer and a Constant's attribute at two offsets of weights.bin.
 */
class ExternalWeightsTest {
  private static final Path SAMPLE =
      SharedData.projectFile("perception/src/test/resources/external-weights");

  @TempDir Path root;
  private Path model;
  private Path weights;

  @BeforeEach
  void copySample() throws IOException {
    Path folder = Files.createDirectory(root.resolve("net"));
    model = Files.copy(SAMPLE.resolve("net.onnx"), folder.resolve("net.onnx"));
    weights = Files.copy(SAMPLE.resolve("weights.bin"), folder.resolve("weights.bin"));
  }

  private byte[] inlined() throws IOException {
    return ExternalWeights.inlined(Files.readAllBytes(model), model);
  }

  @Test
  void theResultRunsWithoutTheOtherFile() throws IOException {
    byte[] whole = inlined();
    Files.delete(weights);
    try (LaneNetwork network = LaneNetwork.open(whole, model)) {
      assertThat(network.predict(new float[] {1, 2, 4}, 1, 1).crossTrackM())
          .isCloseTo(0.42, within(1e-6));
    }
    assertThat(ExternalWeights.inlined(whole, model)).isSameAs(whole);
  }

  @Test
  void whatIsNoModelIsLeftForTheRuntimeToRefuse() throws IOException {
    byte[] cut = Arrays.copyOf(Files.readAllBytes(model), 40);
    assertThat(ExternalWeights.inlined(cut, model)).isSameAs(cut);
  }

  @Test
  void missingOrShortWeightsAreNamed() throws IOException {
    Files.write(weights, new byte[3]);
    assertThatThrownBy(this::inlined).hasMessageContainingAll("net.onnx", "weights.bin is shorter");
    Files.delete(weights);
    assertThatThrownBy(this::inlined).hasMessageContainingAll("weights.bin", "not beside it");
  }

  @Test
  void weightsOutsideTheFolderAreNotRead() throws IOException {
    Path outside = Files.move(weights, root.resolve("ghts.bin"));
    Files.createSymbolicLink(weights, outside);
    assertThatThrownBy(this::inlined).hasMessageContaining("outside its own folder");

    // A name of the same length keeps the protobuf sound.
    String text = Files.readString(model, StandardCharsets.ISO_8859_1);
    Files.writeString(
        model, text.replace("weights.bin", "../ghts.bin"), StandardCharsets.ISO_8859_1);
    assertThatThrownBy(this::inlined)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("outside its own folder");
  }
}
