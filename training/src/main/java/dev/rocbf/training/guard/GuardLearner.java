package dev.rocbf.training.guard;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.barrier.SafeSet;
import dev.rocbf.core.io.Lines;
import dev.rocbf.core.model.SingleTrack;
import dev.rocbf.training.verify.GuardVerifier;
import dev.rocbf.training.verify.Verdict;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** Gives a barrier a guard, for the speeds and the bends that recorded driving supports. */
public final class GuardLearner {
  private static final double TOP_SPEED_MPS = 25;
  private static final double LEAST_TOP_SPEED_MPS = 20 / 3.6;

  /** Under 3, since the speed's controller is not exact. */
  private static final double LATERAL_MPS2 = 2.8;

  /** A guard for less would creep round every bend. */
  private static final double LEAST_LATERAL_MPS2 = 1;

  /** What the data reaches is what all but this share of its rows stay under. */
  private static final double RARE_SHARE = 0.02;

  /**
   * At rest no law sheds a level. This outweighs the first law's fade, by what the ellipsoids need
   * to stay small.
   */
  private static final double REST_GROWTH = 0.08;

  /** Hard braking is brief. Letting it raise the levels keeps them low for all other driving. */
  private static final double BRAKING_GROWTH = 0.03;

  private static final int LEAST_STRETCHES = 20;
  private static final int LEAST_CALM_STEPS = 100;

  /** What {@code learn} proves a guard for, unless told otherwise. */
  public static final Guard.Tolerances USUAL_TOLERANCES =
      new Guard.Tolerances(0.1, 0.1, 0.02, 0.008, 2.5);

  /**
   * A barrier with its new guard.
   *
   * @param report a few lines on the fit, the laws and the proof
   */
  public record Result(Barrier barrier, String report) {}

  private GuardLearner() {}

  /**
   * Learns from a folder that {@code collect} or {@code drive} wrote. The barrier keeps its own
   * proof, and the guard is marked as proved if the {@link GuardVerifier} proves it.
   *
   * @throws BadInputException if the data is too little, too gentle, or not that of a linear car
   */
  public static Result learn(
      Barrier barrier, Path run, Guard.Tolerances tolerances, Progress progress) {
    return learn(barrier, run, tolerances, GuardLimits.USUAL, progress);
  }

  /** The same, with other limits than the usual ones. */
  public static Result learn(
      Barrier barrier,
      Path run,
      Guard.Tolerances tolerances,
      GuardLimits limits,
      Progress progress) {
    List<SafeSet.Corner> polygon = new InscribedPolygon(barrier).corners();
    if (polygon.isEmpty()) {
      throw new BadInputException(
          "the barrier's set is empty at its middle, so no car can be kept in it; train it again");
    }
    Drives drives = Drives.read(run);
    String learnedFor = barrier.vehicle();
    if (learnedFor != null && !barrier.suits(drives.blueprint())) {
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
    double lateralMps2 =
        Math.min(LATERAL_MPS2, Math.floor(10 * hardestMps2 / GuardVerifier.TYRE_RESERVE) / 10);
    if (topMps < LEAST_TOP_SPEED_MPS || lateralMps2 < LEAST_LATERAL_MPS2) {
      throw refusal(
          run,
          "reaches only %.0f km/h and %.1f m/s2 sideways; a guard needs 20 and %.1f, so raise speed_kmh or collect.dither_tan",
          3.6 * topMps,
          hardestMps2,
          GuardVerifier.TYRE_RESERVE * LEAST_LATERAL_MPS2);
    }
    CarFit fit = CarFit.of(drives);
    if (!(fit.heldOutError() <= GuardVerifier.WORST_FIT
        && fit.car().steerPerCurvatureM(topMps) > 0)) {
      throw refusal(
          run,
          "no stable linear car fits it (error in yaw rate: %.0f%%). If the tyres slide or the steering is at its rate limit, lower speed_kmh or collect.dither_tan",
          100 * fit.heldOutError());
    }
    ModelErrors errors = new ModelErrors(drives, fit, tolerances, lateralMps2);
    if (errors.steps() < LEAST_CALM_STEPS) {
      throw refusal(
          run,
          "has %d steps on which the steering and the tyres were well within their limits, and %d are needed; lower collect.dither_tan",
          errors.steps(),
          LEAST_CALM_STEPS);
    }
    Guard.Evidence evidence = new Guard.Evidence(topMps, hardestMps2, fit.heldOutError());
    Guard guard =
        LawLearner.learn(
                new Guard(
                    fit.car(),
                    drives.body(),
                    tolerances,
                    lateralMps2,
                    evidence,
                    LawLearner.placeholders(topMps),
                    new SafeSet(
                        limits.steeringOffsetRad(),
                        limits.tyreMps2(),
                        limits.gripMps2(),
                        REST_GROWTH,
                        BRAKING_GROWTH,
                        polygon)),
                errors,
                progress)
            .orElseThrow(
                () ->
                    refusal(
                        run,
                        "no law could be proved for this car at up to %.0f km/h; collect at a lower speed_kmh, or narrow the tolerances",
                        3.6 * topMps));
    Barrier guarded = barrier.withGuard(guard);
    GuardVerifier.Result proof = GuardVerifier.verify(guarded, progress);
    return new Result(
        proof.verdict() == Verdict.PROVED ? guarded.markedGuardProved() : guarded,
        report(guard, fit) + proof.describe());
  }

  private static double reached(Drives drives, ToDoubleFunction<Drives.Row> figure) {
    double[] sorted = drives.rows().stream().mapToDouble(figure).sorted().toArray();
    return sorted[(int) ((1 - RARE_SHARE) * (sorted.length - 1))];
  }

  private static String report(Guard guard, CarFit fit) {
    SingleTrack car = guard.car();
    Lines text = new Lines();
    text.add(
        "guard for up to %.0f km/h, and %.1f m/s2 in bends",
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
      double sharpestPerM = BendCost.sharpestPerM(guard, law.speedMps());
      text.add(
          "%2.0f km/h      reversing bends of %.0f m radius take %.2f m of the room, and an error in c %.2f times its size",
          3.6 * law.speedMps(),
          1 / sharpestPerM,
          law.reserve().reversalM2() * sharpestPerM,
          law.claims().gains().steering() * law.crossTrackPerM());
    }
    return text.toString();
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be the only use of its library.
  private static BadInputException refusal(Path run, String pattern, Object... values) {
    return BadInputException.in(run, String.format(Locale.ROOT, pattern, values));
  }
}
