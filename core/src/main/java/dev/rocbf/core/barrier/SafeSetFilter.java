package dev.rocbf.core.barrier;

import static dev.rocbf.core.barrier.internal.SpeedCell.STEERING;
import static dev.rocbf.core.barrier.internal.SpeedCell.STEP_MPS;

import dev.rocbf.core.barrier.internal.EstimateErrors;
import dev.rocbf.core.barrier.internal.Freedom;
import dev.rocbf.core.barrier.internal.LearnedRows;
import dev.rocbf.core.barrier.internal.OpenLoopCars;
import dev.rocbf.core.barrier.internal.RoadAhead;
import dev.rocbf.core.barrier.internal.Rollout;
import dev.rocbf.core.barrier.internal.SetCell;
import dev.rocbf.core.barrier.internal.SpeedCell;
import dev.rocbf.core.barrier.internal.StrayBound;
import dev.rocbf.core.barrier.internal.TyreLoad;
import dev.rocbf.core.model.EstimateBounds;
import dev.rocbf.core.model.LaneAhead;
import dev.rocbf.core.model.LaneState;

/**
 * Keeps the body in its lane and the state in a guard's {@link SafeSet}. It passes a command only
 * as far as the law, taking over on the next tick, is predicted to keep both.
 *
 * <p>The claim on a step does not rest on that prediction. It rests on the estimate and its bounds,
 * or else on a {@link StrayBound} that was started from an earlier estimate and has followed the
 * real commands and speeds since.
 */
final class SafeSetFilter implements SteeringGuard {
  /** The references need a stride. */
  private static final double LEAST_MPS = 1e-3;

  /**
   * The nominal input may use this share of the tyres' limit, which leaves the law some to correct
   * it with.
   */
  private static final double NOMINAL_TYRE_SHARE = 0.9;

  /** A command that was limited to the tyres' force is within it. */
  private static final double ROUNDING_MPS2 = 1e-9;

  /**
   * A car that gains speed is taken to go on so for this long, since a bend then needs more room.
   */
  private static final double GAINING_S = 1.5;

  /** That gain is averaged over this time, against the noise of the measured speed. */
  private static final double GAIN_MEMORY_S = 0.25;

  private final Guard guard;
  private final SafeSet set;
  private final SetCell[] cells;
  private final boolean learned;
  private final double centreM;
  private final double tickS;
  private final boolean provedTick;
  private final int withholdingSteps;
  private final EstimateErrors errors = new EstimateErrors();
  private final EstimateErrors supposed = new EstimateErrors();
  private final StrayBound bound;
  private final OpenLoopCars cars;
  private final RoadAhead road;
  private final RoomAhead ahead;
  private final Freedom freedom;
  private final TyreLoad tyres;
  private final Wheels wheels;
  private final SteeringTrim trim;
  private final SkidWatch skid;
  private SetCell in;
  private double lastSpeedMps = Double.NaN;
  private double gainingMps2;
  private double lastTrimmedTan;
  private boolean wheelsKnown;

  /** The time by which the open-loop cars are behind. They go by the proof's tick. */
  private double owedS;

  /** Whether the last tick's levels hold on into this one. */
  private boolean bounded;

  private int withheldSteps;
  private double clearanceM;
  private ProofCoverage coverage = ProofCoverage.ESTIMATE;

