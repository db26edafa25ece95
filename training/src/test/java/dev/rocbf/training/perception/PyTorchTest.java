package dev.rocbf.training.perception;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.rocbf.training.perception.network.Backend;
import dev.rocbf.training.perception.network.ResNet18;
import dev.rocbf.training.perception.network.Tensor;
import java.nio.file.Path;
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

    float[] got = network.features(Objects.requireNonNull(reference.get("images")).values());

    float[] wanted = Objects.requireNonNull(reference.get("features")).values();
    assertThat(IntStream.range(0, wanted.length).mapToDouble(i -> wanted[i]).max().orElseThrow())
        .isGreaterThan(1);
    assertThat(got).containsExactly(wanted, within(1e-4f));
  }
}
