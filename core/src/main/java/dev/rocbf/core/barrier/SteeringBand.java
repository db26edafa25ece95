package dev.rocbf.core.barrier;

import dev.rocbf.core.model.EstimateBounds;
import dev.rocbf.core.model.LaneAhead;
import dev.rocbf.core.model.LaneState;
import java.util.List;

/**
 * The inputs that a {@link Guard} allows: its law's, give or take a leeway. Steering that far from
 * the law is the same to the car as an error of that many metres in c, so the two share one budget:
 *
 * <pre>offsetGain (leeway + error bound) + bendGain curvature + RESERVE_M = room</pre>
 *
 * <p>It has no memory, and allocates nothing.
 */
final class SteeringBand {
  /**
   * For what the design leaves out: a changing speed, the rate limit and all that is not linear.
   */
  private static final double RESERVE_M = 0.06;

  /** A wide lane is no reason to weave across it. */
  private static final double MOST_LEEWAY_M = 0.6;

  /** The room is read in parts of this share of the law's reach. */
  private static final double PART_SHARE = 0.125;

  /** A bend counts in full from this many parts behind to so many ahead, and then fades. */
  private static final int FULL_BEHIND = 4;

  private static final int FULL_AHEAD = 8;
  private static final int FADING = 8;

  /** From far outside, the car heads back at no more than this angle and this sideways speed. */
  private static final double STEEPEST_RETURN_RAD = 0.45;

  private static final double FASTEST_RETURN_MPS = 2.5;

  /**
   * The leeway closes as the car's course, followed for this share of the reach, leaves the lane.
   */
  private static final double COURSE_SHARE = 0.3;

  private final List<Guard.Law> laws;
  private double centre;
  private double halfWidth;

  SteeringBand(Guard guard) {
    laws = guard.laws();
  }

  double coveredSpeedMps(EstimateBounds bounds, double roomM) {
    double coveredMps = 0;
    for (int i = 0; i < laws.size(); i++) {
      Guard.Law law = laws.get(i);
      double errorM =
          errorM(law, bounds.crossTrackM(), bounds.headingRad(), bounds.curvaturePerM());
      if (!(law.offsetGain() * errorM + RESERVE_M <= roomM)) {
        break;
      }
      coveredMps = law.speedMps();
    }
    return coveredMps;
  }

  /** The error in c that would move the law's input as far as all three errors can. */
  private static double errorM(
      Guard.Law law, double crossTrackM, double headingRad, double curvaturePerM) {
    double bendsM = 0;
    for (int part = 0; part < law.bendsM().size(); part++) {
      bendsM += Math.abs(law.bendsM().get(part));
    }
    return Math.min(crossTrackM, Math.min(headingRad, curvaturePerM)) < 0
        ? Double.NaN
        : crossTrackM
            + (law.headingPerRad() * headingRad + bendsM * curvaturePerM) / law.crossTrackPerM();
  }

  void update(
      LaneState estimate,
      double yawRateRadps,
      double crossTrackBoundM,
      double headingBoundRad,
      double curvatureBoundPerM,
      LaneAhead lane) {
    double speedMps = estimate.speedMps();
    int upper = 1;
    while (upper < laws.size() - 1 && laws.get(upper).speedMps() < speedMps) {
      upper++;
    }
    Guard.Law slow = laws.get(upper - 1);
    Guard.Law fast = laws.get(upper);
    double share = clamp((speedMps - slow.speedMps()) / (fast.speedMps() - slow.speedMps()), 0, 1);
    double reachM = mix(slow.reachM(), fast.reachM(), share);
    double perM = mix(slow.crossTrackPerM(), fast.crossTrackPerM(), share);
    double perRad = mix(slow.headingPerRad(), fast.headingPerRad(), share);
    double returnTan =
        perRad * Math.min(STEEPEST_RETURN_RAD, FASTEST_RETURN_MPS / Math.abs(speedMps));
    centre =
        -clamp(perM * estimate.crossTrackM(), -returnTan, returnTan)
            - perRad * estimate.headingErrorRad()
            - mix(slow.yawRateS(), fast.yawRateS(), share) * yawRateRadps;
    int parts = slow.bendsM().size();
    for (int part = 0; part < parts; part++) {
      double fromM = reachM * (part / (double) parts - Guard.BEHIND_SHARE);
      centre +=
          mix(slow.bendsM().get(part), fast.bendsM().get(part), share)
              * lane.curvaturePerM(fromM, fromM + reachM / parts);
    }
    double spareM = spareM(lane, reachM, mix(slow.bendGainM2(), fast.bendGainM2(), share));
    double errorBoundM =
        mix(
            errorM(slow, crossTrackBoundM, headingBoundRad, curvatureBoundPerM),
            errorM(fast, crossTrackBoundM, headingBoundRad, curvatureBoundPerM),
            share);
    double leewayM =
        Math.min(
            MOST_LEEWAY_M,
            (spareM - RESERVE_M) / mix(slow.offsetGain(), fast.offsetGain(), share) - errorBoundM);
    double courseM =
        Math.abs(estimate.crossTrackM() + COURSE_SHARE * reachM * estimate.headingErrorRad());
    halfWidth = perM * Math.max(0, leewayM - Math.max(0, courseM - lane.roomM(0)));
  }

  /** The least room that bends leave, here and so far ahead that the car can get back in time. */
  private static double spareM(LaneAhead lane, double reachM, double bendGainM2) {
    double partM = PART_SHARE * reachM;
    double leastM = Double.POSITIVE_INFINITY;
    double hereM = lane.roomM(0);
    for (int part = -FULL_BEHIND - FADING; part < FULL_AHEAD + FADING; part++) {
      double fromM = part * partM;
      double takenM =
          hereM
              - lane.roomM(fromM + partM / 2)
              + bendGainM2 * Math.abs(lane.curvaturePerM(fromM, fromM + partM));
      int beyond = Math.max(0, Math.max(-FULL_BEHIND - part, part + 1 - FULL_AHEAD));
      leastM = Math.min(leastM, hereM - takenM * (1 - beyond / (FADING + 1.0)));
    }
    return leastM;
  }

  /** The allowed input that is nearest the given one; NaN if the lane was not a number. */
  double nearest(double steerTan) {
    return clamp(steerTan, centre - halfWidth, centre + halfWidth);
  }

  private static double mix(double from, double to, double share) {
    return from + share * (to - from);
  }

  private static double clamp(double value, double low, double high) {
    return Math.max(low, Math.min(high, value));
  }
}
