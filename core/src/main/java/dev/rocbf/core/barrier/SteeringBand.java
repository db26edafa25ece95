package dev.rocbf.core.barrier;

import static dev.rocbf.core.barrier.SteeringGuard.near;
import static dev.rocbf.core.barrier.internal.SpeedCell.STEERING;
import static dev.rocbf.core.barrier.internal.SpeedCell.STEP_MPS;

import dev.rocbf.core.barrier.internal.SpeedCell;
import dev.rocbf.core.barrier.internal.StrayBound;
import dev.rocbf.core.model.EstimateBounds;
import dev.rocbf.core.model.LaneAhead;
import dev.rocbf.core.model.LaneState;
import java.util.List;

/**
 * For a guard without a {@link SafeSet}, as barrier files of version 3 have. Clamps the steering to
 * its law, give or take a leeway, and tells whether the proof covers the step. Steering off the law
 * is the same to the car as an error in the estimate, so the two share the room that bends leave. A
 * step allocates nothing.
 */
final class SteeringBand implements SteeringGuard {
  /** The leeway leaves this share of the room, since the gains differ from speed to speed. */
  private static final double RESERVE_SHARE = 0.03;

  /** A wider lane is no reason to weave across it. */
  private static final double MOST_ROOM_M = 1;

  /** Leeway that was saved up is not spent faster than this, as an offset from the law. */
  private static final double MOST_LEEWAY_M = 0.6;

  private final Guard guard;
  private final SpeedCell[] cells;
  private final StrayBound bound;
  private final RoomAhead ahead;
  private final SkidWatch skid;
  private final boolean provedTick;
  private final Wheels wheels;

  private final int withholdingSteps;
  private int withheldSteps;
  private int index;
  private double lastSpeedMps = Double.NaN;

  private boolean bounded;
  private double clearanceM;
  private ProofCoverage coverage = ProofCoverage.ESTIMATE;

  SteeringBand(Guard guard, List<SpeedCell> cells, double tickS, double maxSteerTan) {
    this.guard = guard;

    this.cells = cells.toArray(SpeedCell[]::new);
    bound = new StrayBound(guard);
    skid = new SkidWatch(guard, tickS);
    ahead = new RoomAhead(guard, this.cells);
    withholdingSteps = (int) Math.ceil(WITHHELD_S / tickS);
    provedTick = Math.abs(tickS - Guard.TICK_S) < 1e-9;
    wheels = new Wheels(guard, this.cells[0], tickS, maxSteerTan);
  }

  @Override
  public double coveredSpeedMps(EstimateBounds bounds, double roomM) {
    if (!(Math.min(bounds.crossTrackM(), Math.min(bounds.headingRad(), bounds.curvaturePerM()))
        >= 0)) {
      return 0;
    }
    for (int i = cells.length - 1; cells[i].speedMps >= guard.laws().get(0).speedMps(); i--) {
      double errorTan = bound.errorTan(cells[i], bounds.crossTrackM(), bounds.headingRad());
      if (leewayTan(cells[i], errorTan, bounds.curvaturePerM(), roomM, roomM) >= 0) {
        return Math.min(guard.topSpeedMps(), cells[i].speedMps);
      }
    }
    return 0;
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
    double speedMps = estimate.speedMps();
    double changeMps = Double.isNaN(lastSpeedMps) ? 0 : speedMps - lastSpeedMps;
    boolean speedCovered = shift(speedMps, changeMps);
    SpeedCell cell = cells[index];
    Guard.Law law = cell.law;
    double forwardTan = StrayBound.forwardTan(cell, lane);
    double unplacedTan =
        forwardTan
            - law.headingPerRad() * estimate.headingErrorRad()
            - law.yawRateS() * yawRateRadps;
    bounded &= bound.arrive(changeMps, lane, curvatureBoundPerM) && speedCovered;
    double spareM = ahead.spareM(lane, index);
    if (!Double.isFinite(unplacedTan + spareM + bound.roomM() + bound.leastRoomM())) {
      return Double.NaN;
    }
    boolean contradicted =
        skid.slides(estimate, yawRateRadps, crossTrackBoundM, headingBoundRad, law.modelError());
    if (!bounded || bound.strayM() > bound.roomM()) {
      double startM =
          bound.startLevelM(
              cell,
              estimate.crossTrackM(),
              crossTrackBoundM,
              estimate.headingErrorRad(),
              headingBoundRad,
              yawRateRadps);
      if (!bounded || startM < bound.steeringLevelM()) {
        bound.restart(startM);
      }
    }
    clearanceM = bound.leastRoomM() - bound.strayM();
    contradicted |=
        !bound.holds(
            cell,
            estimate.crossTrackM(),
            crossTrackBoundM,
            estimate.headingErrorRad(),
            headingBoundRad);
    boolean claiming = provedTick && ((clearanceM >= 0 && speedCovered) || withheldSteps > 0);
    withheldSteps = claiming && contradicted ? withholdingSteps : Math.max(0, withheldSteps - 1);
    double errorTan = bound.errorTan(cell, crossTrackBoundM, headingBoundRad);
    boolean bendCovered = bound.bendIsCovered(speedMps);
    bounded = speedCovered && bendCovered && bound.canGoOn() && !(claiming && contradicted);
    coverage = judge(cell, speedCovered, bendCovered, errorTan, curvatureBoundPerM);

    // Outside the set the law steers alone, which is the quickest way back in.
    double leewayTan =
        ((clearanceM < 0
                        && bound.strayM()
                            > lane.leastRoomM(-guard.body().tailM(), guard.body().noseM()))
                    || withheldSteps > 0)
                && provedTick
            ? 0
            : Math.max(0, leewayTan(cell, errorTan, curvatureBoundPerM, bound.roomM(), spareM));
    double allowedTan =
        bound.depart(
            cell, near(speedMps, cell.speedMps, STEP_MPS), forwardTan, lane, errorTan, leewayTan);
    double halfWidthTan = Math.min(allowedTan, MOST_LEEWAY_M * law.crossTrackPerM());
    double placingTan = law.crossTrackPerM() * estimate.crossTrackM();
    double steerTan =
        wheels.possible(
            near(wantedTan, unplacedTan - SteeringGuard.returning(placingTan, cell), halfWidthTan));
    wheels.follow(steerTan);
    bound.steer(steerTan, Math.abs(steerTan - unplacedTan + placingTan));
    return steerTan;
  }

