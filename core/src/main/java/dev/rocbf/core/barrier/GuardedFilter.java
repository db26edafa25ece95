package dev.rocbf.core.barrier;

import dev.rocbf.core.model.EstimateBounds;
import dev.rocbf.core.model.LaneAhead;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.model.SingleTrack;

/**
 * The barrier's {@link SafetyFilter}, and then its {@link Guard}, which keeps the whole body in the
 * lane at any speed that it has a law for. The guard acts last, so its proof holds whatever the
 * nominal controller and the filter do.
 *
 * <p>Above the barrier's envelope, the filter is asked about a car at the envelope's highest speed
 * that drifts and accelerates sideways as this one does. So the safe headings narrow with speed.
 *
 * <p>Use one for each drive, from one thread. A step allocates nothing.
 */
public final class GuardedFilter {
  /** Which layers steer. Taking one out shows what the other does. */
  public enum Layers {
    /** The learned barrier, and then the guard. */
    ALL,
    /** The learned barrier alone, whose proof is for an idealised car. */
    BARRIER,
    /** The guard alone. */
    GUARD
  }

  /** In any of their units, no proof covers this much, and it keeps an endless bound a number. */
  private static final double WIDEST_BOUND = 100;

  private final SafetyFilter filter;
  private final SteeringBand band;
  private final SingleTrack car;
  private final double filterTopMps;
  private final boolean proved;
  private final Layers layers;
  private FilterStatus status = FilterStatus.INVALID_STATE;
  private ProofCoverage coverage = ProofCoverage.ESTIMATE;
  private boolean filterActed;
  private boolean guardActed;
  private double lastSteerTan;

  /**
   * Starts with the wheels straight.
   *
   * @param tickS the time between calls of {@link #steer}
   * @throws IllegalArgumentException if the barrier has no guard
   */
  public GuardedFilter(Barrier barrier, double tickS) {
    this(barrier, tickS, Layers.ALL);
  }

  /** The same with only some layers. */
  public GuardedFilter(Barrier barrier, double tickS, Layers layers) {
    this.layers = layers;
    Guard guard = barrier.guard();
    if (guard == null) {
      throw new IllegalArgumentException("this barrier has no guard; 'rocbf train guard' adds one");
    }
    filter = new SafetyFilter(barrier, tickS);
    band = new SteeringBand(guard, barrier.cells(), tickS, barrier.specification().maxSteerTan());
    proved = barrier.guardProved();
    car = guard.car();
    filterTopMps = barrier.specification().envelope().speedMps().high();
  }

  /**
   * Returns the input to apply. If an argument is not a usable number, that is the last input, and
   * {@link #brake} asks for a stop.
   *
   * @param nominalSteerTan the input wanted; NaN is taken as a wish to hold the steering
   */
  public double steer(
      LaneState estimate,
      double yawRateRadps,
      EstimateBounds bounds,
      LaneAhead lane,
      double nominalSteerTan) {
    return steer(
        estimate,
        yawRateRadps,
        bounds.crossTrackM(),
        bounds.headingRad(),
        bounds.curvaturePerM(),
        lane,
        nominalSteerTan);
  }

  /** The same, for an estimate whose heading and curvature are exact. */
  public double steer(
      LaneState estimate,
      double yawRateRadps,
      double errorBoundM,
      LaneAhead lane,
      double nominalSteerTan) {
    return steer(estimate, yawRateRadps, errorBoundM, 0, 0, lane, nominalSteerTan);
  }

  /**
   * Returns the highest speed at which the proof covers a straight lane with these bounds; 0 if
   * there is none.
   *
   * @param roomM as {@link LaneAhead#roomM}
   */
  public double coveredSpeedMps(EstimateBounds bounds, double roomM) {
    return band.coveredSpeedMps(bounds, roomM);
  }

