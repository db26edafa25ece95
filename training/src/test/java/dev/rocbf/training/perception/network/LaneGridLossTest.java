package dev.rocbf.training.perception.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.perception.internal.LaneGrid;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LaneGridLossTest {
  private static final int SIZE = LaneGrid.WAYS * LaneGrid.CHANNELS;

  private final LaneGridLoss loss = new LaneGridLoss(1);
  private final Random random = new Random(1);
  private final float[] labels = new float[SIZE];
  private final float[] outputs = new float[SIZE];

  @BeforeEach
  void labelOneCell() {
    for (int i = 0; i < LaneGrid.CHANNELS; i++) {
      labels[i] = random.nextFloat(0.2f, 1);
      outputs[i] = random.nextFloat(-1, 0);
    }
    labels[LaneGrid.PRESENT] = 1;
  }

  private float[] gradient() {
    float[] gradient = new float[SIZE];
    loss.row(labels, outputs, 0, SIZE, gradient);
    return gradient;
  }

  private double lossWith(int output, float change) {
    float[] moved = outputs.clone();
    moved[output] += change;
    return loss.row(labels, moved, 0, SIZE, new float[SIZE]);
  }

  @ParameterizedTest
  @ValueSource(
      ints = {
        LaneGrid.PRESENT,
        LaneGrid.TO_ROW,
        LaneGrid.TO_COLUMN,
        LaneGrid.COSINE,
        LaneGrid.SINE,
        LaneGrid.WIDTH,
        LaneGrid.CHANNELS
      })
  void theGradientAgreesWithFiniteDifferences(int output) {
    double slope = (lossWith(output, 1e-3f) - lossWith(output, -1e-3f)) / 2e-3;
    assertThat(gradient()[output] / slope).isCloseTo(1, within(0.002));
  }

  @Test
  void aSpreadSettlesAtTheMeanErrorAcrossTheLine() {
    labels[LaneGridLoss.ACROSS_PER_ROW] = 0;
    labels[LaneGridLoss.ACROSS_PER_COLUMN] = 0.5f;
    for (int step = 0; step < 40_000; step++) {
      outputs[LaneGrid.TO_COLUMN] = labels[LaneGrid.TO_COLUMN] + random.nextFloat(-0.4f, 0.4f);
      outputs[LaneGrid.SPREAD] -= 0.8f * gradient()[LaneGrid.SPREAD];
    }
    assertThat(Math.exp(outputs[LaneGrid.SPREAD])).isCloseTo(0.1, within(0.006));
  }
}
