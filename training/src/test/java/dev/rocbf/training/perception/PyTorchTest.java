package dev.rocbf.training.perception;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.rocbf.training.perception.network.Backend;
import dev.rocbf.training.perception.network.ResNet18;
import dev.rocbf.training.perception.network.Tensor;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Against PyTorch on ImageNet weights; {@code src/test/python} recorded its features. */
class PyTorchTest {
  @Test
  void theBackboneComputesWhatPyTorchDoes() {
    String weights = System.getProperty("rocbf.resnet18", "");
    assumeFalse(weights.isBlank(), "needs -Drocbf.resnet18=/path/to/model.safetensors");
    Map<String, Tensor> reference =
        SafeTensors.read(Path.of("src/test/resources/perception/resnet18-features.safetensors"))
            .tensors();
    Backend.start(1);
    ResNet18 network =
        StartingPoint.of(new PerceptionOptions(null, 70, 100, 1, 2, null, 0.99, 1, 1, weights))
            .network();

    // Imported weights give the fourth plane none, so its content must not matter.
    float[] colours = Objects.requireNonNull(reference.get("images")).values();
    int plane = 70 * 100;
    float[] images = new float[colours.length / 3 * 4];
    Arrays.fill(images, 1);
    for (int image = 0; image < colours.length / (3 * plane); image++) {
      System.arraycopy(colours, 3 * plane * image, images, 4 * plane * image, 3 * plane);
    }
    float[] got = network.features(images);

    float[] wanted = Objects.requireNonNull(reference.get("features")).values();
    assertThat(IntStream.range(0, wanted.length).mapToDouble(i -> wanted[i]).max().orElseThrow())
        .isGreaterThan(1);
    assertThat(got).containsExactly(wanted, within(1e-4f));
  }
}
