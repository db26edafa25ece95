package dev.rocbf.agent.falsify;

import dev.rocbf.agent.episode.Score;
import dev.rocbf.agent.episode.Step;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.run.Drive;
import dev.rocbf.agent.run.RunFolder;
import dev.rocbf.agent.scenario.Expectations;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.agent.sweep.Simulator;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.jspecify.annotations.Nullable;

/**
 * Searches the start, the nominal input, the estimation error and the car's variation for an
 * episode that breaks an expectation. Each simulator runs one CMA-ES search after another, each
 * with the next seed and its own time scale.
 */
public final class Falsifier {
  private static final double[] HOLDS_S = {0.5, 1, 0.25, 2, 0.1};

  /** Few levels repeat, which finds resonance; many can be fitted to the road. */
  private static final int[] MOST_LEVELS = {6, 48, 2, 16};

  private static final int GENERATIONS = 50;
  private static final double FIRST_STEP = 0.5;

  /**
   * How long to search, and what.
   *
   * @param mostEpisodes ends the search sooner; on one simulator it is then a function of the seed
   * @param keepNominal whether to leave the steering to the scenario's nominal controller
   * @param force whether to replace a run that is in the folder
   */
  public record Options(Duration budget, long mostEpisodes, boolean keepNominal, boolean force) {
    /** Checks that there is something to search with. */
    public Options {
      if (budget.isNegative() || budget.isZero() || budget.toDays() > 365 || mostEpisodes < 1) {
        throw new BadInputException(
            "--budget-s must be above 0 and at most a year, and --episodes 1 or more");
      }
    }
  }

  /**
   * What a search found.
   *
   * @param worst the score of the run that was recorded
   * @param broke whether the search saw an expectation broken or a claim refuted. With a controller
   *     that is not deterministic, the recorded run may pass all the same
   * @param episodes how many were driven
   */
  public record Result(Score worst, boolean broke, long episodes, Duration searched) {}

  private record Found(Scenario scenario, boolean passed, double margin) {}

  /** Leaves the optimiser, which knows no other way to be stopped. */
  private static final class Finished extends RuntimeException {
    private static final long serialVersionUID = 1;

    Finished() {
      super(null, null, false, false);
    }
  }

  private final Agent agent;
  private final Fleet fleet;
  private final Options options;
  private final Settings settings;
  private final List<Aim> aims;
  private final Progress.Task task;
  private final long startNs = System.nanoTime();
  private final AtomicInteger searches = new AtomicInteger();
  private volatile @Nullable Found worst;
  private volatile @Nullable Throwable failure;
  private volatile boolean finished;
  private long episodes;
  private long shownS;

  private Falsifier(Agent agent, Fleet fleet, Options options, Progress.Task task) {
    this.agent = agent;
    this.fleet = fleet;
    this.options = options;
    this.task = task;
    settings = agent.scenario().settings();
    aims = Aim.of(settings);
  }

  /**
   * Searches until an expectation breaks or the budget ends, and records the worst episode as an
   * ordinary drive.
   */
  public static Result run(Agent agent, Fleet fleet, Path out, Options options, Progress progress) {
    RunFolder folder = new RunFolder(out);
    folder.requireWritable(options.force);
    Falsifier falsifier;
    try (Progress.Task task = progress.start("searching", options.budget.toSeconds())) {
      falsifier = new Falsifier(agent, fleet, options, task);
      falsifier.searchOnAll();
    }
    Duration searched = falsifier.elapsed();
    Found worst = Objects.requireNonNull(falsifier.worst);
    Scenario found = worst.scenario;
    Score score =
        Drive.record(agent.withScenario(found), fleet, found.settings().seed(), folder, progress);
    return new Result(score, !(worst.passed && holds(score)), falsifier.episodes, searched);
  }

  private void searchOnAll() {
    List<Thread> threads =
        fleet.simulators().stream()
            .map(simulator -> new Thread(() -> searchOn(simulator), "rocbf-falsify"))
            .toList();
    threads.forEach(Thread::start);
    try {
      for (Thread thread : threads) {
        // Each ends within a step of the budget, and a simulator's step has its own deadline.
        thread.join();
      }
    } catch (InterruptedException e) {
      finished = true;
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    }
    if (failure instanceof RuntimeException cause) {
      throw cause;
    }
    if (failure instanceof Error cause) {
      throw cause;
    }
  }

