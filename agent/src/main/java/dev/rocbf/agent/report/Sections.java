package dev.rocbf.agent.report;

import dev.rocbf.agent.episode.BoundMisses;
import dev.rocbf.agent.episode.Summary;
import dev.rocbf.agent.internal.Incidents;
import dev.rocbf.agent.run.RunInfo;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.core.barrier.AssumptionCounts;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.Envelope;
import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.model.Axes;
import dev.rocbf.core.plot.Markup;
import dev.rocbf.core.plot.Page;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The parts that the reports of a drive and of an evaluation share. */
final class Sections {
  private Sections() {}

  static Page page(String title) {
    return new Page(title).style(Markup.resource(Sections.class, "report.css"));
  }

  /** A pass with a fault is neither green nor red. */
  static void verdict(Page page, Summary summary, String headline, List<?> details) {
    boolean passed = summary.violations() == 0;
    String whole = headline + Incidents.after(summary, passed);
    if (passed && Incidents.any(summary)) {
      page.add(
          Markup.fill(
              "<header class=\"verdict doubtful\"><h1>%s</h1>%s</header>",
              whole, details.stream().map(detail -> Markup.fill("<p>%s</p>", detail)).toList()));
    } else {
      page.verdict(passed, whole, details);
    }
  }

  static void facts(Page page, Summary summary, Settings settings, RunInfo info) {
    boolean filtered = info.models().barrier() != null || info.customParts().containsKey("filter");
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Peak cross-track", Words.measure(summary.maxAbsCrossTrackM(), 3, "m"));
    if (summary.minBodyClearanceM() != null) {
      facts.put("Least clearance", Words.measure(summary.minBodyClearanceM(), 3, "m"));
    }
    if (summary.minGapM() != null) {
      facts.put("Least gap", Words.measure(summary.minGapM(), 2, "m"));
    }
    facts.put("Distance", Words.distance(summary.distanceM()));
    facts.put("Collisions", info.shielded() ? "not measured" : Long.toString(summary.collisions()));
    facts.put("Lane invasions", Long.toString(summary.laneInvasions()));
    if (filtered) {
      facts.put("Refuted claims", Objects.toString(summary.refutedClaims(), "not measured"));
      facts.put("Corrected steps", Words.share(summary.correctedSteps(), summary.steps()));
      facts.put("Infeasible steps", Words.share(summary.infeasibleSteps(), summary.steps()));
    }
    if (settings.state() != Settings.State.TRUTH) {
      facts.put("Estimation error", "≤ " + Words.measure(summary.maxEstimateErrorM(), 3, "m"));
      facts.put("Blind steps", Words.share(summary.blindSteps(), summary.steps()));
    }
    BoundMisses misses = summary.boundMisses();
    if (misses != null) {
      long most = Math.max(misses.crossTrack(), Math.max(misses.heading(), misses.curvature()));
      facts.put("Bounds held", Words.percent(1 - (double) most / (double) misses.steps()));
    }
    page.facts(facts);
  }

