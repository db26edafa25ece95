package dev.rocbf.core.barrier.internal;

import static dev.rocbf.core.barrier.internal.SpeedCell.HEADING;
import static dev.rocbf.core.barrier.internal.SpeedCell.STEERING;
import static dev.rocbf.core.barrier.internal.SpeedCell.STEP_MPS;

import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.control.BendSpeed;
import dev.rocbf.core.model.LaneAhead;

/**
 * The road of a prediction, tick by tick: the speed at which it is driven, the law's feed-forward,
 * the lane beside the body, and the levels that errors can have reached.
 *
 * <p>The speed makes its expected gain and is then held, and falls for bends. A slow car is taken
 * to speed up, since it would else see too little of the road. It allocates nothing.
 */
public final class RoadAhead {
  /** Two seconds, in which the law has turned the car back from any start. */
  static final int TICKS = 40;

  /** The rows are checked at the end of every so many ticks. */
  static final int CHECK_TICKS = 2;

  static final int CHECKS = TICKS / CHECK_TICKS;

  /** The feed-forward is worked out every so many ticks, and interpolated. */
  private static final int FORWARD_TICKS = 4;

  private static final int PIECES = 44;
  private static final double LEAST_CRUISE_MPS = 4;
  private static final double BRAKING_MPS2 = 2;

  /** The speed's plan reads a bend over this much, so that it passes over a kink. */
  private static final double BEND_M = 3;

  /**
   * How far a real car is taken to be from the predicted one, where a bend's geometry depends on
   * that.
   */
  private static final double USUAL_LEVEL_M = 0.15;

  /**
   * Between the three points of the body that are checked, a flank cuts a bend by this for each 1
   * /m.
   */
  private static final double BETWEEN_POINTS_M2 = 0.2;

  final SetCell[] plan = new SetCell[TICKS + 1];
  final double[] curvaturesPerM = new double[TICKS];
  final double[] forwardsTan = new double[TICKS + 1];

  /** The nose, a point behind it, and the tail. */
  final double[] leversM;

  /** By lever and check: how far to the right of the route's tangent the lane's centre is. */
  final double[][] bentM = new double[3][CHECKS];

  final double[] roomsM = new double[CHECKS];
  final double[] levelsM = new double[CHECKS];

  private final Guard guard;
  private final SetCell[] cells;
  private final double[] stationsM = new double[TICKS + 1];
  private final double[] headingsRad = new double[PIECES + 1];

  /** The integral of the headings. */
  private final double[] offsetsM = new double[PIECES + 1];

  private final double[] squaredCaps = new double[PIECES + 1];
  private final double[] leastRoomsM = new double[CHECKS];
  private double firstM;
  private double pieceM;
  private double piecesPerM;

  public RoadAhead(Guard guard, SetCell[] cells) {
    this.guard = guard;
    this.cells = cells;
    leversM = new double[] {guard.body().noseM(), guard.body().noseM() / 3, -guard.body().tailM()};
  }

  /**
   * Reads the lane for one tick, and returns false if it is not a number.
   *
   * @param gainMps the speed that the car is expected to gain
   */
  public boolean read(LaneAhead lane, SetCell now, double gainMps, EstimateErrors errors) {
    double cruiseMps =
        Math.min(
            cells[cells.length - 1].cell.speedMps,
            Math.max(now.cell.speedMps + gainMps, LEAST_CRUISE_MPS));
    double reachM =
        Math.max(SetCell.at(cells, cruiseMps).cell.law.reachM(), 4 * guard.body().tailM());
    firstM = -Guard.BEHIND_SHARE * reachM;
    pieceM = (TICKS * Guard.TICK_S * cruiseMps + Math.max(reachM, leversM[0] - firstM)) / PIECES;
    piecesPerM = 1 / pieceM;
    for (int piece = 0; piece < PIECES; piece++) {
      double fromM = firstM + piece * pieceM;
      headingsRad[piece + 1] =
          headingsRad[piece] + pieceM * lane.curvaturePerM(fromM, fromM + pieceM);
      offsetsM[piece + 1] =
          offsetsM[piece] + pieceM * (headingsRad[piece] + headingsRad[piece + 1]) / 2;
    }
    if (!Double.isFinite(offsetsM[PIECES])) {
      return false;
    }
    planSpeed(now, cruiseMps);
    feedForward();
    growLevels(errors);
    return readBeside(lane, errors);
  }

