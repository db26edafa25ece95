package dev.rocbf.training.perception;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.rocbf.perception.ReadingErrors;
import dev.rocbf.perception.RoadKind;
import dev.rocbf.perception.internal.LaneShape;
import dev.rocbf.perception.internal.Surroundings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CurveCalibrationTest {
  private static final Surroundings STRAIGHT = Roads.alone(Roads.lane(0.2, 50, 0));
  private static final Surroundings CORNER = Roads.alone(Roads.lane(0.2, 5, 1 / 9.0));

  private final Random random = new Random(1);

  /**
   * One in eight is a corner, on which the network errs four times as much and does not know it.
   */
  private List<Scored> frames() {
    return IntStream.range(0, 4000)
        .mapToObj(
            i ->
                Roads.read(
                    Roads.sample("map/road/" + i, i % 8 == 0 ? CORNER : STRAIGHT, null),
                    (i % 8 == 0 ? 0.12 : 0.03) * random.nextGaussian()))
        .toList();
  }

  @Test
  void aRareKindOfRoadIsCoveredTakenAloneAndDoesNotWidenTheOthers() {
    List<Accuracy.OnRoad> roads =
        Accuracy.of(frames(), Conformal.calibrate(frames(), 0.95), 0).roads();
    assertThat(roads)
        .extracting(Accuracy.OnRoad::road)
        .containsExactly(RoadKind.STRAIGHT, RoadKind.CORNER);
    assertThat(roads).allSatisfy(road -> assertThat(road.coverage()).isBetween(0.92, 0.98));
    // 95% of a normal law lie within 1.96 of its deviation.
    assertThat(roads.get(0).meanBoundM()).isCloseTo(1.96 * 0.03, withinPercentage(8));
    assertThat(roads.get(1).meanBoundM()).isCloseTo(1.96 * 0.12, withinPercentage(15));
  }

  @Test
  void aLaneThatLeavesTheCarsOwnMakesASplitAndOneBesideItDoesNot() {
    LaneShape own = Roads.lane(0, 50, 0);
    assertThat(kindOf(own, Roads.lane(3.4, 50, 0))).isEqualTo(RoadKind.STRAIGHT);
    assertThat(kindOf(own, Roads.lane(3.4, 8, 0.02))).isEqualTo(RoadKind.SPLIT);
    assertThat(kindOf(Roads.lane(0, 0, 0.02))).isEqualTo(RoadKind.BEND);
  }

  private static RoadKind kindOf(LaneShape... lanes) {
    return CurveTruth.kindOf(
        Roads.sample("s", new Surroundings(List.of(lanes), List.of(), List.of(), List.of()), null));
  }

  @ParameterizedTest
  @CsvSource({"0.6, 0.15", "0.15, 0.6"})
  void theSharesOfAnErrorThatLastAndThatAreNewAreFoundFromDrives(double lasting, double fresh) {
    List<Scored> frames = new ArrayList<>();
    double kept = Math.exp(-1.5 / 5);
    for (int drive = 0; drive < 200; drive++) {
      double ofDrive = random.nextGaussian();
      double passing = random.nextGaussian();
      for (int step = 0; step < 30; step++) {
        passing = kept * passing + Math.sqrt(1 - kept * kept) * random.nextGaussian();
        double error =
            Math.sqrt(lasting) * ofDrive
                + Math.sqrt(1 - lasting - fresh) * passing
                + Math.sqrt(fresh) * random.nextGaussian();
        frames.add(
            Roads.read(
                Roads.sample(
                    "map/" + drive + "/" + step, STRAIGHT, new Sample.InDrive(drive, 1.5 * step)),
                0.05 * error));
      }
    }
    ReadingErrors found = Conformal.calibrate(frames, 0.99).factors().curves().errors();
    assertThat(found.lastingShare()).isCloseTo(lasting, within(0.09));
    assertThat(found.freshShare()).isCloseTo(fresh, within(0.12));
    assertThat(found.offsetM()).isCloseTo(0.05 * Math.sqrt(lasting), within(0.007));
  }

  @Test
  void withNoDrivesTheErrorsStayAsTheyWere() {
    ReadingErrors known = new ReadingErrors(0.01, 0.001, 0.01, 0.3, 80, 0.3, 5);
    assertThat(
            Conformal.calibrate(frames().subList(0, 300), 0.9, known).factors().curves().errors())
        .isEqualTo(known);
  }

  @Test
  void theOffsetCoversTheFewRoadsThatAreMisreadAllAlong() {
    List<Scored> frames = new ArrayList<>();
    for (int drive = 0; drive < 200; drive++) {
      for (int step = 0; step < 30; step++) {
        frames.add(
            Roads.read(
                Roads.sample(
                    "map/" + drive + "/" + step, STRAIGHT, new Sample.InDrive(drive, 1.5 * step)),
                (drive % 40 == 0 ? 0.15 : 0) + 0.05 * random.nextGaussian()));
      }
    }
    ReadingErrors found = Conformal.calibrate(frames, 0.99).factors().curves().errors();
    // The offset's deviation over all drives is 0.024 m.
    assertThat(3 * found.offsetM()).isBetween(0.09, 0.15);
  }

  @Test
  void aFrameInWhichALaneOpensBesideTheCarsIsShownMoreOften() {
    LaneShape own = Roads.lane(0, 50, 0);
    List<Sample> samples = new ArrayList<>();
    for (double[] beside : new double[][] {{3.4, 3.4}, {2.9, 2.3}, {6.3, 2.3}}) {
      LaneShape other = Roads.lane(beside[0], 50, 0);
      Arrays.fill(other.widthM(), beside[1]);
      samples.add(
          Roads.sample(
              "s" + samples.size(),
              new Surroundings(List.of(own, other), List.of(), List.of(), List.of()),
              null));
    }
    assertThat(Fitting.balanced(samples))
        .extracting(Sample::stretch)
        .containsExactly("s0", "s1", "s1", "s1", "s2");
  }
}
