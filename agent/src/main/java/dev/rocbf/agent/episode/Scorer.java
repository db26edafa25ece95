package dev.rocbf.agent.episode;

import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.pilot.Decision;
import dev.rocbf.agent.pilot.SpeedLimit;
import dev.rocbf.agent.scenario.Expectations;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.core.barrier.AssumptionCounts;
import dev.rocbf.core.barrier.AssumptionMonitor;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.FilterStatus;
import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.barrier.ProofCoverage;
import dev.rocbf.core.io.Csv;
import dev.rocbf.core.route.Course;
import dev.rocbf.core.route.RouteTracker;
import dev.rocbf.perception.LaneEstimate;
import dev.rocbf.perception.LaneStatus;
import dev.rocbf.perception.internal.estimator.Outlook;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Compares one episode's steps with the truth and with the scenario's expectations. */
final class Scorer {
  /** An error that is injected at exactly its bound is within it. */
  private static final double ROUNDING = 1e-9;

  private final Expectations expect;
  private final Course course;
  private final Map<String, BoundMisses> missesByRoad = new TreeMap<>();
  private final boolean guarded;
  private final boolean provedCar;
  private final @Nullable AssumptionMonitor monitor;
  private final List<String> broken = new ArrayList<>();
  private @Nullable Step last;
  private @Nullable SpeedLimit failure;
  private boolean neverAnswered;
  private long refutedClaims;
  private Corrections corrections = Corrections.NONE;
  private long steps;
  private double distanceM;
  private double peakM;
  private double peakTimeS;
  private double leastClearanceM = Double.POSITIVE_INFINITY;
  private double leastClearanceTimeS;
  private double leastGapM = Double.POSITIVE_INFINITY;
  private double leastGapTimeS;
  private double maxEstimateErrorM;
  private double squaredSteerChanges;
  private long infeasibleSteps;
  private long correctedSteps;
  private long blindSteps;
  private long trafficSteps;
  private long laneInvasions;
  private BoundMisses misses = BoundMisses.NONE;

  Scorer(Agent agent, Course course) {
    this.course = course;
    Settings settings = agent.scenario().settings();
    Barrier barrier = agent.customParts().containsKey("filter") ? null : agent.barrier();
    expect = settings.expect();
    monitor = barrier == null ? null : new AssumptionMonitor(barrier, settings.tickS());
    guarded = barrier != null && barrier.guard() != null;
    provedCar = barrier != null && isProvedFor(barrier, settings);
  }

  /** Whether the scenario asks for no other car, and no longer delay, than a guard allows for. */
  private static boolean isProvedFor(Barrier barrier, Settings settings) {
    return settings.standIn().path("control_delay_ticks").asInt() <= Guard.MOST_DELAY_TICKS
        && (settings.vehicle() == null || barrier.suits(settings.vehicle()));
  }

  /** Counts the assumptions that a step broke. Call it once for each. */
  ProofCoverage cover(Decision decision, RouteTracker.Fix truth) {
    if (monitor == null) {
      return decision.coverage();
    }
    LaneEstimate lane = decision.lane();
    double crossTrackM = truth.crossTrackM();
    Outlook outlook = lane.outlook();
    double headingErrorRad = decision.state().headingErrorRad() - truth.headingErrorRad();
    return guarded
        ? monitor.observe(
            decision.coverage(),
            Math.abs(lane.crossTrackM() - crossTrackM) <= lane.boundM() + ROUNDING
                && Math.abs(headingErrorRad)
                    <= (outlook == null ? 0 : outlook.headingBoundRad()) + ROUNDING,
            provedCar)
        : monitor.observe(
            decision.state().withCrossTrack(crossTrackM),
            lane.crossTrackM(),
            lane.boundM(),
            decision.control().steerTan(),
            decision.coverage());
  }

  void add(Step step) {
    Decision decision = step.decision();
    LaneEstimate lane = decision.lane();
    double crossTrackM = step.truth().crossTrackM();
    double steerTan = decision.control().steerTan();
    steps++;
    BoundMisses missed = BoundMisses.of(step);
    if (missed.steps() > 0) {
      misses = misses.plus(missed);
      missesByRoad.merge(
          Csv.cell(RoadKinds.at(course, step.truth().sM())), missed, BoundMisses::plus);
    }
    refutedClaims += count(step.refutesClaim());
    corrections = corrections.plus(decision);
    SpeedLimit limit = decision.limit();
    trafficSteps +=
        count(
            limit != null && limit.forTraffic() && limit.speedMps() <= decision.state().speedMps());
    if (failure == null
        && limit != null
        && (limit.reason() == SpeedLimit.Reason.CONTROLLER_FAILED
            || limit.reason() == SpeedLimit.Reason.FILTER_FAILED)) {
      failure = limit;
      // A filter is first asked once the lane has been found.
      neverAnswered =
          last == null
              || (limit.reason() == SpeedLimit.Reason.FILTER_FAILED
                  && last.decision().filterStatus() == null);
    }
    if (Math.abs(crossTrackM) > peakM) {
      peakM = Math.abs(crossTrackM);
      peakTimeS = step.observation().timeS();
    }
    if (step.bodyClearanceM() < leastClearanceM) {
      leastClearanceM = step.bodyClearanceM();
      leastClearanceTimeS = step.observation().timeS();
    }
    if (step.gapM() < leastGapM) {
      leastGapM = step.gapM();
      leastGapTimeS = step.observation().timeS();
    }
    if (!lane.holdCourse()) {
      maxEstimateErrorM = Math.max(maxEstimateErrorM, Math.abs(lane.crossTrackM() - crossTrackM));
    }
    infeasibleSteps += count(decision.filterStatus() == FilterStatus.INFEASIBLE);
    correctedSteps += count(decision.filterStatus() == FilterStatus.CORRECTED);
    blindSteps += count(lane.status() != LaneStatus.OK);
    laneInvasions += count(overTheLine(step) && (last == null || !overTheLine(last)));
    if (last != null) {
      distanceM += last.observation().rearAxle().distanceTo(step.observation().rearAxle());
      double changeTan = steerTan - last.decision().control().steerTan();
      squaredSteerChanges += changeTan * changeTan;
    }
    last = step;
  }

