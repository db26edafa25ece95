package dev.rocbf.training.guard;

import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.barrier.internal.Motion;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** By how much one step of the fitted model missed, on steps such as a guard allows. */
final class ModelErrors {
  /**
   * A level takes the RMS of its disturbance, so a bound is on that: this many times the data's.
   */
  private static final double RMS_RATIO = 1.25;

  /** A speed's bounds are from this share of the steps, those nearest to it. */
  private static final double NEAR_SHARE = 0.15;

  /** No data shows that there is no wind or camber. */
  private static final double LEAST_MPS2 = 0.02;

  /** Corrections come on top of a bend. */
  private static final double LATERAL_RATIO = 1.25;

  /** After a step that the wheels could not follow, they are not where the model has them. */
  private static final int RECOVERY_ROWS = 4;

  private record Miss(double speedMps, double sidewaysMps2, double yawRadps2) {}

  private final List<Miss> misses = new ArrayList<>();
  private final double wheelbaseM;

  ModelErrors(Drives drives, CarFit fit, Guard.Tolerances tolerances, double lateralMps2) {
    wheelbaseM = drives.wheelbaseM();
    for (List<Drives.Row> rows : drives.stretches()) {
      Motion motion = new Motion(fit.car());
      int calmRows = 0;
      for (int i = 1; i < rows.size(); i++) {
        Drives.Row from = rows.get(i - 1);
        Drives.Row to = rows.get(i);
        double stepS = to.timeS() - from.timeS();
        double wheelsTan = motion.wheelsTan;
        motion.sidewaysMps = from.sidewaysMps();
        motion.yawRateRadps = from.yawRateRadps();
        motion.advance(
            rows.get(Math.max(0, i - 1 - fit.delayRows())).steerTan(),
            (from.speedMps() + to.speedMps()) / 2,
            0,
            stepS);
        boolean calm =
            Math.abs(motion.wheelsTan - wheelsTan) <= tolerances.steeringRatePerS() * stepS
                && to.lateralMps2() <= LATERAL_RATIO * lateralMps2;
        calmRows = calm ? calmRows + 1 : 0;
        if (calmRows > RECOVERY_ROWS && from.timeS() - rows.get(0).timeS() >= CarFit.SETTLING_S) {
          misses.add(
              new Miss(
                  from.speedMps(),
                  Math.abs(motion.sidewaysMps - to.sidewaysMps()) / stepS,
                  Math.abs(motion.yawRateRadps - to.yawRateRadps()) / stepS));
        }
      }
    }
  }

  int steps() {
    return misses.size();
  }

  Guard.ModelError at(double speedMps) {
    List<Miss> near =
        misses.stream()
            .sorted(
                Comparator.comparingDouble(miss -> Math.abs(Math.log(miss.speedMps / speedMps))))
            .limit((long) Math.ceil(NEAR_SHARE * misses.size()))
            .toList();
    return new Guard.ModelError(
        Math.max(LEAST_MPS2, held(near, Miss::sidewaysMps2)),
        Math.max(LEAST_MPS2 / wheelbaseM, held(near, Miss::yawRadps2)));
  }

  private static double held(List<Miss> misses, ToDoubleFunction<Miss> size) {
    return RMS_RATIO
        * Math.sqrt(
            misses.stream().mapToDouble(size).map(value -> value * value).average().orElseThrow());
  }
}
