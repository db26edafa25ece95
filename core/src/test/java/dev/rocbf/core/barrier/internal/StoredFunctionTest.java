package dev.rocbf.core.barrier.internal;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.core.barrier.Activation;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.system.TestSystems;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class StoredFunctionTest {
  private static void assertRefused(
      int scales, double[][][] weights, double[][] biases, String message) {
    assertThatThrownBy(
            () ->
                new Perceptron(Activation.TANH, new double[1], new double[scales], weights, biases))
        .hasMessageContaining(message);
  }

  @Test
  void layersThatDoNotFitEachOtherAreRefused() {
    assertRefused(2, new double[1][1][1], new double[1][1], "a number for each state");
    assertRefused(1, new double[0][][], new double[0][], "needs layers");
    assertRefused(1, new double[1][1][1], new double[2][1], "needs layers");
    assertRefused(1, new double[1][0][], new double[1][0], "0 rows of weights");
    assertRefused(1, new double[1][1][1], new double[1][2], "1 rows of weights and 2 biases");
    assertRefused(1, new double[1][1][2], new double[1][1], "2 weights for 1 inputs");
    assertRefused(1, new double[1][2][1], new double[1][2], "1 output, not 2");
  }

  @Test
  void aKeyThatIsLeftOutOrNullIsNamed() {
    ObjectNode whole = (ObjectNode) Json.tree(StoredFunction.of(TestSystems.bump(1)));
    ObjectNode left = whole.deepCopy().without("scale");
    for (ObjectNode given : new ObjectNode[] {left, whole.deepCopy().putNull("scale")}) {
      assertThatThrownBy(() -> StoredContent.requireComplete(whole, given, Path.of("h"), ""))
          .hasMessage("h: scale: is missing");
    }
  }
}
