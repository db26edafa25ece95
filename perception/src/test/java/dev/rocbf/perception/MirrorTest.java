package dev.rocbf.perception;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.perception.internal.LaneOutputs;
import org.junit.jupiter.api.Test;

class MirrorTest {
  @Test
  void eachRowIsReversed() {
    assertThat(Mirror.withImageOf(new float[] {1, 2, 3, 4, 5, 6}, 3))
        .containsExactly(1, 2, 3, 4, 5, 6, 3, 2, 1, 6, 5, 4);
  }

  @Test
  void sidesChangeSignWidthsDoNotAndDisagreementWidensTheSpread() {
    int second = LaneOutputs.ALL;
    float[] both = new float[2 * second];
    both[LaneOutputs.CROSS_TRACK] = 0.54f;
    both[second + LaneOutputs.CROSS_TRACK] = -0.46f;
    both[LaneOutputs.CROSS_TRACK_SPREAD] = (float) Math.log(0.03);
    both[second + LaneOutputs.CROSS_TRACK_SPREAD] = (float) Math.log(0.03);
    both[LaneOutputs.centre(1)] = -1;
    both[second + LaneOutputs.centre(1)] = 1;
    both[LaneOutputs.width(1)] = 3.25f;
    both[second + LaneOutputs.width(1)] = 3.75f;
    Prediction joined = Prediction.of(Mirror.joined(both), 0, LaneOutputs.ALL);
    assertThat(joined.crossTrackM()).isCloseTo(0.5, within(1e-6));
    assertThat(joined.spreadM()).isCloseTo(0.05, within(1e-6));
    assertThat(joined.ahead().get(1).centreM()).isEqualTo(-1);
    assertThat(joined.ahead().get(1).widthM()).isEqualTo(3.5);
  }
}