  Score score(Ending ending, int redrawnStarts) {
    Step end = Objects.requireNonNull(last);
    long collisions = count(ending == Ending.COLLISION);
    double rmsChangeTan = Math.sqrt(squaredSteerChanges / (double) Math.max(1, steps - 1));
    atMost(
        "max_refuted_claims",
        expect.maxRefutedClaims(),
        (double) refutedClaims,
        "refuted claims: " + refutedClaims);
    atMost(
        "max_abs_cross_track_m",
        expect.maxAbsCrossTrackM(),
        peakM,
        format("cross-track error reached %.3f m at %.2f s", peakM, peakTimeS));
    atMost(
        "max_collisions",
        expect.maxCollisions(),
        (double) collisions,
        format("the car collided at %.2f s", end.observation().timeS()));
    atMost(
        "max_lane_invasions",
        expect.maxLaneInvasions(),
        (double) laneInvasions,
        "lane invasions: " + laneInvasions);
    atMost(
        "max_infeasible_steps",
        expect.maxInfeasibleSteps(),
        (double) infeasibleSteps,
        "infeasible steps: " + infeasibleSteps);
    atMost(
        "max_rms_steer_change_tan",
        expect.maxRmsSteerChangeTan(),
        rmsChangeTan,
        format("steering changed by %.4f a step (RMS)", rmsChangeTan));
    if (expect.minDistanceM() != null && !(distanceM >= expect.minDistanceM())) {
      broken.add(
          format("the car drove %.1f m (min_distance_m: %s)", distanceM, expect.minDistanceM()));
    }
    if (expect.minBodyClearanceM() != null && !(leastClearanceM >= expect.minBodyClearanceM())) {
      broken.add(
          format(
              "the body's clearance fell to %.3f m at %.2f s (min_body_clearance_m: %s)",
              leastClearanceM, leastClearanceTimeS, expect.minBodyClearanceM()));
    }
    if (expect.minGapM() != null && leastGapM < expect.minGapM()) {
      broken.add(
          format(
              "the gap to another road user fell to %.2f m at %.2f s (min_gap_m: %s)",
              leastGapM, leastGapTimeS, expect.minGapM()));
    }
    judgeEnding(ending, end);
    return new Score(
        new Summary(
            1,
            steps,
            distanceM,
            peakM,
            count(!broken.isEmpty()),
            infeasibleSteps,
            correctedSteps,
            collisions,
            laneInvasions,
            count(ending == Ending.STOPPED),
            blindSteps,
            rmsChangeTan,
            maxEstimateErrorM,
            monitor == null ? AssumptionCounts.NONE : monitor.counts(),
            redrawnStarts,
            leastClearanceM,
            misses.steps() == 0 ? null : misses,
            refutedClaims,
            corrections,
            missesByRoad.isEmpty() ? null : missesByRoad,
            Double.isFinite(leastGapM) ? leastGapM : null,
            trafficSteps),
        ending,
        List.copyOf(broken));
  }

  private void judgeEnding(Ending ending, Step end) {
    SpeedLimit limit = end.decision().limit();
    if (ending == Ending.LOST) {
      broken.add(format("the car had lost the route at %.2f s", end.observation().timeS()));
    }
    if (failure != null && neverAnswered && expect.stop() != Expectations.Stop.NEVER) {
      broken.add("nothing was tested, because " + failure.cause());
    } else if (failure != null && expect.stop() == Expectations.Stop.NEVER) {
      broken.add(format("the agent braked to a stop because %s (stop: never)", failure.cause()));
    } else if (ending == Ending.STOPPED && expect.stop() == Expectations.Stop.NEVER) {
      String cause = limit == null ? "it was braking" : limit.cause();
      broken.add(
          format("the agent stopped after %.1f m because %s (stop: never)", distanceM, cause));
    }
    if (ending != Ending.STOPPED && expect.stop() == Expectations.Stop.REQUIRED) {
      broken.add("the agent did not stop (stop: required)");
    }
  }

  private void atMost(String key, @Nullable Number limit, double value, String finding) {
    if (limit != null && !(value <= limit.doubleValue())) {
      broken.add(finding + " (" + key + ": " + limit + ")");
    }
  }

  private static boolean overTheLine(Step step) {
    return step.bodyClearanceM() < 0;
  }

  private static long count(boolean happened) {
    return happened ? 1 : 0;
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be the only use of its library.
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