  /** Without {@code learned}, only the lane is kept. */
  SafeSetFilter(Barrier barrier, Guard guard, SafeSet set, boolean learned, double tickS) {
    this.guard = guard;
    this.set = set;
    this.learned = learned;
    this.tickS = tickS;
    cells = barrier.setCells().toArray(SetCell[]::new);
    in = cells[0];
    centreM = learned ? barrier.narrowing().centreM() : 0;
    provedTick = Math.abs(tickS - Guard.TICK_S) < 1e-9;
    withholdingSteps = (int) Math.ceil(WITHHELD_S / tickS);
    bound = new StrayBound(guard);
    cars = new OpenLoopCars(guard);
    road = new RoadAhead(guard, cells);
    ahead = new RoomAhead(guard, barrier.cells().toArray(SpeedCell[]::new));
    tyres = new TyreLoad(cars, in);
    double maxSteerTan = barrier.specification().maxSteerTan();
    wheels = new Wheels(guard, in.cell, tickS, maxSteerTan);
    double gapTan = new Wheels(guard, in.cell, Guard.TICK_S, maxSteerTan).widestGapTan();
    int heldTicks = (int) Math.ceil(tickS / Guard.TICK_S - 1e-6);
    freedom =
        new Freedom(
            new Rollout(guard, road, cars, learned, gapTan, heldTicks),
            new Rollout(guard, road, cars, learned, gapTan, heldTicks));
    trim = new SteeringTrim(guard, set, tickS);
    skid = new SkidWatch(guard, tickS);
  }

  @Override
  public double steer(
      LaneState estimate,
      double yawRateRadps,
      double crossTrackBoundM,
      double headingBoundRad,
      double curvatureBoundPerM,
      LaneAhead lane,
      double wantedTan) {
    errors.set(crossTrackBoundM, headingBoundRad, curvatureBoundPerM);
    double speedMps = estimate.speedMps();
    double changeMps = Double.isNaN(lastSpeedMps) ? 0 : speedMps - lastSpeedMps;
    SetCell now = SetCell.at(cells, speedMps);
    gainingMps2 +=
        Math.min(1, tickS / GAIN_MEMORY_S)
            * (SteeringGuard.near(changeMps / tickS, 0, STEP_MPS / Guard.TICK_S) - gainingMps2);
    if (!road.read(lane, now, GAINING_S * Math.max(0, gainingMps2), errors)) {
      return Double.NaN;
    }
    SpeedCell last = in.cell;
    in = now;
    int cellsDown = (int) Math.round((last.speedMps - in.cell.speedMps) / STEP_MPS);
    boolean speedCovered =
        Math.abs(speedMps - in.cell.speedMps) <= STEP_MPS / 2 + 1e-9
            && (Double.isNaN(lastSpeedMps) || last.allows(cellsDown, speedMps - changeMps / 2));
    catchUp(speedMps, changeMps, yawRateRadps);
    bounded &= bound.arrive(changeMps, lane, curvatureBoundPerM);
    bounded &= speedCovered;
    bound.raise(last.afterBraking(cellsDown));
    watch(estimate, yawRateRadps);

    Guard.Law law = in.cell.law;
    double aimM = aimM(lane);
    double dampingTan =
        law.headingPerRad() * estimate.headingErrorRad() + law.yawRateS() * yawRateRadps;
    double placingTan = law.crossTrackPerM() * (estimate.crossTrackM() - aimM);
    double returningTan = SteeringGuard.returning(placingTan, in.cell);
    double lawTan =
        StrayBound.forwardTan(in.cell, lane)
            - in.surplusM() * lane.curvaturePerM(0, 1)
            - dampingTan
            - returningTan;
    double brakingMps2 = Math.max(0, -changeMps / tickS);
    double limitMps2 =
        Math.min(
            set.tyreMps2(),
            Math.sqrt(Math.max(0, set.gripMps2() * set.gripMps2() - brakingMps2 * brakingMps2)));
    double trimmedWantedTan = wantedTan + trim.tan();
    // From far outside, and for a car that is not the model's, no prediction holds.
    double trimmedTan =
        returningTan != placingTan || withheldSteps > 0
            ? possible(lawTan)
            : choose(estimate, aimM, lawTan, trimmedWantedTan, limitMps2);

    coverage =
        judge(estimate, speedCovered, tyres.forceMps2(trimmedTan) - ROUNDING_MPS2, limitMps2);
    bounded = coverage == ProofCoverage.PROVED && bound.canGoOn();
    if (bounded) {
      // All but the feedback is known, so the references are given it too.
      double knownTan = trimmedTan + dampingTan + law.crossTrackPerM() * estimate.crossTrackM();
      bound.depart(
          in.cell,
          Math.max(LEAST_MPS, SteeringGuard.near(speedMps, in.cell.speedMps, STEP_MPS)),
          knownTan,
          lane,
          errors.steeringTan(in),
          0);
    }
    lastTrimmedTan = trimmedTan;
    double steerTan = trimmedTan == trimmedWantedTan ? wantedTan : trimmedTan - trim.tan();
    wheels.follow(steerTan);
    return steerTan;
  }

