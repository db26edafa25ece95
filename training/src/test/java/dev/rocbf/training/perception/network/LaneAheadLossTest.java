package dev.rocbf.training.perception.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.perception.internal.LaneOutputs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LaneAheadLossTest {
  private final Random random = new Random(1);
  private final float[] labels = new float[LaneOutputs.ALL];
  private final float[] outputs = new float[LaneOutputs.ALL];

  private float[] gradient() {
    float[] gradient = new float[LaneOutputs.ALL];
    LaneAheadLoss.row(labels, outputs, 0, gradient);
    return gradient;
  }

  private double lossWith(int output, float change) {
    float[] moved = outputs.clone();
    moved[output] += change;
    return LaneAheadLoss.row(labels, moved, 0, new float[LaneOutputs.ALL]);
  }

  @Test
  void theGradientOfEveryFigureAgreesWithFiniteDifferences() {
    List<Integer> figures =
        new ArrayList<>(
            List.of(LaneOutputs.CROSS_TRACK, LaneOutputs.HEADING, LaneOutputs.CURVATURE));
    for (int slice = 0; slice < LaneOutputs.AHEAD_M.size(); slice++) {
      figures.addAll(List.of(LaneOutputs.centre(slice), LaneOutputs.width(slice)));
    }
    Arrays.fill(labels, 1);
    // Spreads so small that every figure that has one is trusted threefold.
    Arrays.fill(outputs, -10);
    for (int output : figures) {
      labels[output] = (float) (0.02 * random.nextGaussian());
      outputs[output] = (float) (0.2 * random.nextGaussian());
    }
    float step = 1e-4f;
    for (int output : figures) {
      double slope = (lossWith(output, step) - lossWith(output, -step)) / (2 * step);
      assertThat(gradient()[output] / slope)
          .isCloseTo(output == LaneOutputs.CURVATURE ? 1 : 3, within(0.03));
    }
  }

  @Test
  void aSpreadSettlesAtTheMeanError() {
    int centre = LaneOutputs.centre(2);
    labels[centre + 1] = 1;
    for (int step = 0; step < 40_000; step++) {
      labels[centre] = (float) random.nextDouble(-0.4, 0.4);
      outputs[centre + 1] -= 0.2f * gradient()[centre + 1];
    }
    assertThat(Math.exp(outputs[centre + 1])).isCloseTo(0.2, within(0.01));
  }

  @Test
  void whatIsNotLabelledIsNotTaughtAndWhatIsNotThereIsDoubted() {
    Arrays.fill(labels, Float.NaN);
    assertThat(gradient()).containsOnly(0);
    Arrays.fill(labels, 0);
    outputs[LaneOutputs.CROSS_TRACK] = 0.5f;
    outputs[LaneOutputs.CROSS_TRACK_SPREAD] = (float) Math.log(0.5);
    assertThat(gradient()[LaneOutputs.CROSS_TRACK]).isZero();
    assertThat(gradient()[LaneOutputs.CROSS_TRACK_SPREAD]).isNegative();
  }
}
