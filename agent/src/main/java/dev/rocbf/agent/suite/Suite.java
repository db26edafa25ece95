package dev.rocbf.agent.suite;

import dev.rocbf.agent.episode.Score;
import dev.rocbf.agent.episode.Summary;
import dev.rocbf.agent.internal.Incidents;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.replay.Comparison;
import dev.rocbf.agent.replay.Replay;
import dev.rocbf.agent.run.RecordedRun;
import dev.rocbf.agent.run.RunInfo;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.agent.sweep.Sweep;
import dev.rocbf.bridge.SimulatorException;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Runs test cases. A case that cannot be run is a result too, so that it hides no other.
 *
 * @param agents loads today's agent for a scenario
 * @param toleranceScale multiplies the tolerances of a replay
 */
public record Suite(Function<Scenario, Agent> agents, Fleet fleet, double toleranceScale) {
  private static final int MAX_LISTED_EPISODES = 5;

  private record Finding(boolean passed, List<String> messages) {}

  /** Checks the scale. */
  public Suite {
    if (!(toleranceScale >= 0 && Double.isFinite(toleranceScale))) {
      throw new BadInputException("--tolerance-scale must be 0 or more");
    }
  }

  /** Replays a run's folder, or drives a scenario file. */
  public CaseResult check(Path path) {
    return check(path, Scenario::read);
  }

  /** The same, with a scenario as {@code reader} makes it of its file. */
  public CaseResult check(Path path, Function<Path, Scenario> reader) {
    return Files.isDirectory(path)
        ? attempt(path, CaseResult.Kind.REPLAY, () -> replay(path))
        : attempt(path, CaseResult.Kind.SCENARIO, () -> drive(reader.apply(path)));
  }

  /** Makes today's outputs a run's reference. A run that matches exactly is left untouched. */
  public CaseResult update(Path folder) {
    return attempt(
        folder,
        CaseResult.Kind.REPLAY,
        () -> {
          RecordedRun run = RecordedRun.read(folder);
          try (Agent agent = agents.apply(run.scenario())) {
            Comparison comparison = Replay.compare(run, agent, 0);
            if (comparison.first() == null) {
              return new Finding(true, List.of("already up to date"));
            }
            Replay.update(run, agent);
            return new Finding(
                true,
                List.of(
                    "updated "
                        + comparison.differingSteps()
                        + " of "
                        + comparison.steps()
                        + " steps"));
          }
        });
  }

  private Finding replay(Path folder) {
    RecordedRun run = RecordedRun.read(folder);
    try (Agent agent = agents.apply(run.scenario())) {
      Comparison comparison = Replay.compare(run, agent, toleranceScale);
      Comparison.Difference first = comparison.first();
      if (first == null) {
        return new Finding(true, List.of(comparison.steps() + " steps match"));
      }
      List<String> messages =
          new ArrayList<>(
              List.of(
                  first.describe(),
                  comparison.differingSteps() + " of " + comparison.steps() + " steps differ"));
      RunInfo.Models now = RunInfo.Models.of(agent);
      if (!Objects.equals(now.barrier(), run.info().models().barrier())) {
        messages.add("the barrier is not the one that was recorded");
      }
      if (!Objects.equals(now.following(), run.info().models().following())) {
        messages.add("the following barrier is not the one that was recorded");
      }
      if (!Objects.equals(now.perception(), run.info().models().perception())) {
        messages.add("the network is not the one that was recorded");
      }
      return new Finding(false, messages);
    }
  }

  private Finding drive(Scenario scenario) {
    int episodes = Objects.requireNonNullElse(scenario.settings().episodes(), 1);
    List<String> messages = new ArrayList<>();
    Summary[] total = {Summary.NONE};
    try (Agent agent = agents.apply(scenario)) {
      Sweep.run(
          agent,
          fleet,
          new Sweep.Extent(scenario.file().toString(), episodes, 0),
          Progress.NONE,
          (stage, plan) -> Map.entry(plan.start().seed(), stage.drive(plan, step -> {})),
          result -> {
            Score score = result.getValue();
            total[0] = total[0].plus(score.summary());
            if (!score.passed() && messages.size() < MAX_LISTED_EPISODES) {
              messages.add("seed " + result.getKey() + ": " + String.join("; ", score.broken()));
            }
          });
    }
    Summary summary = total[0];
    messages.add(
        String.format(
            Locale.ROOT,
            "%d of %d episodes passed%s, peak cross-track error %.3f m",
            episodes - summary.violations(),
            episodes,
            Incidents.after(summary, summary.violations() == 0),
            summary.maxAbsCrossTrackM()));
    return new Finding(summary.violations() == 0, messages);
  }

  private static CaseResult attempt(Path path, CaseResult.Kind kind, Supplier<Finding> work) {
    long startNs = System.nanoTime();
    CaseResult.Outcome outcome;
    List<String> messages;
    try {
      Finding finding = work.get();
      outcome = finding.passed ? CaseResult.Outcome.PASSED : CaseResult.Outcome.FAILED;
      messages = finding.messages;
    } catch (BadInputException | SimulatorException e) {
      outcome =
          e instanceof BadInputException
              ? CaseResult.Outcome.BAD_INPUT
              : CaseResult.Outcome.SIMULATOR_FAILED;
      messages = List.of(String.valueOf(e.getMessage()));
    }
    double durationS = (double) TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNs) / 1000;
    return new CaseResult(path.toString(), kind, outcome, List.copyOf(messages), durationS);
  }
}