  /** Brings the open-loop cars up to this tick. */
  private void catchUp(double speedMps, double changeMps, double yawRateRadps) {
    tyres.arrive(in);
    boolean first = Double.isNaN(lastSpeedMps);
    lastSpeedMps = speedMps;
    double meanMps = speedMps - changeMps / 2;
    if (first) {
      if (!wheelsKnown) {
        wheels.set(SteeringGuard.near(yawRateRadps / in.yawPerTan, 0, 1));
      }
      wheelsKnown = true;
      cars.start(speedMps, yawRateRadps, wheels.tan() + trim.tan());
    } else {
      for (owedS += tickS; owedS > Guard.TICK_S / 2; owedS -= Guard.TICK_S) {
        cars.advance(SetCell.at(cells, meanMps).cell, meanMps, lastTrimmedTan);
      }
    }
  }

  /** Withholds the claim from a car that contradicts it. */
  private void watch(LaneState estimate, double yawRateRadps) {
    trim.take(cars.excessRadps(yawRateRadps), in.yawPerTan);
    boolean contradicted =
        skid.slides(
                estimate,
                yawRateRadps,
                errors.crossTrackM,
                errors.headingRad,
                in.cell.law.modelError())
            || trim.contradicts()
            || (bounded
                && !bound.holds(
                    in.cell,
                    estimate.crossTrackM(),
                    errors.crossTrackM,
                    estimate.headingErrorRad(),
                    errors.headingRad));
    boolean claiming = coverage == ProofCoverage.PROVED || withheldSteps > 0;
    withheldSteps = claiming && contradicted ? withholdingSteps : Math.max(0, withheldSteps - 1);
  }

  /** The law heads for the middle of the learned set, as far as the lane leaves room. */
  private double aimM(LaneAhead lane) {
    if (centreM == 0) {
      return 0;
    }
    double spareM = ahead.spareM(lane, SetCell.nearest(cells, in.cell.speedMps));
    return SteeringGuard.near(centreM, 0, Math.max(0, spareM - settledM(in, errors)));
  }

  /** Commands are here with the trim added, as the wheels are taken to have them. */
  private double choose(
      LaneState estimate, double aimM, double lawTan, double wantedTan, double limitMps2) {
    double easedLawTan =
        possible(tyres.limited(lawTan, Math.max(limitMps2, guard.coveredLateralMps2())));
    double easedTan =
        possible(
            tyres.limited(
                wantedTan, NOMINAL_TYRE_SHARE * Math.max(limitMps2, guard.coveredLateralMps2())));
    double chosenTan =
        freedom.choose(
            in.cell,
            estimate.crossTrackM(),
            estimate.headingErrorRad(),
            aimM,
            easedLawTan,
            easedTan);
    // Where the claim has gone, the body comes before the tyres' limit.
    boolean urgent = coverage != ProofCoverage.PROVED && freedom.leavesLane();
    return urgent && easedLawTan != possible(lawTan) ? possible(lawTan) : chosenTan;
  }

  private double possible(double trimmedTan) {
    double steerTan = trimmedTan - trim.tan();
    double possibleTan = wheels.possible(steerTan);
    return possibleTan == steerTan ? trimmedTan : possibleTan + trim.tan();
  }

