package dev.rocbf.core.barrier;

import dev.rocbf.core.model.EstimateBounds;
import dev.rocbf.core.model.LaneAhead;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.model.SingleTrack;

/**
 * The barrier's {@link SafetyFilter}, and then its {@link Guard}, which keeps the whole body in the
 * lane at any speed that it has a law for.
 *
 * <p>Above the barrier's envelope, the filter is asked about a car at the envelope's highest speed
 * that drifts and accelerates sideways as this one does. So the safe headings narrow with speed.
 *
 * <p>Use one for each drive, from one thread. A step allocates nothing.
 */
public final class GuardedFilter {
  private final SafetyFilter filter;
  private final SteeringBand band;
  private final SingleTrack car;
  private final double filterTopMps;
  private final double maxSteerTan;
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
    Guard guard = barrier.guard();
    if (guard == null) {
      throw new IllegalArgumentException("this barrier has no guard; 'rocbf train guard' adds one");
    }
    filter = new SafetyFilter(barrier, tickS);
    band = new SteeringBand(guard);
    car = guard.car();
    filterTopMps = barrier.specification().envelope().speedMps().high();
    maxSteerTan = barrier.specification().maxSteerTan();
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
    band.update(
        estimate,
        yawRateRadps,
        bounds.crossTrackM(),
        bounds.headingRad(),
        bounds.curvaturePerM(),
        lane);
    return steer(estimate, bounds.crossTrackM(), lane, nominalSteerTan);
  }

  /** The same, for an estimate whose heading and curvature are exact. */
  public double steer(
      LaneState estimate,
      double yawRateRadps,
      double errorBoundM,
      LaneAhead lane,
      double nominalSteerTan) {
    band.update(estimate, yawRateRadps, errorBoundM, 0, 0, lane);
    return steer(estimate, errorBoundM, lane, nominalSteerTan);
  }

  /**
   * Returns the highest speed at which the guard holds a straight lane with these bounds; 0 if
   * there is none.
   *
   * @param roomM as {@link LaneAhead#roomM}
   */
  public double coveredSpeedMps(EstimateBounds bounds, double roomM) {
    return band.coveredSpeedMps(bounds, roomM);
  }

  private double steer(
      LaneState estimate, double errorBoundM, LaneAhead lane, double nominalSteerTan) {
    double wantedTan = Double.isNaN(nominalSteerTan) ? lastSteerTan : nominalSteerTan;
    double filteredTan = filtered(estimate, errorBoundM, lane, wantedTan);
    double bandTan = band.nearest(filteredTan);
    boolean usable = filter.status() != FilterStatus.INVALID_STATE && Double.isFinite(bandTan);
    if (usable) {
      lastSteerTan = Math.max(-maxSteerTan, Math.min(maxSteerTan, bandTan));
    }
    filterActed = usable && filteredTan != wantedTan;
    guardActed = usable && lastSteerTan != filteredTan;
    status = usable ? statusOf(nominalSteerTan) : FilterStatus.INVALID_STATE;
    coverage =
        usable ? filter.coverageOf(estimate.speedMps(), lastSteerTan) : ProofCoverage.ESTIMATE;
    return lastSteerTan;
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
    if (filter.status() == FilterStatus.INFEASIBLE
        || filter.status() == FilterStatus.BOUND_EXCEEDED) {
      return filter.status();
    }
    return lastSteerTan == nominalSteerTan ? FilterStatus.PASSED : FilterStatus.CORRECTED;
  }

  /** Returns how the last input was chosen; {@code INVALID_STATE} before the first step. */
  public FilterStatus status() {
    return status;
  }

  /** Returns whether the barrier's proof speaks of the last step. The guard has none. */
  public ProofCoverage coverage() {
    return coverage;
  }

  /** Returns h at the last estimate; NaN for an invalid state. */
  public double barrier() {
    return filter.barrier();
  }

  /** Returns whether, as of the last step, the car should be brought to a stop. */
  public boolean brake() {
    return status == FilterStatus.INVALID_STATE || filter.brake();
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
    lastSteerTan = steerTan;
  }
}