  private void planSpeed(SetCell now, double cruiseMps) {
    int pieces = (int) Math.ceil(BEND_M * piecesPerM);
    double laterSquared = cruiseMps * cruiseMps;
    for (int piece = PIECES; piece >= 0; piece--) {
      double turnRad = Math.abs(headingsRad[Math.min(PIECES, piece + pieces)] - headingsRad[piece]);
      laterSquared = Math.min(cruiseMps * cruiseMps, laterSquared + 2 * BRAKING_MPS2 * pieceM);
      if (laterSquared * turnRad > guard.coveredLateralMps2() * pieces * pieceM) {
        laterSquared =
            Math.max(
                BendSpeed.LEAST_MPS * BendSpeed.LEAST_MPS,
                guard.coveredLateralMps2() * pieces * pieceM / turnRad);
      }
      squaredCaps[piece] = laterSquared;
    }
    int index = SetCell.nearest(cells, now.cell.speedMps);
    plan[0] = now;
    double lastRad = headingRad(0);
    for (int tick = 0; tick < TICKS; tick++) {
      double speedMps = Math.max(STEP_MPS, plan[tick].cell.speedMps);
      double strideM = speedMps * Guard.TICK_S;
      stationsM[tick + 1] = stationsM[tick] + strideM;
      double nextRad = headingRad(stationsM[tick + 1]);
      curvaturesPerM[tick] = (nextRad - lastRad) / strideM;
      lastRad = nextRad;
      double squaredCap = squaredCaps[pieceAt(stationsM[tick])];
      if (speedMps * speedMps > squaredCap) {
        index--;
      } else if (square(speedMps + 2 * STEP_MPS) < Math.min(squaredCap, square(LEAST_CRUISE_MPS))) {
        // A car moves off harder than the proof covers, and that leaves turned wheels the least
        // time.
        index += 2;
      } else if (square(speedMps + STEP_MPS) < squaredCap) {
        index++;
      }
      plan[tick + 1] = cells[index];
    }
  }

  private void feedForward() {
    for (int tick = 0; tick <= TICKS; tick += FORWARD_TICKS) {
      SpeedCell cell = plan[tick].cell;
      double partM = cell.law.reachM() / cell.bendsM.length;
      double fromM = stationsM[tick] - Guard.BEHIND_SHARE * cell.law.reachM();
      double lastRad = headingRad(fromM);
      double total = 0;
      for (int part = 0; part < cell.bendsM.length; part++) {
        double nextRad = headingRad(fromM + (part + 1) * partM);
        total += cell.bendsM[part] * (nextRad - lastRad);
        lastRad = nextRad;
      }
      forwardsTan[tick] =
          total / partM - plan[tick].surplusM() * curvaturesPerM[Math.min(tick, TICKS - 1)];
      for (int back = 1; back < FORWARD_TICKS && tick > 0; back++) {
        forwardsTan[tick - back] =
            forwardsTan[tick]
                + (forwardsTan[tick - FORWARD_TICKS] - forwardsTan[tick]) * back / FORWARD_TICKS;
      }
    }
  }

