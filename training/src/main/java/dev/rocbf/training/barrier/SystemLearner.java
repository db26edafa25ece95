package dev.rocbf.training.barrier;

import dev.rocbf.core.Progress;
import dev.rocbf.core.barrier.internal.PerceptronJet;
import dev.rocbf.core.system.ControlSystem;
import dev.rocbf.core.system.SystemBarrier;
import dev.rocbf.core.system.internal.Expressions;
import dev.rocbf.core.system.internal.ParsedSystem;
import dev.rocbf.training.demonstration.SystemDemonstrations;
import dev.rocbf.training.verify.SystemVerification;
import dev.rocbf.training.verify.SystemVerifier;
import dev.rocbf.training.verify.Verdict;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Learns a barrier for any system: Algorithm 1 of Lindemann et al. on the demonstrations, and then
 * rounds of counterexamples, which trim the set to what the inputs can hold until it is proved.
 */
public final class SystemLearner {
  private static final double RATE = 0.005;
  private static final double ROUND_RATE = 0.001;

  /** Alpha in each attempt, as a multiple of the system's pace. */
  private static final double[] ALPHAS = {2, 5, 1};

  /** A set that holds less of the data has collapsed, and will not grow again. */
  private static final double LEAST_HELD_SHARE = 0.1;

  private static final double UNSAFE_WEIGHT = 5;
  private static final double FIRST_WEIGHT = 3;
  private static final double WEIGHT_GROWTH = 1.7;
  private static final double MOST_WEIGHT = 100;

  /** The expert's inputs make a smaller set, but one that is easier to learn. */
  private static final int FIRST_GUIDED_ROUND = 4;

  /** An expert that is not robust itself leaves no set at all. */
  private static final int UNGUIDED_ATTEMPT = 1;

  private static final double INSISTENCE = 20;
  private static final double SLACK_PER_STATE = 0.005;
  private static final int POINTS_PER_ROUND = 30_000;

  /**
   * So many of the worst points, and of the prover's, get so many more within that share of the
   * data's reach.
   */
  private static final int PLACES = 100;

  private static final int GENERATIONS = 2;
  private static final int KEPT_ONE_IN = 8;
  private static final int MOST_TIGHT = 60_000;
  private static final int AROUND_EACH = 20;
  private static final double NEAR = 0.15;

  /** A proof's budget, which doubles whenever it runs out. */
  private static final long FIRST_BOXES = 1_000_000;

  private static final int ROUNDS_WITHOUT_PROOF = 6;

  private final ParsedSystem plant;
  private final SystemOptions options;
  private final Progress progress;
  private final SplittableRandom random;
  private final SystemLabels labels;
  private final SystemSampler sampler;
  private final SystemExpert expert;
  private final int attempt;
  private final double alpha;
  private final TrainableNetwork network;
  private final SystemHinge hinge;
  private final PrimalDual<SystemConstraint> solver;
  private final List<SystemConstraint> intrusions = new ArrayList<>();
  private final List<SystemConstraint> tight = new ArrayList<>();
  private final List<SystemConstraint> failures = new ArrayList<>();

  private SystemLearner(
      ParsedSystem plant,
      SystemDemonstrations data,
      SystemOptions options,
      int attempt,
      Progress progress) {
    this.plant = plant;
    this.attempt = attempt;
    this.options = options;
    this.progress = progress;
    random = new SplittableRandom(options.seed() * ALPHAS.length + attempt);
    labels = new SystemLabels(plant, data.points(), random);
    sampler =
        new SystemSampler(plant, labels, options.tickS(), SLACK_PER_STATE * plant.states, random);
    expert = new SystemExpert(plant, labels, data);
    alpha = options.alpha() > 0 ? options.alpha() : pace(data);
    network =
        new TrainableNetwork(
            InitialNetwork.tanh(labels.offset, labels.scale, options.hidden(), random));
    hinge = new SystemHinge(network, plant, alpha);
    solver =
        new PrimalDual<>(
            network,
            hinge,
            new BarrierOptions.Solver(options.steps(), 128, RATE, 0.05, 1e-5, 0, true));
  }