  private double steer(
      LaneState estimate,
      double yawRateRadps,
      double crossTrackBoundM,
      double headingBoundRad,
      double curvatureBoundPerM,
      LaneAhead lane,
      double nominalSteerTan) {
    double wantedTan = Double.isNaN(nominalSteerTan) ? lastSteerTan : nominalSteerTan;
    double barrierTan = filtered(estimate, crossTrackBoundM, lane, wantedTan);
    double filteredTan = layers == Layers.GUARD ? wantedTan : barrierTan;
    double guardedTan =
        filter.status() == FilterStatus.INVALID_STATE
                || !(Math.min(headingBoundRad, curvatureBoundPerM) >= 0)
            ? Double.NaN
            : layers == Layers.BARRIER
                ? filteredTan
                : band.steer(
                    estimate,
                    yawRateRadps,
                    Math.min(crossTrackBoundM, WIDEST_BOUND),
                    Math.min(headingBoundRad, WIDEST_BOUND),
                    Math.min(curvatureBoundPerM, WIDEST_BOUND),
                    lane,
                    filteredTan);
    if (Double.isNaN(guardedTan)) {
      resumeFrom(lastSteerTan);
      filterActed = false;
      guardActed = false;
      status = FilterStatus.INVALID_STATE;
      coverage = ProofCoverage.ESTIMATE;
      return lastSteerTan;
    }
    lastSteerTan = guardedTan;
    filterActed = filteredTan != wantedTan;
    guardActed = guardedTan != filteredTan;
    status = statusOf(nominalSteerTan);
    if (layers == Layers.BARRIER) {
      coverage = estimate.speedMps() > filterTopMps ? ProofCoverage.SPEED : filter.coverage();
    } else {
      coverage = proved ? band.coverage() : ProofCoverage.NO_PROOF;
    }
    return guardedTan;
  }

  private double filtered(
      LaneState estimate, double errorBoundM, LaneAhead lane, double wantedTan) {
    double speedMps = estimate.speedMps();
    if (!(speedMps > filterTopMps)) {
      return filter.steer(estimate, errorBoundM, wantedTan);
    }
    double ratio = speedMps / filterTopMps;
    double inputRatio =
        ratio * ratio * car.steerPerCurvatureM(filterTopMps) / car.steerPerCurvatureM(speedMps);
    // In a bend the car points inwards by its rear tyres' slip, which is no drift.
    double slipRad = car.rearSlipS2PerM() * speedMps * estimate.pathYawRateRadps();
    // The filter knows of no lag, so it is shown the bend that this input will meet.
    double leadM = speedMps * (car.steeringLagS() + car.frontSlipS2PerM() * speedMps);
    double bendPerM = lane.curvaturePerM(0, 2 * leadM);
    double slowTan =
        filter.steer(
            filterTopMps,
            estimate.speedIntegral(),
            estimate.crossTrackM(),
            (estimate.headingErrorRad() - slipRad) * ratio + slipRad,
            bendPerM * ratio * ratio,
            errorBoundM,
            wantedTan * inputRatio);
    return slowTan == wantedTan * inputRatio ? wantedTan : slowTan / inputRatio;
  }

  private FilterStatus statusOf(double nominalSteerTan) {
    if (layers != Layers.GUARD
        && (filter.status() == FilterStatus.INFEASIBLE
            || filter.status() == FilterStatus.BOUND_EXCEEDED)) {
      return filter.status();
    }
    return lastSteerTan == nominalSteerTan ? FilterStatus.PASSED : FilterStatus.CORRECTED;
  }

  /** Returns how the last input was chosen; {@code INVALID_STATE} before the first step. */
  public FilterStatus status() {
    return status;
  }

  /**
   * Returns whether the guard's proof covers the last step, and if not, why. On {@code MODEL_ERROR}
   * the measured state has left the proof's own bound, and the car should slow.
   */
  public ProofCoverage coverage() {
    return coverage;
  }

  /**
   * Returns the least gap between the body and its lane's edge that the proof allows on the last
   * step; NaN unless that step was {@code PROVED}.
   */
  public double provedClearanceM() {
    return coverage == ProofCoverage.PROVED ? band.clearanceM() : Double.NaN;
  }

  /** Returns h at the last estimate; NaN for an invalid state. */
  public double barrier() {
    return filter.barrier();
  }

  /** Returns whether, as of the last step, the car should be brought to a stop. */
  public boolean brake() {
    return status == FilterStatus.INVALID_STATE
        || (layers != Layers.GUARD && filter.brake() && coverage != ProofCoverage.PROVED);
  }

  /** Returns whether the barrier's filter changed the last input. */
  public boolean filterActed() {
    return filterActed;
  }

  /** Returns whether the guard changed what the filter gave it. */
  public boolean guardActed() {
    return guardActed;
  }

  /** Tells the filter of an input that was applied without it, so that it goes on from there. */
  public void resumeFrom(double steerTan) {
    filter.resumeFrom(steerTan);
    band.resumeFrom(steerTan);
    lastSteerTan = steerTan;
  }
}