  /** Moves to the speed's cell, and returns whether the proof allows the move. */
  private boolean shift(double speedMps, double changeMps) {
    boolean first = Double.isNaN(lastSpeedMps);
    boolean stayedInCell = Math.abs(speedMps - changeMps / 2 - cells[index].speedMps) <= STEP_MPS;
    lastSpeedMps = speedMps;
    int last = index;
    long nearest = Math.round((speedMps - cells[0].speedMps) / STEP_MPS);
    index = (int) Math.max(0, Math.min(cells.length - 1, nearest));
    return index == nearest && (first || (stayedInCell && Math.abs(index - last) <= 1));
  }

  private ProofCoverage judge(
      SpeedCell cell,
      boolean speedCovered,
      boolean bendCovered,
      double errorTan,
      double curvatureBoundPerM) {
    double roomM = bound.leastRoomM();
    if (!provedTick) {
      return ProofCoverage.NO_PROOF;
    }
    if (withheldSteps > 0) {
      return ProofCoverage.MODEL_ERROR;
    }
    if (!speedCovered) {
      return ProofCoverage.SPEED;
    }
    if (!bendCovered) {
      return ProofCoverage.CURVATURE;
    }
    if (bounded && clearanceM >= 0) {
      return ProofCoverage.PROVED;
    }
    if (leewayTan(cell, bound.errorTan(cell, 0, 0), 0, roomM, roomM) < 0) {
      return ProofCoverage.NARROW_LANE;
    }
    if (leewayTan(cell, errorTan, curvatureBoundPerM, roomM, roomM) < 0) {
      return ProofCoverage.ESTIMATE;
    }
    return bound.strayM() - bound.steeringLevelM() + cell.gains[STEERING] * errorTan > roomM
        ? ProofCoverage.CURVATURE
        : ProofCoverage.OUTSIDE_SET;
  }

  /** How far from the law the steering can stay for ever; negative if the errors are too much. */
  private double leewayTan(
      SpeedCell cell, double errorTan, double curvatureBoundPerM, double roomM, double spareM) {
    double usedM = Math.min(MOST_ROOM_M, roomM);
    double leftM =
        Math.min(MOST_ROOM_M, spareM)
            - RESERVE_SHARE * usedM
            - bound.settledM(cell, curvatureBoundPerM, Math.max(0, usedM));
    return leftM / cell.gains[STEERING] - errorTan;
  }

  @Override
  public void resumeFrom(double steerTan) {
    bound.remember(steerTan);
    skid.forget();
    bounded = false;
    lastSpeedMps = Double.NaN;
    wheels.set(steerTan);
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
