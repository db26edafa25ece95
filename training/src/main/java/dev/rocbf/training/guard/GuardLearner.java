package dev.rocbf.training.guard;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.control.BendSpeed;
import dev.rocbf.core.io.Lines;
import dev.rocbf.core.model.SingleTrack;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** Gives a barrier a guard, for the speeds and the bends that recorded driving supports. */
public final class GuardLearner {
  private static final double TOP_SPEED_MPS = 25;
  private static final double LEAST_TOP_SPEED_MPS = 20 / 3.6;

  /** Under 3, since the speed's controller is not exact. */
  private static final double LATERAL_MPS2 = 2.8;

  /** Corrections come on top of a bend, so the data must show the tyres this much harder worked. */
  private static final double TYRE_RESERVE = 1.5;

  /** A guard for less would creep round every bend. */
  private static final double LEAST_LATERAL_MPS2 = 1;

  /** What the data reaches is what all but this share of its rows stay under. */
  private static final double RARE_SHARE = 0.02;

  private static final int LEAST_STRETCHES = 20;
  private static final double WORST_FIT = 0.15;

  /** A car of 1.8 m has this much on each side in a lane of 3.5 m. */
  private static final double USUAL_ROOM_M = 0.85;

  /** Between one law's speed and the next. */
  private static final double SPEED_RATIO = 1.16;

  /**
   * A barrier with its new guard.
   *
   * @param report a few lines on the fit and the laws
   */
  public record Result(Barrier barrier, String report) {}

  private GuardLearner() {}

  /**
   * Learns from a folder that {@code collect} or {@code drive} wrote. The barrier keeps its proof,
   * which says nothing of the guard.
   *
   * @throws BadInputException if the data is too little, too gentle, or not that of a linear car
   */
  public static Result learn(Barrier barrier, Path run, Progress progress) {
    Drives drives = Drives.read(run);
    String learnedFor = barrier.vehicle();
    if (learnedFor != null && !learnedFor.equals(drives.blueprint())) {
      throw refusal(
          run, "is of %s, and the barrier was learned for %s", drives.blueprint(), learnedFor);
    }
    if (drives.stretches().size() < LEAST_STRETCHES) {
      throw refusal(
          run,
          "has %d stretches of driving, and %d are needed; collect more episodes",
          drives.stretches().size(),
          LEAST_STRETCHES);
    }
    // To the whole km/h, so that a car which held a speed is not found just short of it.
    double topMps =
        Math.min(TOP_SPEED_MPS, Math.rint(3.6 * reached(drives, Drives.Row::speedMps)) / 3.6);
    double hardestMps2 = reached(drives, Drives.Row::lateralMps2);
    double lateralMps2 = Math.min(LATERAL_MPS2, Math.floor(10 * hardestMps2 / TYRE_RESERVE) / 10);
    if (topMps < LEAST_TOP_SPEED_MPS || lateralMps2 < LEAST_LATERAL_MPS2) {
      throw refusal(
          run,
          "reaches only %.0f km/h and %.1f m/s2 sideways; a guard needs 20 and %.1f, so raise speed_kmh or collect.dither_tan",
          3.6 * topMps,
          hardestMps2,
          TYRE_RESERVE * LEAST_LATERAL_MPS2);
    }
    CarFit fit = CarFit.of(drives);
    if (!(fit.heldOutError() <= WORST_FIT && fit.car().steerPerCurvatureM(topMps) > 0)) {
      throw refusal(
          run,
          "no stable linear car fits it (error in yaw rate: %.0f%%). If the tyres slide or the steering is at its rate limit, lower speed_kmh or collect.dither_tan",
          100 * fit.heldOutError());
    }
    Guard guard =
        new Guard(
            fit.car(), lateralMps2, laws(run, drives, fit.car(), topMps, lateralMps2, progress));
    return new Result(barrier.withGuard(guard), report(guard, fit));
  }

  private static List<Guard.Law> laws(
      Path run,
      Drives drives,
      SingleTrack car,
      double topMps,
      double lateralMps2,
      Progress progress) {
    double range = topMps / BendSpeed.LEAST_MPS;
    int gaps = (int) Math.ceil(Math.log(range) / Math.log(SPEED_RATIO));
    List<Guard.Law> laws = new ArrayList<>();
    try (Progress.Task task = progress.start("designing the guard", gaps + 1)) {
      for (int i = 0; i <= gaps; i++) {
        double speedMps = topMps / Math.pow(range, 1 - i / (double) gaps);
        LawDesign design = new LawDesign(car, drives, speedMps, lateralMps2);
        Guard.Law law = design.best();
        if (!(design.strayM(law) <= 2 * USUAL_ROOM_M)) {
          throw refusal(
              run,
              "no law keeps this car near its lane at %.0f km/h; collect at a lower speed_kmh",
              3.6 * speedMps);
        }
        laws.add(law);
        task.advance(1);
      }
    }
    return laws;
  }

  private static double reached(Drives drives, ToDoubleFunction<Drives.Row> figure) {
    double[] sorted = drives.rows().stream().mapToDouble(figure).sorted().toArray();
    return sorted[(int) ((1 - RARE_SHARE) * (sorted.length - 1))];
  }

  private static String report(Guard guard, CarFit fit) {
    SingleTrack car = guard.car();
    Lines text = new Lines();
    text.add(
        "guard for up to %.0f km/h, and %.1f m/s2 in bends; it is designed, not proved",
        3.6 * guard.topSpeedMps(), guard.lateralMps2());
    text.add(
        "car          gain %.3f, lag %.3f s, %d ticks of delay; slip %.4f front and %.4f rear, rad per m/s2",
        car.steeringGain(),
        car.steeringLagS(),
        fit.delayRows(),
        car.frontSlipS2PerM(),
        car.rearSlipS2PerM());
    text.add("held out     the yaw rate is off by %.1f%%", 100 * fit.heldOutError());
    for (int i = (guard.laws().size() - 1) % 5; i < guard.laws().size(); i += 5) {
      Guard.Law law = guard.laws().get(i);
      double sharpestPerM = Math.min(0.1, guard.lateralMps2() / Math.pow(law.speedMps(), 2));
      text.add(
          "%2.0f km/h      a corner strays %.2f m in bends of %.0f m radius, and %.2f times the estimate's error",
          3.6 * law.speedMps(),
          law.bendGainM2() * sharpestPerM,
          1 / sharpestPerM,
          law.offsetGain());
    }
    return text.toString();
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be the only use of its library.
  private static BadInputException refusal(Path run, String pattern, Object... values) {
    return BadInputException.in(run, String.format(Locale.ROOT, pattern, values));
  }
}
