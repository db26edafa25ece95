package dev.rocbf.training.guard;

import dev.rocbf.core.barrier.internal.Motion;
import dev.rocbf.core.model.SingleTrack;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;

/**
 * A single-track car, fitted so that the recorded steering alone makes it turn and slip as the
 * recorded car did.
 *
 * @param delayRows how many rows late the steering took effect
 * @param heldOutError the RMS error in yaw rate on one stretch in five, as a share of its RMS
 */
record CarFit(SingleTrack car, int delayRows, double heldOutError) {
  private static final int MOST_DELAY_ROWS = 2;
  private static final int MOST_STRETCHES = 80;
  private static final int ITERATIONS = 15;
  private static final double NUDGE = 1e-5;

  /** A stretch begins with wheels and commands that are not known. */
  static final double SETTLING_S = 0.5;

  /** An error in sideways speed counts as this acceleration, beside speed times yaw rate's. */
  private static final double SIDEWAYS_PER_S = 5;

  private static final double[] USUAL = {0, Math.log(0.06), Math.log(0.007), Math.log(0.006), 0};

  static CarFit of(Drives drives) {
    List<List<Drives.Row>> all = drives.stretches();
    List<Integer> fitting = IntStream.range(0, all.size()).filter(i -> i % 5 != 4).boxed().toList();
    int count = Math.min(MOST_STRETCHES, fitting.size());
    List<List<Drives.Row>> fitted =
        IntStream.range(0, count)
            .mapToObj(i -> all.get(fitting.get((int) ((long) i * fitting.size() / count))))
            .toList();
    List<List<Drives.Row>> heldOut =
        IntStream.range(0, all.size()).filter(i -> i % 5 == 4).mapToObj(all::get).toList();
    CarFit best =
        IntStream.rangeClosed(0, MOST_DELAY_ROWS)
            .mapToObj(delay -> fit(drives.wheelbaseM(), fitted, delay))
            .min(Comparator.comparingDouble(CarFit::heldOutError))
            .orElseThrow();
    return new CarFit(best.car, best.delayRows, relativeError(best.car, heldOut, best.delayRows));
  }

  private static CarFit fit(double wheelbaseM, List<List<Drives.Row>> stretches, int delay) {
    int count = errors(carOf(wheelbaseM, USUAL), stretches, delay).length;
    double[] point =
        new LevenbergMarquardtOptimizer()
            .withInitialStepBoundFactor(0.1)
            .optimize(
                new LeastSquaresBuilder()
                    .start(USUAL)
                    .target(new double[count])
                    .model(
                        at -> errors(carOf(wheelbaseM, at), stretches, delay),
                        at -> slopes(wheelbaseM, at, stretches, delay))
                    .checker(
                        (iteration, before, now) ->
                            iteration >= ITERATIONS || now.getCost() > 0.9999 * before.getCost())
                    .maxEvaluations(Integer.MAX_VALUE)
                    .maxIterations(Integer.MAX_VALUE)
                    .build())
            .getPoint()
            .toArray();
    SingleTrack car = carOf(wheelbaseM, point);
    return new CarFit(car, delay, relativeError(car, stretches, delay));
  }

  /** Any point is a car that can exist. */
  private static SingleTrack carOf(double wheelbaseM, double[] point) {
    return new SingleTrack(
        wheelbaseM,
        bounded(point[0]),
        bounded(point[1]),
        bounded(point[2]),
        bounded(point[3]),
        0.35 * Math.tanh(point[4]));
  }

  private static double bounded(double logarithm) {
    return Math.exp(Math.max(-8, Math.min(2, logarithm)));
  }

  private static double[][] slopes(
      double wheelbaseM, double[] point, List<List<Drives.Row>> stretches, int delay) {
    double[] here = errors(carOf(wheelbaseM, point), stretches, delay);
    double[][] slopes = new double[here.length][point.length];
    for (int axis = 0; axis < point.length; axis++) {
      double[] nudged = point.clone();
      nudged[axis] += NUDGE;
      double[] there = errors(carOf(wheelbaseM, nudged), stretches, delay);
      for (int row = 0; row < here.length; row++) {
        slopes[row][axis] = (there[row] - here[row]) / NUDGE;
      }
    }
    return slopes;
  }

  /** For each row, the error in speed times yaw rate and then that in sideways speed. */
  private static double[] errors(SingleTrack car, List<List<Drives.Row>> stretches, int delay) {
    DoubleStream.Builder errors = DoubleStream.builder();
    for (List<Drives.Row> rows : stretches) {
      Motion motion = new Motion(car);
      for (int i = 1; i < rows.size(); i++) {
        Drives.Row from = rows.get(i - 1);
        Drives.Row to = rows.get(i);
        boolean settling = from.timeS() - rows.get(0).timeS() < SETTLING_S;
        if (settling) {
          motion.sidewaysMps = from.sidewaysMps();
          motion.yawRateRadps = from.yawRateRadps();
        }
        motion.advance(
            rows.get(Math.max(0, i - 1 - delay)).steerTan(),
            (from.speedMps() + to.speedMps()) / 2,
            0,
            to.timeS() - from.timeS());
        if (!settling) {
          errors.add(to.speedMps() * (motion.yawRateRadps - to.yawRateRadps()));
          errors.add(SIDEWAYS_PER_S * (motion.sidewaysMps - to.sidewaysMps()));
        }
      }
    }
    return errors.build().toArray();
  }

  private static double relativeError(
      SingleTrack car, List<List<Drives.Row>> stretches, int delay) {
    double[] errors = errors(car, stretches, delay);
    double[] turning = new double[errors.length / 2];
    Arrays.setAll(turning, row -> errors[2 * row]);
    return rms(DoubleStream.of(turning))
        / rms(stretches.stream().flatMap(List::stream).mapToDouble(Drives.Row::lateralMps2));
  }

  private static double rms(DoubleStream values) {
    return Math.sqrt(values.map(value -> value * value).average().orElse(Double.NaN));
  }
}