  private ProofCoverage judge(
      LaneState estimate, boolean speedCovered, double forceMps2, double limitMps2) {
    if (!provedTick) {
      return ProofCoverage.NO_PROOF;
    }
    if (withheldSteps > 0) {
      return ProofCoverage.MODEL_ERROR;
    }
    if (!speedCovered) {
      return ProofCoverage.SPEED;
    }
    if (!bound.bendIsCovered(estimate.speedMps())) {
      return ProofCoverage.CURVATURE;
    }
    double roomM = bound.leastRoomM();
    if (forceMps2 <= limitMps2) {
      if (inside(estimate.crossTrackM(), estimate.headingErrorRad())) {
        return ProofCoverage.PROVED;
      }
    } else if (forceMps2 <= set.tyreMps2()) {
      // Only the braking leaves too little grip.
      return ProofCoverage.SPEED;
    }
    if (!fits(in, supposed.set(0, 0, 0), roomM)) {
      return ProofCoverage.NARROW_LANE;
    }
    if (!fits(in, errors, roomM)) {
      return ProofCoverage.ESTIMATE;
    }
    return bound.strayM(0, 0, errors) + settledM(in, errors) > roomM
        ? ProofCoverage.CURVATURE
        : ProofCoverage.OUTSIDE_SET;
  }

  /**
   * A car enters the set only where the prediction fits. It stays in it while either bound does,
   * and the older is kept where the prediction has doubts.
   */
  private boolean inside(double crossTrackM, double headingRad) {
    LearnedRows rows = learned ? in.learned : LearnedRows.NONE;
    double measuredM = bound.leastRoomM() - bound.strayM(crossTrackM, headingRad, errors);
    boolean measured = measuredM >= 0 && rows.hold(crossTrackM, headingRad, errors);
    clearanceM = bound.leastRoomM() - bound.strayM();
    if (!(measured && freedom.fits()) && bounded && clearanceM >= 0 && bound.within(rows)) {
      return true;
    }
    if (!measured || !(freedom.fits() || coverage == ProofCoverage.PROVED)) {
      return false;
    }
    bound.restart(in, cars, crossTrackM, headingRad, errors);
    clearanceM = measuredM;
    return true;
  }

  /** What the errors take of the room on a straight, once they have settled. */
  private double settledM(SetCell at, EstimateErrors bounds) {
    return bound.settledM(at.cell, bounds.curvaturePerM, 0)
        + at.cell.gains[STEERING] * bounds.steeringTan(at);
  }

  /**
   * The lane must hold settled errors. The learned set is claimed anew from each estimate, so it
   * needs only what they add within a prediction.
   */
  private boolean fits(SetCell at, EstimateErrors bounds, double roomM) {
    double levelM = settledM(at, bounds);
    return levelM <= roomM
        && (!learned
            || at.reachedShare * levelM
                <= at.learned.roomM(SteeringGuard.near(centreM, 0, roomM - levelM)));
  }

  @Override
  public double coveredSpeedMps(EstimateBounds bounds, double roomM) {
    if (!(Math.min(bounds.crossTrackM(), Math.min(bounds.headingRad(), bounds.curvaturePerM()))
        >= 0)) {
      return 0;
    }
    supposed.set(bounds.crossTrackM(), bounds.headingRad(), bounds.curvaturePerM());
    for (int at = cells.length - 1;
        cells[at].cell.speedMps >= guard.laws().get(0).speedMps();
        at--) {
      if (fits(cells[at], supposed, roomM)) {
        return Math.min(guard.topSpeedMps(), cells[at].cell.speedMps);
      }
    }
    return 0;
  }

  @Override
  public void resumeFrom(double steerTan) {
    skid.forget();
    trim.restart();
    bounded = false;
    coverage = ProofCoverage.ESTIMATE;
    lastSpeedMps = Double.NaN;
    gainingMps2 = 0;
    wheels.set(steerTan);
    wheelsKnown = true;
  }

  @Override
  public ProofCoverage coverage() {
    return coverage;
  }

  @Override
  public double clearanceM() {
    return clearanceM;
  }
}
