package dev.rocbf.core.barrier;

import dev.rocbf.core.model.EstimateBounds;
import dev.rocbf.core.model.LaneAhead;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.model.SingleTrack;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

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

  /** At rest the bend is still read over a stretch. */
  private static final double LEAST_LEAD_M = 0.1;

  /**
   * Without a preview the filter is shown the heading of so much later. That damps it, and much
   * more would make it swing.
   */
  private static final double HEADING_LEAD_S = 0.06;

  private final SafetyFilter filter;
  private final SteeringGuard band;

  private final Narrowing narrowing;
  private final Envelope envelope;
  private final @Nullable Jet narrowed;
  private @Nullable LaneState last;
  private final SingleTrack car;

  private final boolean proved;
  private final boolean previews;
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
    // A safe set's prediction does the preview's job.
    previews = guard.safeSet() == null || layers == Layers.BARRIER;
    filter = new SafetyFilter(barrier, tickS, previews);
    double maxSteerTan = barrier.specification().maxSteerTan();
    SafeSet set = guard.safeSet();
    band =
        set == null
            ? new SteeringBand(guard, barrier.cells(), tickS, maxSteerTan)
            : new SafeSetFilter(barrier, guard, set, layers != Layers.GUARD, tickS);
    narrowing = barrier.narrowing();
    envelope = barrier.specification().envelope();
    narrowed = barrier.narrows() ? new Jet(barrier.function()) : null;
    proved = barrier.guardProved();
    car = guard.car();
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
    double barrierTan = filtered(estimate, yawRateRadps, crossTrackBoundM, lane, wantedTan);
    last = estimate;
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
      coverage =
          estimate.speedMps() > envelope.speedMps().high()
              ? ProofCoverage.SPEED
              : filter.coverage();
    } else {
      coverage = proved ? band.coverage() : ProofCoverage.NO_PROOF;
    }
    return guardedTan;
  }

  private double filtered(
      LaneState estimate,
      double yawRateRadps,
      double errorBoundM,
      LaneAhead lane,
      double wantedTan) {
    double speedMps = estimate.speedMps();
    double ratio = narrowing.heading(speedMps);
    double across = narrowing.crossTrack(speedMps);
    if (!(ratio * across > 1) && previews) {
      return filter.steer(estimate, errorBoundM, wantedTan);
    }
    double slowMps = Math.min(speedMps, envelope.speedMps().high());
    double inputRatio =
        ratio * ratio / across * car.steerPerCurvatureM(slowMps) / car.steerPerCurvatureM(speedMps);
    // In a bend the car points inwards by its rear tyres' slip, which is no drift.
    double slipRad = car.rearSlipS2PerM() * speedMps * estimate.pathYawRateRadps();
    // The filter knows of no lag, so it is shown the bend that this input will meet.
    double leadM = speedMps * (car.steeringLagS() + car.frontSlipS2PerM() * speedMps);
    double bendPerM = lane.curvaturePerM(0, Math.max(LEAST_LEAD_M, 2 * leadM));

    double turnRad = previews ? 0 : HEADING_LEAD_S * (yawRateRadps - estimate.pathYawRateRadps());
    double slowTan =
        filter.steer(
            slowMps,
            estimate.speedIntegral(),
            narrowing.crossTrackM(speedMps, estimate.crossTrackM()),
            (estimate.headingErrorRad() - slipRad + turnRad) * ratio + slipRad,
            bendPerM * ratio * ratio / across,
            errorBoundM * across,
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
    if (narrowed == null) {
      return filter.barrier();
    }
    if (status == FilterStatus.INVALID_STATE) {
      return Double.NaN;
    }
    LaneState at = Objects.requireNonNull(last);
    return narrowed
        .at(
            envelope.speedMps().clamp(at.speedMps()),
            envelope.speedIntegral().clamp(at.speedIntegral()),
            narrowing.crossTrackM(at.speedMps(), at.crossTrackM()),
            narrowing.heading(at.speedMps()) * at.headingErrorRad())
        .value();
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
