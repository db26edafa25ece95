package dev.rocbf.perception.internal.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class GaussianTest {
  @Test
  void aLineIsFittedAsLeastSquaresFitsIt() {
    // A place and a speed, read at times 0 to 3 as 1, 2, 2 and 4, with unit variance.
    Gaussian belief = new Gaussian(2);
    belief.addNoise(0, 1e8);
    belief.addNoise(1, 1e8);
    for (double reading : new double[] {1, 2, 2, 4}) {
      belief.update(new double[] {1, 0}, reading - belief.mean(0), 1);
      belief.addError(0, new double[] {0, 1});
      belief.setMean(0, belief.mean(0) + belief.mean(1));
    }
    assertThat(belief.mean(1)).isCloseTo(0.9, within(1e-6));
    assertThat(belief.mean(0)).isCloseTo(2.25 + 0.9 * 2.5, within(1e-6));
    assertThat(belief.variance(1)).isCloseTo(1 / 5.0, within(1e-6));
    assertThat(belief.variance(0)).isCloseTo(1 / 4.0 + 2.5 * 2.5 / 5, within(1e-6));
  }

  @Test
  void shiftingKeepsWhatIsKnownOfTheOtherStates() {
    Gaussian belief = new Gaussian(4);
    belief.addNoise(new double[] {1, 2, 3, 4}, 1);
    belief.setMean(2, 7);
    belief.dropAndShift(1);
    assertThat(belief.mean(1)).isEqualTo(7);
    assertThat(belief.variance(new double[] {1, 10, 100, 1000})).isEqualTo(431 * 431);
  }

  @Test
  void aConsideredStateIsAllowedForAndNotEstimated() {
    // A place of variance 4 is read twice through a bias of variance 1, with a noise of variance 1.
    Gaussian belief = new Gaussian(2);
    belief.addNoise(0, 4);
    belief.addNoise(1, 1);
    belief.consider(1, 1);
    belief.update(new double[] {1, 1}, 3, 1);
    belief.update(new double[] {1, 1}, 3 - belief.mean(0), 1);
    // By hand: the gains are 2/3 and 1/3, so 2/9 of the first error stays, with 7/9 of the bias.
    assertThat(belief.mean(0)).isCloseTo(7 / 3.0, within(1e-12));
    assertThat(belief.variance(0)).isCloseTo((4 * 4 + 7 * 7 + 4 * 4 + 3 * 3) / 81.0, within(1e-12));
    assertThat(belief.mean(1)).isZero();
    assertThat(belief.variance(1)).isEqualTo(1);
  }
}
