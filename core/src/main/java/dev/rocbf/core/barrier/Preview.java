package dev.rocbf.core.barrier;

import dev.rocbf.core.model.Axes;
import dev.rocbf.core.model.VehicleModel;

/**
 * Narrows a nominal input to those that the car could hold for a while.
 *
 * <p>The barrier condition looks at one instant. Where h is level along theta it allows any input,
 * and a moment later it must take that input back. Steering that lags cannot, so a hostile nominal
 * input would drive a limit cycle. This asks the same of a held input over a time T:
 *
 * <pre>h(x(T)) - floor  >=  exp(-alpha T) (h(x) - floor)</pre>
 *
 * <p>at both ends of the estimate's window. The floor lies above the level at which the robust
 * condition starts to act, so in steady driving this gentler test acts first. The filter applies
 * the robust condition afterwards, so nothing here bears on the proof. Not thread-safe.
 */
final class Preview {
  private static final int BISECTIONS = 9;

  /** The floor, as a multiple of the level at which the error bounds use up all of alpha h. */
  private static final double FLOOR_FACTOR = 1.5;

  /** Training gives h a slope towards the lane out to this many times the lane limit. */
  private static final double SHAPED_LIMITS = 2;

  private final Specification specification;
  private final Jet[] jets;
  private final double horizonS;
  private final double[] startsM = new double[2];
  private final double[] targets = new double[2];
  private int ends;
  private double speedMps;
  private double speedIntegral;
  private double travelM;
  private double headingRad;
  private double curvaturePerM;
  private boolean rises;

  Preview(Specification specification, Network function, double horizonS) {
    this.specification = specification;
    jets = new Jet[] {new Jet(function), new Jet(function)};
    this.horizonS = horizonS;
  }

  /**
   * The input nearest the wanted one that passes the test; if none does, the one that comes
   * closest.
   */
  double narrow(double wantedTan) {
    if (horizonS == 0) {
      return wantedTan;
    }
    double maxTan = specification.maxSteerTan();
    double near = Math.max(-maxTan, Math.min(maxTan, wantedTan));
    double nearSlack = slack(near);
    if (nearSlack >= 0) {
      return wantedTan;
    }
    // The slack has one peak. Close in on its near foot, or on the peak if that is below zero.
    boolean rightwards = rises;
    double far = rightwards ? maxTan : -maxTan;
    double farSlack = -1;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (near + far) / 2;
      double slack = slack(middle);
      if (slack < 0 && rises == rightwards) {
        near = middle;
        nearSlack = slack;
      } else {
        far = middle;
        farSlack = slack;
      }
    }
    return farSlack < 0 ? far : near + (far - near) * nearSlack / (nearSlack - farSlack);
  }

  /** Takes the state that {@link #narrow} then works from. */
  void load(
      double trueSpeedMps,
      double integral,
      double crossTrackM,
      double headingErrorRad,
      double bendPerM,
      double errorBoundM) {
    if (horizonS == 0) {
      return;
    }
    Envelope envelope = specification.envelope();
    VehicleModel model = specification.model();
    double v = Math.max(trueSpeedMps, envelope.speedMps().low());
    speedMps = envelope.speedMps().clamp(v);
    speedIntegral = envelope.speedIntegral().clamp(integral);
    travelM = v * horizonS;
    headingRad = headingErrorRad;
    curvaturePerM = bendPerM;
    Axes drift = model.errors().drift();
    Axes input = model.errors().input();
    double steadyTan = Math.abs(curvaturePerM) / model.curvaturePerSteer();
    double kept = Math.exp(-specification.alpha() * horizonS);
    ends = errorBoundM == 0 ? 1 : 2;
    for (int end = 0; end < ends; end++) {
      startsM[end] = crossTrackM + (2 * end - 1) * errorBoundM;
      Jet jet = jets[end].at(speedMps, speedIntegral, startsM[end], headingRad);
      double sideways =
          jet.slope(Axes.CROSS_TRACK) * (drift.crossTrack() + input.crossTrack() * steadyTan);
      double turning =
          jet.slope(Axes.HEADING) * (drift.headingError() + input.headingError() * steadyTan);
      double floor =
          FLOOR_FACTOR
              * model.errors().scaleAt(v)
              * Math.sqrt(sideways * sideways + turning * turning)
              / specification.alpha();
      targets[end] = floor + kept * (jet.value() - floor);
    }
  }

  /** By how much holding this input passes the test. If it fails, sets {@link #rises}. */
  private double slack(double steerTan) {
    double turnRad =
        travelM * (specification.model().curvaturePerSteer() * steerTan - curvaturePerM);
    double sidewaysM = travelM * (headingRad + turnRad / 2);
    double least = Double.POSITIVE_INFINITY;
    int worst = 0;
    for (int end = 0; end < ends; end++) {
      jets[end].at(speedMps, speedIntegral, startsM[end] + sidewaysM, headingRad + turnRad);
      if (jets[end].value() - targets[end] < least) {
        least = jets[end].value() - targets[end];
        worst = end;
      }
    }
    if (least < 0) {
      rises = risesWithInput(jets[worst], startsM[worst] + sidewaysM, headingRad + turnRad);
    }
    return least;
  }

  /** Far from the set h is flat and its slope is noise, so a bowl around the centre stands in. */
  private boolean risesWithInput(Jet jet, double endM, double endRad) {
    Region limit = specification.limit();
    if (Math.abs(endM) <= SHAPED_LIMITS * limit.crossTrackM()
        && Math.abs(endRad) <= limit.headingErrorRad()) {
      return jet.slope(Axes.CROSS_TRACK) * travelM / 2 + jet.slope(Axes.HEADING) > 0;
    }
    return endM / (limit.crossTrackM() * limit.crossTrackM()) * travelM / 2
            + endRad / (limit.headingErrorRad() * limit.headingErrorRad())
        < 0;
  }
}
