package dev.rocbf.training.identify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.barrier.Region;
import dev.rocbf.core.barrier.TestBarriers;
import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.io.AtomicFiles;
import dev.rocbf.core.io.Csv;
import dev.rocbf.core.model.SpeedModel;
import dev.rocbf.core.model.VehicleModel;
import dev.rocbf.training.demonstration.SyntheticCar;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdentifierTest {
  private static final IdentifyOptions LINCOLN =
      new IdentifyOptions(0.99, 0.1, 0.25, 0.6, 70, 2.9, 0);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"0.37, 0.08", "0.25, 0.2"})
  void itRecoversAKnownCar(double gain, double lagS) {
    Identification found =
        Identifier.identify(
            new SyntheticCar(gain, lagS).demonstrate(300, new Region(0.6, 0.2), 1),
            IdentifyOptions.DEFAULT);

    assertThat(found.model().curvaturePerSteer()).isCloseTo(gain, withinPercentage(2));
    assertThat(found.steering().totalLagS(5.5, SyntheticCar.TICK_S))
        .isCloseTo(lagS, withinPercentage(10));
    assertThat(found.model().speed())
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) < 0.002 + 0.005 * Math.abs(b), Double.class)
        .isEqualTo(SpeedModel.PAPER);
    assertThat(found.heldOut().yawRate().r2())
        .isGreaterThan(0.99)
        .isGreaterThan(found.heldOut().yawRateWithoutLag().r2());
    assertThat(found.heldOut().gentleWithinBounds()).isGreaterThan(0.98);
  }

  @Test
  void aPoseLogWithUnevenStepsAndWrappingYawGivesTheGain() {
    Identification found = identify(poseLog(0.3, 0.2));
    assertThat(found.model().curvaturePerSteer()).isCloseTo(0.3, withinPercentage(1));
    assertThat(found.model().speed()).isEqualTo(SpeedModel.PAPER);
    assertThat(found.undetermined()).anyMatch(sentence -> sentence.startsWith("the speed model"));
  }

  @Test
  void theRealLincolnTurnsMuchLessThanItsDataSheetSays() {
    Identification found =
        Identifier.identify(
            List.of(SharedData.file("logs/town01-lincoln.csv")), LINCOLN, Progress.NONE);

    // Least squares in NumPy gives about 0.25, and an ideal bicycle 0.42.
    Identification.PerSteer perSteer = Objects.requireNonNull(found.yawRatePerSpeedSteer());
    assertThat(0.25).isBetween(perSteer.plain(), perSteer.lagged());
    assertThat(perSteer.plain()).isGreaterThan(0.2);
    assertThat(found.shareOfIdealGain()).isBetween(0.5, 0.75);
    assertThat(found.heldOut().yawRate().r2()).isGreaterThan(0.87);
    assertThat(found.describe())
        .contains(
            "cannot determine",
            "the speed model",
            "dependable bounds",
            "how the gain falls with speed");
  }

  @Test
  void logsThatCannotGiveAModelSayWhy() {
    assertThatThrownBy(() -> identify(poseLog(0.3, 0.2).subList(0, 30)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("record at least 5 s");
    assertThatThrownBy(() -> identify(poseLog(0.3, 0))).hasMessageContaining("steers both ways");
    assertThatThrownBy(() -> identify(poseLog(-0.3, 0.2)))
        .hasMessageContaining("negate one of them");
    assertThatThrownBy(() -> identify(List.of("time_s,x_m,y_m,yaw,steer", "0,0,0,0,0")))
        .hasMessageContaining("yaw_rad or yaw_deg");
    assertThatThrownBy(() -> identify(List.of("time_s,x_m,y_m,yaw_deg,steer", "0,0,0,0,25")))
        .hasMessageContaining("from -1 to 1");
  }

  @Test
  void aBoundCoversItsShareAndFindsThePartThatGrowsWithSteering() {
    Random random = new Random(1);
    double[] steer = random.doubles(5000, -1, 1).toArray();
    double[] errors =
        Arrays.stream(steer)
            .map(u -> (0.05 + 0.3 * Math.abs(u)) * random.nextDouble(-1, 1))
            .toArray();
    AxisBound bound = AxisBound.covering(errors, steer, 0.99);

    assertThat(
            IntStream.range(0, 5000)
                .filter(
                    i ->
                        Math.abs(errors[i])
                            <= bound.drift() + bound.input() * Math.abs(steer[i]) + 1e-12)
                .count())
        .isEqualTo(4950);
    assertThat(bound.drift()).isCloseTo(0.05, within(0.02));
    assertThat(bound.input()).isCloseTo(0.3, within(0.04));
  }

  @Test
  void theVersion1SampleAndAWrittenModelAreRead() {
    Path sample =
        SharedData.projectFile(
            "training/src/test/resources/dev/rocbf/training/identify/vehicle-v1.json");
    assertThat(Identification.readModel(sample))
        .isEqualTo(TestBarriers.sample().specification().model());
    Identification.writeModel(folder.resolve("paper.json"), VehicleModel.PAPER);
    assertThat(Identification.readModel(folder.resolve("paper.json")))
        .isEqualTo(VehicleModel.PAPER);
  }

  /** A kinematic bicycle that weaves about a heading of 180 degrees, on exact arcs. */
  private static List<String> poseLog(double gain, double amplitude) {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of("time_s,x_m,y_m,yaw_deg,steer"));
    double x = 0;
    double y = 0;
    double yaw = 2.5;
    for (double timeS = 0; timeS < 30; ) {
      double steer = amplitude * Math.sin(1.3 * timeS);
      lines.add(Csv.line(List.of(timeS, x, y, Math.toDegrees(Angles.wrap(yaw)), steer)).strip());
      double stepS = random.nextDouble(0.01, 0.08);
      double turn = 8 * gain * Math.tan(steer * Math.toRadians(70)) * stepS;
      double chordM = 8 * stepS * (turn == 0 ? 1 : Math.sin(turn / 2) / (turn / 2));
      x += chordM * Math.cos(yaw + turn / 2);
      y += chordM * Math.sin(yaw + turn / 2);
      yaw += turn;
      timeS += stepS;
    }
    return lines;
  }

  private Identification identify(List<String> lines) {
    Path file = folder.resolve("log.csv");
    AtomicFiles.write(file, String.join("\n", lines));
    return Identifier.identify(List.of(file), IdentifyOptions.DEFAULT, Progress.NONE);
  }
}