  /** On how many steps each assumption of the proof did not hold. */
  static void assumptions(
      Page page, AssumptionCounts counts, @Nullable Barrier barrier, RunInfo info) {
    page.heading("The proof's assumptions");
    if (barrier == null || info.customParts().containsKey("filter")) {
      page.paragraph(
          (info.customParts().containsKey("filter") ? "A program's own filter" : "No filter")
              + " was used, so no proof applies.");
      return;
    }
    long steps = counts.steps();
    Guard guard = barrier.guard();
    page.paragraph(
        guard == null
            ? "A barrier's proof is for an idealised model of the rear axle, with no tick, delay, steering lag or tyres."
            : "On the steps that the guard's proof covers, no corner can leave the lane, whatever the nominal input.");
    if (info.models().following() != null) {
      page.paragraph(
          "On those steps the car can also stop short of what is ahead in its lane, whatever the throttle.");
    }
    page.paragraph(
        ((guard == null ? barrier.proved() : barrier.guardProved())
                ? ""
                : "This barrier has no proof; try 'rocbf verify' on it. ")
            + (counts.anyBroken() == 0
                ? "Every assumption held on all " + Words.count(steps, "step") + "."
                : "At least one assumption did not hold on "
                    + Words.share(counts.anyBroken(), steps)
                    + " of "
                    + Words.count(steps, "step")
                    + ". A proof says nothing of those steps"
                    + (guard == null ? ", and one may count in several rows." : ".")));
    if (guard != null) {
      guardAssumptions(page, counts);
      return;
    }
    Envelope envelope = barrier.specification().envelope();
    page.table(
        List.of("Assumption", "Steps on which it did not hold"),
        List.of(
            List.of(
                "Speed is " + Words.range(envelope.speedMps(), "m/s") + integral(barrier),
                Words.share(counts.speedOutsideEnvelope(), steps)),
            List.of(
                "The route's curvature is " + Words.range(envelope.curvaturePerM(), "per m"),
                Words.share(counts.curvatureOutsideEnvelope(), steps)),
            List.of(
                "The car moves within the error bounds of its model",
                Words.share(counts.modelErrorAboveBound(), steps)),
            List.of(
                "The estimate is within its bound, and within ΔX = "
                    + Markup.number(barrier.estimationErrorM())
                    + " m, of the truth",
                Words.share(counts.estimationErrorAboveBound(), steps)),
            List.of(
                "The true state is in the safe set", Words.share(counts.outsideSafeSet(), steps))));
  }

  private static void guardAssumptions(Page page, AssumptionCounts counts) {
    Map<String, Long> broken = new LinkedHashMap<>();
    broken.put("Speed is in range, and changes gently", counts.speedOutsideEnvelope());
    broken.put("Bends leave the body room", counts.curvatureOutsideEnvelope());
    broken.put("The lane is wide enough", counts.narrowLane());
    broken.put("The estimate is within bounds that leave room", counts.estimationErrorAboveBound());
    broken.put("The car has entered the proved set", counts.outsideSafeSet());
    broken.put("The car is one that the proof allows, and moves so", counts.modelErrorAboveBound());
    if (counts.cutIn() > 0) {
      broken.put("Nobody comes into the lane with too little room", counts.cutIn());
    }
    page.table(
        List.of("Assumption", "Steps on which it was the first not to hold"),
        broken.entrySet().stream()
            .map(row -> List.of(row.getKey(), Words.share(row.getValue(), counts.steps())))
            .toList());
  }

  private static String integral(Barrier barrier) {
    return barrier.function().dependsOn(Axes.SPEED_INTEGRAL)
        ? ", and its integral "
            + Words.range(barrier.specification().envelope().speedIntegral(), "km/h·s")
        : "";
  }

  /** What was run, and what it takes to run it again. */
  static void setup(Page page, RunInfo info) {
    page.paragraph(
        info.customParts().containsValue("")
            ? "A part came from a program's own code, so only that program can drive this again."
            : "If the run was made with --models or --server, add them again.");
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "Vehicle",
            info.vehicle().blueprint()
                + ", wheelbase "
                + Words.measure(info.vehicle().wheelbaseM(), 2, "m")));
    CameraSpec camera = info.camera();
    if (camera != null) {
      rows.add(
          List.of(
              "Camera",
              camera.widthPx()
                  + " × "
                  + camera.heightPx()
                  + " pixels, "
                  + Markup.number(camera.fovDeg())
                  + "° wide"));
    }
    if (info.sensorErrors() != null) {
      rows.add(
          List.of(
              "Sensors' errors",
              info.sensorErrors().entrySet().stream()
                  .map(error -> error.getKey() + " " + Markup.number(error.getValue()))
                  .collect(Collectors.joining(", "))));
    }
    rows.add(List.of("Barrier", Objects.requireNonNullElse(info.models().barrier(), "none")));
    rows.add(List.of("Network", Objects.requireNonNullElse(info.models().perception(), "none")));
    page.add(
        Markup.fill(
            """
            <dl class="setup">%s</dl><details><summary>The scenario, with its defaults</summary>\
            <pre><code>%s</code></pre></details><script>%s</script>""",
            rows.stream()
                .map(row -> Markup.fill("<dt>%s</dt><dd>%s</dd>", row.get(0), row.get(1)))
                .toList(),
            Json.text(info.scenario()),
            Markup.resource(Sections.class, "save.js")));
  }
}
