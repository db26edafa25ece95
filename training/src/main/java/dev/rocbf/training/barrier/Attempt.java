package dev.rocbf.training.barrier;

import dev.rocbf.core.Progress;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.Network;
import dev.rocbf.core.barrier.Region;
import dev.rocbf.core.barrier.Specification;
import dev.rocbf.core.model.VehicleModel;
import dev.rocbf.training.demonstration.Sample;
import dev.rocbf.training.verify.Verdict;
import dev.rocbf.training.verify.Verification;
import dev.rocbf.training.verify.Verifier;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One pass through Algorithm 1 with one set of hyperparameters, and the rounds of counterexamples
 * after it.
 */
final class Attempt {
  // A set that is too large is a danger and one that is too small only a nuisance.
  private static final double SAFE_WEIGHT = 1;
  private static final double UNSAFE_WEIGHT = 10;
  private static final double DYNAMICS_WEIGHT = 5;
  private static final double RECOVERY_WEIGHT = 2;

  /** How far from the data, in units of the limit, h must go on falling. */
  private static final double FALLS_UP_TO = 1.5;

  private static final int RECOVERY_POINTS = 20_000;
  private static final double ROUND_STEP_SHARE = 0.3;
  private static final double ROUND_RATE_SHARE = 0.3;

  /** A barrier that needs more boxes than this is better trained further than searched further. */
  static final long BOXES_PER_ROUND = 300_000;

  private Attempt() {}

  static LearnedBarrier run(
      int number,
      List<Sample> demonstrations,
      VehicleModel model,
      BarrierOptions options,
      SplittableRandom random,
      Progress progress) {
    Specification specification = options.specification(model);
    Datasets datasets = Datasets.of(demonstrations, options, random);
    ExpertClone expert = ExpertClone.of(datasets.dynamics(), specification);
    List<Family<Constraint>> families = families(datasets, expert, options, random);
    TrainableNetwork network = new TrainableNetwork(InitialNetwork.draw(options, random).layers());
    BarrierOptions.Solver settings = options.solver();
    PrimalDual<Constraint> solver =
        new PrimalDual<>(
            network, new Hinge(network, specification, settings.gradientPenalty()), settings);
    try (Progress.Task task = progress.start("learning the barrier", settings.steps())) {
      solver.run(families, settings.steps(), settings.learningRate(), random, task);
    }
    Barrier barrier = Bends.barrier(specification, new Network(network.snapshot()), random);
    if (options.proofRounds() == 0) {
      return result(number, options, datasets, barrier, null, 0, 0);
    }
    Counterexamples counterexamples = new Counterexamples(options, expert, random);
    families.addAll(counterexamples.families());
    for (int round = 0; ; round++) {
      Verification verification = Verifier.verify(barrier, BOXES_PER_ROUND, Progress.NONE);
      if (verification.verdict() == Verdict.PROVED || round == options.proofRounds()) {
        return result(
            number,
            options,
            datasets,
            verification.barrier(),
            verification,
            round,
            counterexamples.size());
      }
      counterexamples.addFrom(verification);
      counterexamples.addBySearch(barrier);
      verification.findings().stream()
          .filter(finding -> finding.verdict() != Verdict.PROVED)
          .forEach(
              finding ->
                  progress.message("not yet proved " + finding.witnesses().get(0).description()));
      int steps = (int) Math.ceil(ROUND_STEP_SHARE * settings.steps());
      String label = "round " + (round + 1) + ", on " + counterexamples.size() + " counterexamples";
      try (Progress.Task task = progress.start(label, steps)) {
        solver.run(families, steps, ROUND_RATE_SHARE * settings.learningRate(), random, task);
      }
      barrier = Bends.barrier(specification, new Network(network.snapshot()), random);
    }
  }

  private static LearnedBarrier result(
      int number,
      BarrierOptions options,
      Datasets datasets,
      Barrier barrier,
      @Nullable Verification verification,
      int rounds,
      int counterexamples) {
    return new LearnedBarrier(
        barrier,
        options,
        number,
        new LearnedBarrier.Counts(
            datasets.safe().size(),
            datasets.buffered().size(),
            datasets.boundary().size(),
            datasets.outside().size(),
            datasets.dynamics().size(),
            rounds,
            counterexamples),
        new PaperChecker(datasets, barrier, options.gamma()).check(),
        verification);
  }

  /**
   * The margin grows with the distance from the data, as the paper allows. Under one margin for
   * all, h goes flat outside the set, and a window that reaches out there finds no input that
   * helps.
   */
  private static Stream<Constraint> unsafe(Datasets datasets, BarrierOptions options) {
    PointIndex boundary = new PointIndex(datasets.metric().points(datasets.boundary()));
    return datasets.unsafe().stream()
        .map(
            state -> {
              double distance =
                  Math.min(FALLS_UP_TO, boundary.distance(datasets.metric().point(state), 1));
              return new Constraint.Level(
                  state,
                  -1,
                  options.gamma().unsafe()
                      + options.data().lipschitz() * distance * (1 + distance));
            });
  }

  private static List<Family<Constraint>> families(
      Datasets datasets, ExpertClone expert, BarrierOptions options, SplittableRandom random) {
    BarrierOptions.Gammas gamma = options.gamma();
    List<Family<Constraint>> families = new ArrayList<>();
    families.add(
        new Family<Constraint>(SAFE_WEIGHT, 1)
            .add(
                datasets.buffered().stream()
                    .map(state -> new Constraint.Level(state, 1, gamma.safe()))));
    families.add(new Family<Constraint>(UNSAFE_WEIGHT, 1).add(unsafe(datasets, options)));
    families.add(
        new Family<Constraint>(DYNAMICS_WEIGHT, 1)
            .add(
                datasets.dynamics().stream()
                    .map(
                        sample ->
                            new Constraint.Demonstrated(
                                sample.state(), sample.steerTan(), gamma.dynamics()))));
    if (options.proofRounds() > 0) {
      // Without these h goes flat beyond the data, and a car that is pushed out gets no way back.
      StateSampler sampler = new StateSampler(options.envelope(), random);
      Region band =
          new Region(2 * options.limit().crossTrackM(), options.limit().headingErrorRad());
      families.add(
          new Family<Constraint>(RECOVERY_WEIGHT, 1)
              .add(
                  Stream.generate(() -> sampler.within(band))
                      .limit(RECOVERY_POINTS)
                      .map(
                          state ->
                              new Constraint.Demonstrated(
                                  state, expert.inputs(state, 0).low(), gamma.dynamics()))));
    }
    return families;
  }
}
