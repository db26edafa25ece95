package dev.rocbf.simulator.car;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.simulator.StandInOptions;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The stand-in's Model 3 against the real one. It was fitted on the three sharp_turns-pure_pursuit
 * logs, and these are the other six.
 */
class RealModel3Test {
  private static final CarParameters MODEL_3 =
      StandInOptions.DEFAULT.forVehicle("vehicle.tesla.model3").car();

  private static List<LoggedDrive> heldOut(int speedMps) {
    return Stream.of("sharp_turns-stanley_", "smooth_curvy-pure_pursuit_")
        .map(name -> LoggedDrive.read(name + speedMps + "ms"))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 10, 15})
  void turnsAsTheRealCarDid(int speedMps) {
    List<Double> real = new ArrayList<>();
    double squaredError = 0;
    DoubleSummaryStatistics steady = new DoubleSummaryStatistics();
    for (LoggedDrive drive : heldOut(speedMps)) {
      double[] rates = drive.yawRatesOf(MODEL_3);
      for (int tick = 0; tick < drive.ticks(); tick++) {
        if (drive.gentle(tick)) {
          real.add(drive.yawRateRadps(tick));
          squaredError += Math.pow(rates[tick] - drive.yawRateRadps(tick), 2);
        }
      }
      drive.steadyRatios(rates).forEach(steady);
    }
    double mean = real.stream().mapToDouble(rate -> rate).average().orElseThrow();
    double r2 =
        1 - squaredError / real.stream().mapToDouble(rate -> Math.pow(rate - mean, 2)).sum();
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

  private static int firstMoving(double[] speedsMps) {
    return IntStream.range(0, speedsMps.length)
        .filter(row -> speedsMps[row] > 0.3)
        .findFirst()
        .orElseThrow();
  }
}
