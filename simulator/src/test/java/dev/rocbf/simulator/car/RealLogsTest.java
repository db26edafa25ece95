package dev.rocbf.simulator.car;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.simulator.StandInOptions;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The stand-in's cars against the real ones. The Model 3 was fitted on the three
 * sharp_turns-pure_pursuit logs, and these are the other six.
 */
class RealLogsTest {
  private static final CarParameters MODEL_3 =
      StandInOptions.DEFAULT.forVehicle("vehicle.tesla.model3").car();

  private static List<LoggedDrive> heldOut(int speedMps) {
    return Stream.of("sharp_turns-stanley_", "smooth_curvy-pure_pursuit_")
        .map(name -> LoggedDrive.model3(name + speedMps + "ms"))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 10, 15})
  void turnsAsTheRealCarDid(int speedMps) {
    double r2 = LoggedDrive.yawRateR2(heldOut(speedMps), MODEL_3);
    DoubleSummaryStatistics steady =
        heldOut(speedMps).stream()
            .flatMapToDouble(drive -> drive.steadyRatios(drive.yawRatesOf(MODEL_3)))
            .summaryStatistics();
    System.out.printf(
        Locale.ROOT,
        "Model 3 at %d m/s: yaw rate R2 %.4f; %.3f to %.3f of it in %d steady half seconds%n",
        speedMps,
        r2,
        steady.getMin(),
        steady.getMax(),
        steady.getCount());

    assertThat(r2).isGreaterThan(0.98);
    assertThat(steady.getCount()).isGreaterThan(10);
    assertThat(steady.getMin()).isGreaterThan(0.93);
    assertThat(steady.getMax()).isLessThan(1.07);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 10, 15})
  void movesOffAndCruisesAsTheRealCarDidOnItsThrottle(int speedMps) {
    for (LoggedDrive drive : heldOut(speedMps)) {
      double[] speeds = drive.speedsOf(MODEL_3);
      double rmsMps =
          Math.sqrt(
              IntStream.range(0, speeds.length)
                  .mapToDouble(row -> Math.pow(speeds[row] - drive.speedMps()[row], 2))
                  .average()
                  .orElseThrow());
      System.out.printf(
          Locale.ROOT, "Model 3 at %d m/s: speed off by %.2f m/s RMS%n", speedMps, rmsMps);

      assertThat(firstMoving(speeds)).isCloseTo(firstMoving(drive.speedMps()), within(2));
      assertThat(rmsMps).isLessThan(0.07 * speedMps);
    }
  }

  @Test
  void theLincolnTurnsAsTheRealOneDidWithNothingFitted() {
    CarParameters lincoln = StandInOptions.DEFAULT.forVehicle("vehicle.lincoln.mkz_2017").car();

    double r2 = LoggedDrive.yawRateR2(List.of(LoggedDrive.lincoln()), lincoln);

    System.out.printf(Locale.ROOT, "Lincoln: yaw rate R2 %.4f%n", r2);
    assertThat(r2).isGreaterThan(0.95);
  }

  private static int firstMoving(double[] speedsMps) {
    return IntStream.range(0, speedsMps.length)
        .filter(row -> speedsMps[row] > 0.3)
        .findFirst()
        .orElseThrow();
  }
}