  /**
   * The claim can rest on a {@link StrayBound} that is started now, or on each later estimate. So
   * the level is the lesser of that bound's, with the terms that matter, and of what errors can add
   * from now on plus twice the estimate's bound, by which a later estimate and its bound can
   * overstate the truth.
   */
  private void growLevels(EstimateErrors errors) {
    double carriedM2 = square(errors.startLevelM(plan[0]));
    double steeringM2 = square(errors.poseLevelM(plan[0]));
    double overstatedM = 2 * (errors.crossTrackM + leversM[0] * errors.headingRad);
    double modelM2 = 0;
    double headingM2 = 0;
    for (int check = 0; check < CHECKS; check++) {
      int tick = check * CHECK_TICKS;
      SetCell in = plan[tick];
      SpeedCell cell = in.cell;
      double fade = 1 - square(1 - cell.law.claims().fade());
      double bendPerM = Math.abs(curvaturesPerM[tick]);
      double turnRad =
          (stationsM[tick + 1] - stationsM[tick])
              * (bendPerM * (StrayBound.ADVANCE_ERROR + bendPerM * USUAL_LEVEL_M)
                  + errors.curvaturePerM);
      double loadM2 = square(cell.gains[STEERING] * errors.steeringTan(in));
      double modelM = in.sidewaysLevelM + in.yawLevelM;
      carriedM2 += fade * (loadM2 - carriedM2);
      steeringM2 += fade * (loadM2 - steeringM2);
      modelM2 += fade * (square(modelM) - modelM2);
      headingM2 += fade * (square(cell.gains[HEADING] * turnRad) - headingM2);
      levelsM[check] =
          Math.sqrt(headingM2)
              + Math.min(
                  Math.sqrt(carriedM2) + modelM,
                  Math.sqrt(steeringM2) + Math.sqrt(modelM2) + overstatedM);
    }
  }

  private boolean readBeside(LaneAhead lane, EstimateErrors errors) {
    double behindM = guard.body().tailM() + LaneBeside.OVERLAP_M;
    double aheadM = guard.body().noseM() + LaneBeside.OVERLAP_M;
    double stretchM = (behindM + stationsM[TICKS] + aheadM) / CHECKS;
    double totalM = 0;
    for (int stretch = 0; stretch < CHECKS; stretch++) {
      leastRoomsM[stretch] =
          lane.leastRoomM(stretch * stretchM - behindM, (stretch + 1) * stretchM - behindM);
      totalM += leastRoomsM[stretch];
    }
    double lostM = LaneBeside.CHORD_M + errors.curvaturePerM * aheadM * aheadM / 2;
    for (int check = 0; check < CHECKS; check++) {
      int tick = (check + 1) * CHECK_TICKS;
      double sM = stationsM[tick];
      double roomM = Double.POSITIVE_INFINITY;
      for (int stretch = (int) (sM / stretchM);
          stretch < CHECKS && stretch * stretchM < sM + behindM + aheadM;
          stretch++) {
        roomM = Math.min(roomM, leastRoomsM[stretch]);
      }
      roomsM[check] = roomM - lostM - BETWEEN_POINTS_M2 * Math.abs(curvaturesPerM[tick - 1]);
      double hereM = offsetM(sM);
      double hereRad = headingRad(sM);
      for (int point = 0; point < leversM.length; point++) {
        bentM[point][check] = offsetM(sM + leversM[point]) - hereM - leversM[point] * hereRad;
      }
      // The outer corner swings on a wider circle than the route's.
      bentM[0][check] /=
          1 + 2 * Math.abs(bentM[0][check]) * guard.body().halfWidthM() / square(leversM[0]);
    }
    return Double.isFinite(totalM);
  }

  private int pieceAt(double sM) {
    return Math.max(0, Math.min(PIECES - 1, (int) ((sM - firstM) * piecesPerM)));
  }

  private double headingRad(double sM) {
    int piece = pieceAt(sM);
    return headingsRad[piece]
        + ((sM - firstM) * piecesPerM - piece) * (headingsRad[piece + 1] - headingsRad[piece]);
  }

  private double offsetM(double sM) {
    int piece = pieceAt(sM);
    return offsetsM[piece]
        + (sM - firstM - piece * pieceM) * (headingsRad[piece] + headingRad(sM)) / 2;
  }

  private static double square(double value) {
    return value * value;
  }
}
