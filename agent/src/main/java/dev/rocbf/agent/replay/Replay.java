package dev.rocbf.agent.replay;

import dev.rocbf.agent.episode.Episode;
import dev.rocbf.agent.episode.Score;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.run.Drive;
import dev.rocbf.agent.run.RecordedRun;
import dev.rocbf.agent.run.RunFolder;
import dev.rocbf.agent.run.StepRow;
import dev.rocbf.bridge.Bridge;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.io.AtomicFiles;
import dev.rocbf.core.io.Csv;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a run's observations to an agent and compares what it does with the record. The car moves
 * as it did then, so a difference does not grow through the loop.
 */
public final class Replay {
  private final RecordedRun run;
  private final boolean fromCamera;
  private final double toleranceScale;
  private int steps;
  private int differingSteps;
  private Comparison.@Nullable Difference first;

  private Replay(RecordedRun run, Agent agent, double toleranceScale) {
    if (run.info().customNominal() && !agent.hasCustomNominal()) {
      throw BadInputException.in(
          run.folder().path(),
          "was driven by a program's own nominal controller; replay it from that program, or name it with --controller");
    }
    if (!agent.customParts().keySet().containsAll(run.info().customParts().keySet())) {
      throw BadInputException.in(
          run.folder().path(),
          "was driven with a filter or lane reader of a program's own; replay it from that program, or name the filter with --filter-program");
    }
    this.run = run;
    this.fromCamera = agent.perception() != null;
    this.toleranceScale = toleranceScale;
  }

  /**
   * Compares every output of every step.
   *
   * @param agent loaded for {@link RecordedRun#scenario}
   * @param toleranceScale multiplies every tolerance; 1 as a rule
   */
  public static Comparison compare(RecordedRun run, Agent agent, double toleranceScale) {
    Replay replay = new Replay(run, agent, toleranceScale);
    replay.checkEnding(replay.play(agent, replay::check));
    return new Comparison(replay.steps, replay.differingSteps, replay.first);
  }

  /** Makes the agent's outputs the run's reference. The observations stay as they are. */
  public static void update(RecordedRun run, Agent agent) {
    Replay replay = new Replay(run, agent, 1);
    StringBuilder text = new StringBuilder(StepRow.header());
    Score score = replay.play(agent, row -> text.append(row.line()));
    RunFolder folder = run.folder();
    if (score == null || replay.steps < run.steps().rows()) {
      throw BadInputException.in(
          folder.path(),
          "the episode now ends on another step, so its record cannot be refreshed; record it again with 'rocbf drive "
              + folder.info()
              + " --out "
              + folder.path()
              + " --force'");
    }
    AtomicFiles.write(folder.steps(), text.toString());
    Barrier barrier = agent.barrier();
    if (barrier != null) {
      barrier.write(folder.barrier());
    }
    run.info().refreshedBy(agent).write(folder);
    Drive.conclude(folder, score);
  }

  /** Returns null if the agent would drive on past the record. */
  private @Nullable Score play(Agent agent, Consumer<StepRow> rows) {
    List<String> frames = run.steps().texts("frame");
    String weather = run.plan().start().weather();
    try (Bridge bridge = new RecordedBridge(run::observation, frames.size())) {
      return Episode.drive(
          run.info().camera() == null ? agent : agent.withCamera(run.info().camera()),
          bridge,
          run.info().vehicle(),
          run.plan(),
          step -> {
            rows.accept(new StepRow(0, step, weather, frames.get(step.index())));
            steps++;
          });
    } catch (RecordedBridge.EndOfRecording e) {
      return null;
    }
  }

  private void check(StepRow row) {
    for (Tolerance tolerance : Tolerance.OUTPUTS) {
      Comparison.Difference difference = difference(row, tolerance);
      if (difference != null) {
        note(difference);
        return;
      }
    }
  }

  private Comparison.@Nullable Difference difference(StepRow row, Tolerance tolerance) {
    int step = row.step().index();
    String column = tolerance.column();
    Object value = row.value(column);
    if (value instanceof String || value instanceof Enum<?>) {
      String recorded = run.steps().texts(column).get(step);
      return recorded.equals(Csv.cell(value))
          ? null
          : differenceAt(step, column, recorded, Csv.cell(value), 0);
    }
    double allowed = toleranceScale * (fromCamera ? tolerance.onCamera() : tolerance.onTruth());
    double recorded = run.steps().numbers(column)[step];
    double replayed =
        value instanceof Boolean flag ? (flag ? 1 : 0) : ((Number) value).doubleValue();
    boolean same =
        Double.isFinite(replayed)
            ? Math.abs(replayed - recorded) <= allowed
            : Double.isNaN(recorded);
    return same ? null : differenceAt(step, column, shown(recorded), shown(replayed), allowed);
  }

  private void checkEnding(@Nullable Score score) {
    // A run that was killed has no summary, and no ending to compare.
    boolean complete = Files.exists(run.folder().summary());
    if (score == null && complete) {
      note(differenceAt(steps - 1, "ending", Csv.cell(run.score().ending()), "driving on", 0));
    } else if (score != null && steps < run.steps().rows()) {
      note(differenceAt(steps - 1, "ending", "driving on", Csv.cell(score.ending()), 0));
    }
  }

  private Comparison.Difference differenceAt(
      int step, String field, String recorded, String replayed, double tolerance) {
    return new Comparison.Difference(
        step, run.steps().numbers("time_s")[step], field, recorded, replayed, tolerance);
  }

  private void note(Comparison.Difference difference) {
    differingSteps = Math.min(steps + 1, differingSteps + 1);
    if (first == null) {
      first = difference;
    }
  }

  private static String shown(double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%.7f", value) : "empty";
  }
}