  private void searchOn(Simulator simulator) {
    try {
      while (!finished) {
        search(simulator, searches.getAndIncrement());
      }
    } catch (Finished expected) {
      // The budget is spent, or an expectation is broken.
    } catch (RuntimeException | Error e) {
      failure = e;
    } finally {
      finished = true;
    }
  }

  private void search(Simulator simulator, int number) {
    long seed = settings.seed() + number;
    try (Rig rig = new Rig(agent, fleet, simulator, seed)) {
      note(
          agent.scenario().with("seed", Long.toString(seed)),
          Trial.of(rig::driveAsDrawn, this::check));
      Aim aim = aims.get(number % aims.size());
      int round = number / aims.size();
      double holdS = Math.max(settings.tickS(), HOLDS_S[round % HOLDS_S.length]);
      double levels =
          Math.min(
              MOST_LEVELS[round % MOST_LEVELS.length], Math.ceil(settings.durationS() / holdS));
      SearchSpace space =
          new SearchSpace(
              agent.scenario(),
              rig.plan(),
              new SearchSpace.Timing(holdS, (int) levels),
              !options.keepNominal && !agent.hasCustomNominal());
      if (space.dimensions() > 0) {
        minimise(
            space.dimensions(),
            new Well19937c(seed),
            point -> {
              Scenario variant = space.at(point);
              Trial trial = Trial.of(watcher -> rig.drive(variant, watcher), this::check);
              note(variant, trial);
              return aim.margin(trial, settings.expect());
            });
      }
    }
  }

  private static void minimise(
      int dimensions, RandomGenerator random, ToDoubleFunction<double[]> margin) {
    double[] guess = new double[dimensions];
    Arrays.setAll(guess, axis -> random.nextDouble() - 0.5);
    int population = 8 + (int) (3 * Math.log(dimensions));
    new CMAESOptimizer(GENERATIONS, Double.NEGATIVE_INFINITY, true, 0, 0, random, false, null)
        .optimize(
            MaxEval.unlimited(),
            new ObjectiveFunction(margin::applyAsDouble),
            GoalType.MINIMIZE,
            new InitialGuess(guess),
            SimpleBounds.unbounded(dimensions),
            new CMAESOptimizer.Sigma(filled(dimensions, FIRST_STEP)),
            new CMAESOptimizer.PopulationSize(population));
  }

  private static double[] filled(int length, double value) {
    double[] values = new double[length];
    Arrays.fill(values, value);
    return values;
  }

  /** Cuts an episode short once the search is over, unless there is none to record yet. */
  private void check(Step step) {
    if (finished || (worst != null && elapsed().compareTo(options.budget) >= 0)) {
      throw new Finished();
    }
  }

  private synchronized void note(Scenario scenario, Trial trial) {
    Score score = trial.score();
    Expectations expect = settings.expect();
    double marginM =
        aims.stream()
            .filter(aim -> aim != Aim.CHATTER)
            .mapToDouble(aim -> aim.margin(trial, expect))
            .min()
            .orElseThrow();
    boolean passed = holds(score);
    Found before = worst;
    if (before == null || (before.passed && (!passed || marginM < before.margin))) {
      worst = new Found(scenario, passed, marginM);
      task.note(String.format(Locale.ROOT, "least margin %.3f m", marginM));
    }
    long nowS = Math.min(options.budget.toSeconds(), elapsed().toSeconds());
    task.advance(nowS - shownS);
    shownS = nowS;
    if (++episodes >= options.mostEpisodes || !passed) {
      throw new Finished();
    }
  }

  /** A refuted claim is a find whether or not the scenario forbids it. */
  private static boolean holds(Score score) {
    return score.passed() && Objects.equals(score.summary().refutedClaims(), 0L);
  }

  private Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - startNs);
  }
}