  /** Reads the tables, and learns. The same seed and data give the same barrier. */
  public static LearnedSystemBarrier learn(
      ControlSystem system, List<Path> tables, SystemOptions options, Progress progress) {
    return learn(
        system,
        SystemDemonstrations.read(tables, new ParsedSystem(system), progress),
        options,
        progress);
  }

  /** The same from rows that are known to fit the system. Their type is internal and may change. */
  public static LearnedSystemBarrier learn(
      ControlSystem system, SystemDemonstrations data, SystemOptions options, Progress progress) {
    ParsedSystem plant = new ParsedSystem(system);
    LearnedSystemBarrier best = new SystemLearner(plant, data, options, 0, progress).run(data);
    for (int attempt = 1;
        attempt < ALPHAS.length && best.failed() && options.rounds() > 0;
        attempt++) {
      progress.message("starting again, with other settings");
      LearnedSystemBarrier next =
          new SystemLearner(plant, data, options, attempt, progress).run(data);
      best = !next.failed() || next.heldShare() > best.heldShare() ? next : best;
    }
    return best;
  }

  /**
   * About how often in a second the system can cross the data's reach: a geometric mean over its
   * states.
   */
  private double pace(SystemDemonstrations data) {
    Expressions rates = plant.rates();
    double[] squares = new double[plant.states];
    for (int row : labels.rows) {
      double[] at = rates.at(data.points().get(row));
      for (int i = 0; i < plant.states; i++) {
        double rate = Math.abs(at[i]);
        for (int j = 0; j < plant.inputs; j++) {
          rate +=
              Math.abs(at[plant.gain(i, j)]) * Math.max(-plant.limits.low[j], plant.limits.high[j]);
        }
        squares[i] += Math.pow(rate * labels.scale[i], 2) / labels.rows.length;
      }
    }
    // A state that hardly moves must not decide it.
    double least = 1e-3 * DoubleStream.of(squares).max().orElseThrow();
    double pace =
        Math.exp(
            DoubleStream.of(squares)
                .map(square -> Math.log(Math.max(least, square)) / 2)
                .average()
                .orElseThrow());
    return Double.parseDouble(String.format(Locale.ROOT, "%.1e", ALPHAS[attempt] * pace));
  }

  private LearnedSystemBarrier run(SystemDemonstrations data) {
    Family<SystemConstraint> safe = family(1, 0, labels.safe);
    Family<SystemConstraint> unvisited = family(1, 0, labels.unvisited);
    List<SystemConstraint> shown =
        IntStream.of(labels.rows)
            .mapToObj(row -> sampler.demonstrated(data.points().get(row), data.inputs().get(row)))
            .toList();
    train(
        "learning the barrier",
        List.of(safe, unvisited, family(UNSAFE_WEIGHT, 1, labels.unsafe), family(1, 1, shown)),
        options.steps(),
        RATE);
    long boxes = FIRST_BOXES;
    for (int round = 1; ; round++) {
      SystemBarrier barrier = new SystemBarrier(plant, network.snapshot(), alpha, options.tickS());
      SystemVerification verification = SystemVerifier.verify(barrier, boxes);
      int rounds =
          verification.findings().isEmpty()
              ? Math.min(options.rounds(), ROUNDS_WITHOUT_PROOF)
              : options.rounds();
      LearnedSystemBarrier learned = new LearnedSystemBarrier(verification, data.points());
      if (learned.barrier().proved() || round > rounds || learned.heldShare() < LEAST_HELD_SHARE) {
        return learned;
      }
      progress.message(
          String.format(
              Locale.ROOT,
              "round %d: the set holds %.0f%% of the rows, and is not yet proved",
              round,
              100 * learned.heldShare()));
      if (verification.verdict() == Verdict.UNDECIDED) {
        boxes = Math.min(SystemVerifier.DEFAULT_MAX_BOXES, 2 * boxes);
      }
      List<Family<SystemConstraint>> families = new ArrayList<>(List.of(safe, unvisited));
      families.addAll(counterexamples(verification, round));
      train(
          "round " + round + " of counterexamples",
          families,
          (options.steps() + 1) / 2,
          ROUND_RATE);
    }
  }

