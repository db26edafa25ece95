package dev.rocbf.perception.internal.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class LaneViewTest {
  private final Random random = new Random(1);

  @Test
  void theLaneAheadIsWhereThePlaneHasIt() {
    ImaginedDrive drive = new ImaginedDrive(atM -> 0.03 * Math.sin(atM / 15), 200, 6, 1);
    Gaussian belief = new Gaussian(States.LANE);
    LaneView view = new LaneView(belief, new UncertainLine.Mapped(drive));
    for (drive.sM = 5; drive.sM < 120; drive.sM += 7) {
      belief.setMean(States.STATION, drive.sM);
      belief.setMean(States.CROSS_TRACK, drive.crossTrackM());
      belief.setMean(States.YAW, drive.yawRad(drive.sM) + drive.headingErrorRad());
      for (double aheadM : new double[] {5, 15, 25}) {
        assertThat(view.centreAhead(aheadM).value)
            .isCloseTo(drive.lane().at(aheadM).centreM(), within(0.015));
      }
    }
  }

  @Test
  void itsSlopesAgreeWithFiniteDifferences() {
    for (int trial = 0; trial < 20; trial++) {
      Gaussian belief = new Gaussian(States.LANE + RememberedLane.Grain.FOR_SLICES.knots());
      LaneView view =
          new LaneView(belief, new RememberedLane(belief, RememberedLane.Grain.FOR_SLICES));
      belief.setMean(States.STATION, random.nextDouble(0.6, 1.9));
      belief.setMean(States.CROSS_TRACK, random.nextDouble(-0.8, 0.8));
      belief.setMean(States.YAW, random.nextDouble(-0.1, 0.1));
      double turnRad = random.nextDouble(-0.06, 0.06);
      for (int knot = 0; knot < RememberedLane.Grain.FOR_SLICES.knots(); knot++) {
        belief.setMean(States.LANE + knot, knot * turnRad);
      }
      double aheadM = random.nextDouble(5, 25);
      double[] slopes = view.centreAhead(aheadM).slopes;
      for (int state = 0; state < slopes.length; state++) {
        double mean = belief.mean(state);
        belief.setMean(state, mean + 1e-4);
        double above = view.centreAhead(aheadM).value;
        belief.setMean(state, mean - 1e-4);
        double below = view.centreAhead(aheadM).value;
        belief.setMean(state, mean);
        assertThat(slopes[state])
            .as("state %d", state)
            .isCloseTo((above - below) / 2e-4, within(0.15 + 0.02 * Math.abs(slopes[state])));
      }
    }
  }
}
