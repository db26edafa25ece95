package dev.rocbf.training.barrier;

import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.Jet;
import dev.rocbf.core.barrier.RobustCondition;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.training.verify.Finding;
import dev.rocbf.training.verify.Verification;
import dev.rocbf.training.verify.Witness;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Turns the places where a barrier fails into constraints. The verifier names a few such places;
 * random search adds many like them, and near misses, which saves rounds.
 */
final class Counterexamples {
  private static final int LEVEL_SAMPLES = 12_000;
  private static final int FILTER_SAMPLES = 12_000;

  /** A constraint that is met by less than this share of its margin is a near miss. */
  private static final double NEAR = 0.25;

  /** How far from the expert's steering the input at a counterexample may be. */
  private static final double LEEWAY_TAN = 0.1;

  private static final double WEIGHT = 5;
  private static final double INSISTENCE = 40;

  private final BarrierOptions options;
  private final ExpertClone expert;
  private final StateSampler sampler;
  private final Family<Constraint> levels = new Family<>(WEIGHT, INSISTENCE);
  private final Family<Constraint> conditions = new Family<>(WEIGHT, INSISTENCE);

  Counterexamples(BarrierOptions options, ExpertClone expert, SplittableRandom random) {
    this.expert = expert;
    this.options = options;
    sampler = new StateSampler(options.envelope(), random);
  }

  List<Family<Constraint>> families() {
    return List.of(levels, conditions);
  }

  int size() {
    return levels.size() + conditions.size();
  }

  void addFrom(Verification verification) {
    for (Finding finding : verification.findings()) {
      Stream<Witness> witnesses = finding.witnesses().stream();
      switch (finding.claim()) {
        case WITHIN_LIMIT -> levels.add(witnesses.map(witness -> unsafe(witness.state())));
        case HOLDS_REGION -> levels.add(witnesses.map(witness -> safe(witness.state())));
        case FILTER_FEASIBLE ->
            conditions.add(
                witnesses.map(
                    witness -> steerable(witness.state().withCrossTrack(witness.estimateM()))));
        // The bends are measured afresh after each round.
        case FILTER_SOUND -> {}
      }
    }
  }

  void addBySearch(Barrier barrier) {
    Jet jet = new Jet(barrier.function());
    List<Constraint> found = new ArrayList<>();
    for (int i = 0; i < LEVEL_SAMPLES; i++) {
      LaneState x =
          switch (i % 6) {
            case 0 -> sampler.onEdgeOf(options.holds());
            case 1, 2 -> sampler.onEdgeOf(options.limit());
            default -> sampler.around(options.limit(), i / 6);
          };
      Constraint.Level level = i % 6 == 0 ? safe(x) : unsafe(x);
      boolean applies =
          i % 6 <= 2 || !options.limit().contains(x.crossTrackM(), x.headingErrorRad());
      if (applies && level.sign() * value(jet, x) < NEAR * level.margin()) {
        found.add(level);
      }
    }
    levels.add(found.stream());
    found.clear();

    RobustCondition filter = new RobustCondition(barrier.specification(), barrier.function());
    double errorM = barrier.estimationErrorM();
    for (int i = 0; i < FILTER_SAMPLES; i++) {
      LaneState truth = sampler.within(options.limit());
      LaneState estimate =
          truth.withCrossTrack(truth.crossTrackM() + errorM * sampler.random().nextInt(-1, 2));
      if (value(jet, truth) > -NEAR * options.gamma().unsafe()
          && !filter.at(estimate, errorM).solve(NEAR * options.gamma().dynamics())) {
        found.add(steerable(estimate));
      }
    }
    conditions.add(found.stream());
  }

  private static double value(Jet jet, LaneState x) {
    return jet.at(x.speedMps(), x.speedIntegral(), x.crossTrackM(), x.headingErrorRad()).value();
  }

  private Constraint.Level safe(LaneState state) {
    return new Constraint.Level(state, 1, options.gamma().safe());
  }

  private Constraint.Level unsafe(LaneState state) {
    return new Constraint.Level(state, -1, options.gamma().unsafe());
  }

  private Constraint steerable(LaneState estimate) {
    return new Constraint.Steerable(
        estimate, expert.inputs(estimate, LEEWAY_TAN), 2 * options.gamma().dynamics());
  }
}
