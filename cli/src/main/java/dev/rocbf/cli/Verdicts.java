package dev.rocbf.cli;

import dev.rocbf.agent.episode.BoundMisses;
import dev.rocbf.agent.episode.Score;
import dev.rocbf.agent.episode.Summary;
import dev.rocbf.agent.evaluate.ViolationRate;
import dev.rocbf.agent.internal.Incidents;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.run.RunFolder;
import dev.rocbf.agent.run.Timing;
import dev.rocbf.core.barrier.AssumptionCounts;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.io.Csv;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;

/** Results in words, for standard output. */
final class Verdicts {
  private Verdicts() {}

  /** Prints how a drive went, and returns its exit code. */
  static int ofDrive(PrintWriter out, Agent agent, Score score, Path folder) {
    Summary summary = score.summary();
    out.printf(
        Locale.ROOT,
        "%s: %.1f m in %d steps, peak cross-track error %.3f m, ended by %s%n",
        word(score.passed()) + Incidents.after(summary, score.passed()),
        summary.distanceM(),
        summary.steps(),
        summary.maxAbsCrossTrackM(),
        Csv.cell(score.ending()).replace('_', ' '));
    score.broken().forEach(finding -> out.println("  " + finding));
    Timing timing = new RunFolder(folder).readTiming();
    if (timing != null) {
      out.printf(
          Locale.ROOT,
          "  missed deadlines: %d; late frames: %d; longest decision: %.1f ms%n",
          timing.missedDeadlines(),
          timing.lateFrames(),
          1000 * timing.longestDecisionS());
    }
    return conclude(out, agent, summary, folder);
  }

  /** Prints how an evaluation went, and returns its exit code. */
  static int ofEvaluation(PrintWriter out, Agent agent, Summary summary, Path folder) {
    ViolationRate rate = ViolationRate.of(summary.violations(), summary.episodes());
    out.printf(
        Locale.ROOT,
        "%s: %d of %d episodes broke an expectation (95%% interval: %.3g%% to %.3g%%)%n",
        word(summary.violations() == 0) + Incidents.after(summary, summary.violations() == 0),
        summary.violations(),
        summary.episodes(),
        100 * rate.low(),
        100 * rate.high());
    out.printf(
        Locale.ROOT,
        "  %.0f m in %d steps, peak cross-track error %.3f m, %d collisions, %d stops%n",
        summary.distanceM(),
        summary.steps(),
        summary.maxAbsCrossTrackM(),
        summary.collisions(),
        summary.stops());
    return conclude(out, agent, summary, folder);
  }

  /** Says how many starts were blocked, if any were. */
  static void printRedraws(PrintWriter out, Summary summary) {
    if (summary.redrawnStarts() > 0) {
      out.println("  starts that were blocked and drawn again: " + summary.redrawnStarts());
    }
  }

  static String word(boolean passed) {
    return passed ? "PASSED" : "FAILED";
  }

  private static String reasons(AssumptionCounts counts) {
    Map<String, Long> reasons = new LinkedHashMap<>();
    reasons.put("speed", counts.speedOutsideEnvelope());
    reasons.put("curvature", counts.curvatureOutsideEnvelope());
    reasons.put("estimate", counts.estimationErrorAboveBound());
    reasons.put("outside the set", counts.outsideSafeSet());
    reasons.put("narrow lane", counts.narrowLane());
    reasons.put("model error", counts.modelErrorAboveBound());
    reasons.put("cut-in", counts.cutIn());
    StringJoiner text = new StringJoiner(", ", " (", ")").setEmptyValue("");
    reasons.forEach(
        (reason, steps) -> {
          if (steps > 0) {
            text.add(reason + " " + steps);
          }
        });
    return counts.anyBroken() + text.toString();
  }

  private static int conclude(PrintWriter out, Agent agent, Summary summary, Path folder) {
    if (summary.minBodyClearanceM() != null) {
      out.printf(
          Locale.ROOT,
          "  least clearance of the body in its lane: %.3f m; lane invasions: %d%n",
          summary.minBodyClearanceM(),
          summary.laneInvasions());
    }
    if (summary.minGapM() != null) {
      out.printf(Locale.ROOT, "  least gap to another road user: %.2f m%n", summary.minGapM());
    }
    BoundMisses misses = summary.boundMisses();
    if (misses != null) {
      double percent = 100.0 / (double) misses.steps();
      out.printf(
          Locale.ROOT,
          "  the estimate's bounds held: cross-track %.2f%%, heading %.2f%%, curvature %.2f%% of steps%n",
          100 - percent * (double) misses.crossTrack(),
          100 - percent * (double) misses.heading(),
          100 - percent * (double) misses.curvature());
    }
    Barrier barrier = agent.barrier();
    if (agent.customParts().containsKey("filter")) {
      out.println("  steps corrected by the filter: " + summary.correctedSteps());
    } else if (barrier != null) {
      out.printf(
          Locale.ROOT,
          "  steps corrected by the filter: %d; infeasible: %d; refuted claims: %s%n",
          summary.correctedSteps(),
          summary.infeasibleSteps(),
          Objects.toString(summary.refutedClaims(), "not measured"));
      out.println(
          "  steps outside the assumptions of the proof"
              + (barrier.guard() != null ? ": " : ", which is for an idealised model: ")
              + reasons(summary.assumptions()));
    }
    printRedraws(out, summary);
    out.println("Report: " + new RunFolder(folder).report());
    return summary.violations() == 0 ? ExitCode.DONE : ExitCode.FAILED;
  }
}