  /**
   * What the proof needs. It weighs more in each round, against the data's wish for a large set.
   */
  private List<Family<SystemConstraint>> counterexamples(
      SystemVerification verification, int round) {
    double weight = Math.min(MOST_WEIGHT, FIRST_WEIGHT * Math.pow(WEIGHT_GROWTH, round - 1));
    PerceptronJet jet = new PerceptronJet(verification.barrier().function());
    List<double[]> points = sampler.points(jet, POINTS_PER_ROUND);
    intrusions.addAll(sampler.intrusions(jet, points));
    List<double[]> estimates = points.stream().map(sampler::misjudged).toList();
    List<SystemConstraint.Condition> everywhere =
        estimates.stream().map(estimate -> sampler.condition(jet, estimate, 1)).toList();
    List<double[]> places = tighten(jet, estimates, everywhere);
    for (SystemVerification.Finding finding : verification.findings()) {
      if (finding.claim() != SystemVerification.Claim.INVARIANT) {
        finding
            .places()
            .forEach(
                state ->
                    intrusions.add(new SystemConstraint.Level(state, -1, SystemLabels.MARGIN)));
      } else if (!finding.places().isEmpty()) {
        IntStream.range(0, PLACES)
            .forEach(
                i -> places.add(finding.places().get(random.nextInt(finding.places().size()))));
      }
    }
    places.forEach(
        place -> failures.add(sampler.condition(jet, place, SystemHinge.MOST_STATES / 2)));
    beside(places, AROUND_EACH).forEach(estimate -> tight.add(sampler.condition(jet, estimate, 2)));
    tight.subList(0, Math.max(0, tight.size() - MOST_TIGHT)).clear();
    List<SystemConstraint> guided =
        round < FIRST_GUIDED_ROUND || attempt == UNGUIDED_ATTEMPT
            ? List.of()
            : points.stream()
                .map(point -> sampler.demonstrated(point, expert.inputAt(point)))
                .toList();
    return List.of(
        family(weight, 1, guided),
        family(UNSAFE_WEIGHT + weight, 1, labels.unsafe),
        family(2 * weight, 1, intrusions),
        family(weight, 1, everywhere),
        family(weight / 2, 1, tight),
        family(weight / 10, INSISTENCE, failures));
  }

  /**
   * Gathers conditions that are barely met, by drawing again and again beside the tightest, and
   * returns the worst estimates. They lie in thin sheets where the inputs have no effect on h.
   */
  private List<double[]> tighten(
      PerceptronJet jet, List<double[]> drawn, List<SystemConstraint.Condition> conditions) {
    List<double[]> estimates = drawn;
    List<SystemConstraint.Condition> at = conditions;
    for (int generation = 0; ; generation++) {
      double[] margins =
          at.stream().mapToDouble(condition -> hinge.margin(jet, condition)).toArray();
      List<Integer> order =
          IntStream.range(0, margins.length)
              .boxed()
              .sorted(Comparator.comparingDouble(i -> margins[i]))
              .limit(margins.length / KEPT_ONE_IN)
              .toList();
      List<double[]> tightest = order.stream().map(estimates::get).toList();
      order.stream().map(at::get).forEach(tight::add);
      if (generation == GENERATIONS) {
        return new ArrayList<>(tightest.subList(0, Math.min(PLACES, tightest.size())));
      }
      estimates = beside(tightest, KEPT_ONE_IN);
      at = estimates.stream().map(estimate -> sampler.condition(jet, estimate, 1)).toList();
    }
  }

  private List<double[]> beside(List<double[]> places, int each) {
    return places.stream()
        .flatMap(
            place ->
                Stream.generate(() -> sampler.near(place, random.nextDouble(NEAR))).limit(each))
        .toList();
  }

  private static Family<SystemConstraint> family(
      double weight, double insistence, List<? extends SystemConstraint> constraints) {
    return new Family<SystemConstraint>(weight, insistence).add(constraints.stream());
  }

  private void train(
      String label, List<Family<SystemConstraint>> families, int steps, double rate) {
    try (Progress.Task task = progress.start(label, steps)) {
      solver.run(families, steps, rate, random, task);
    }
  }
}
