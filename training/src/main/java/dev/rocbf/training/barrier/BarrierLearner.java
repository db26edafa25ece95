package dev.rocbf.training.barrier;

import dev.rocbf.core.Progress;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.Specification;
import dev.rocbf.core.model.VehicleModel;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.training.demonstration.Demonstrations;
import dev.rocbf.training.demonstration.Sample;
import dev.rocbf.training.identify.Identification;
import dev.rocbf.training.identify.Identifier;
import dev.rocbf.training.identify.IdentifyOptions;
import dev.rocbf.training.verify.Claim;
import dev.rocbf.training.verify.Verdict;
import dev.rocbf.training.verify.Verification;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Algorithm 1 of Lindemann et al., with its loop over hyperparameters. The loop ends when the
 * verifier proves the barrier or, if no proof is asked for, when the paper's own checks all hold.
 * If the attempts run out first, the best one is returned.
 */
public final class BarrierLearner {
  /** A constraint that fewer points than this meet is taken to be in conflict with the others. */
  private static final double CONFLICT_SHARE = 0.9;

  private BarrierLearner() {}

  /**
   * Learns from run folders and CSV tables.
   *
   * @throws dev.rocbf.core.BadInputException if the demonstrations are unreadable, too few or cover
   *     too little
   */
  public static LearnedBarrier learn(
      List<Path> data, VehicleModel model, BarrierOptions options, Progress progress) {
    return learn(data, null, model, options, progress);
  }

  /**
   * As {@link #learn}, with the model identified from the same data, or the paper's if they are
   * untimed.
   */
  public static LearnedBarrier identifyAndLearn(
      List<Path> data, BarrierOptions options, Progress progress) {
    return learn(data, null, null, options, progress);
  }

  /**
   * Learns from run folders, tables and logs of poses.
   *
   * @param map on which logs of poses were driven; null if there are none
   * @param model null to identify it, as {@link #identifyAndLearn} does
   */
  public static LearnedBarrier learn(
      List<Path> data,
      @Nullable RoadMap map,
      @Nullable VehicleModel model,
      BarrierOptions options,
      Progress progress) {
    Demonstrations demonstrations = Demonstrations.read(data, map, 0, progress);
    Lesson lesson = Lesson.of(demonstrations, options, progress);
    return search(
            lesson, model != null ? model : identified(demonstrations, options, progress), progress)
        .learnedFor(Demonstrations.vehicleOf(data));
  }

  /**
   * The model has one steering gain, so it is fitted at the envelope's speeds where the data have
   * them.
   */
  private static VehicleModel identified(
      Demonstrations all, BarrierOptions options, Progress progress) {
    if (!all.timed()) {
      progress.message(
          all.source()
              + " has no time column and its rows are not consecutive driving, so the paper's model of the car stands in; --model gives another");
      return VehicleModel.PAPER;
    }
    List<List<Sample>> slow = Coverage.slow(all.episodes(), options);
    Identification car =
        Identifier.identify(new Demonstrations(all.source(), slow, true), IdentifyOptions.DEFAULT);
    car.describe().lines().forEach(progress::message);
    return car.model();
  }

  /** Learns from demonstrations that are already read. */
  public static LearnedBarrier learn(
      Demonstrations demonstrations,
      VehicleModel model,
      BarrierOptions options,
      Progress progress) {
    return search(Lesson.of(demonstrations, options, progress), model, progress);
  }

  /** Learns the paper's baseline for a barrier: the same car and claims, with all bounds zero. */
  public static LearnedBarrier baselineOf(Barrier robust, List<Path> data, Progress progress) {
    Specification claims = robust.specification();
    return learn(data, claims.model(), Preset.BASELINE.options().claiming(claims), progress);
  }

  private static LearnedBarrier search(Lesson lesson, VehicleModel model, Progress progress) {
    List<Sample> samples = lesson.samples();
    BarrierOptions options = lesson.options();
    SplittableRandom random = new SplittableRandom(options.seed());
    LearnedBarrier last = Attempt.run(1, samples, model, options, random.split(), progress);
    LearnedBarrier best = last;
    while (!isDone(last) && last.attempt() < options.attempts()) {
      progress.message(
          "attempt "
              + last.attempt()
              + (last.failed() ? " was not proved" : " does not meet all of the paper's conditions")
              + "; changing the hyperparameters");
      last =
          Attempt.run(last.attempt() + 1, samples, model, adjusted(last), random.split(), progress);
      if (isDone(last)
          || last.checks().leastConstraintShare() > best.checks().leastConstraintShare()) {
        best = last;
      }
    }
    return lesson.placed(best);
  }

  private static boolean isDone(LearnedBarrier learned) {
    return learned.verification() == null ? learned.checks().allMet() : learned.barrier().proved();
  }

  /** Line 9: changes the hyperparameters that bear on what failed. */
  static BarrierOptions adjusted(LearnedBarrier learned) {
    BarrierOptions options = learned.options();
    PaperChecks checks = learned.checks();
    BarrierOptions.Labelling data = options.data();
    if (fails(learned, Claim.HOLDS_REGION)) {
      // The set is too small: give up fewer of the demonstrations to the boundary.
      options = options.with("data.boundary_share", Math.max(0.01, 0.7 * data.boundaryShare()));
    }
    if (fails(learned, Claim.FILTER_FEASIBLE)) {
      // Outside the set, where a window reaches, a smaller alpha asks for a gentler return.
      options = options.with("alpha", 0.8 * options.alpha());
    }
    if (checks.safe() < CONFLICT_SHARE
        || checks.unsafe() < CONFLICT_SHARE
        || fails(learned, Claim.WITHIN_LIMIT)) {
      // A wider buffer eases the conflict between the safe and the unsafe points.
      options = options.with("data.lipschitz", 0.8 * data.lipschitz());
    }
    if (checks.dynamics() < CONFLICT_SHARE && learned.verification() == null) {
      options = options.with("gamma.dynamics", 0.5 * options.gamma().dynamics());
    }
    return options;
  }

  private static boolean fails(LearnedBarrier learned, Claim claim) {
    Verification verification = learned.verification();
    return verification != null
        && verification.findings().stream()
            .anyMatch(finding -> finding.claim() == claim && finding.verdict() != Verdict.PROVED);
  }
}
