package dev.rocbf.core.barrier.internal;

import static dev.rocbf.core.barrier.internal.SpeedCell.CROSS_TRACK;
import static dev.rocbf.core.barrier.internal.SpeedCell.HEADING;
import static dev.rocbf.core.barrier.internal.SpeedCell.ROWS;
import static dev.rocbf.core.barrier.internal.SpeedCell.SIDEWAYS;
import static dev.rocbf.core.barrier.internal.SpeedCell.STEERING;
import static dev.rocbf.core.barrier.internal.SpeedCell.YAW_RATE;

import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.model.LaneAhead;
import java.util.Arrays;

/**
 * Keeps a bound on how far the real body is from the lane's centre: how far the {@link
 * ReferenceCars} stray, plus the levels of {@link Guard.Claims}. Everything by which the real car
 * differs from its reference is charged to a level. docs/guarantee.md has the argument.
 *
 * <p>On each tick call {@link #arrive}, {@link #depart} and {@link #steer}. None allocates.
 */
public final class StrayBound {
  /** The least 1 - curvature c at which the route's frame is trusted. */
  static final double LEAST_SHRINK = 0.5;

  /** Levels beyond this are not kept up, and the bound has to be started afresh. */
  private static final double MOST_LEVEL_M = 1.2;

  /** A reference that is turned further than this has lost the route. */
  private static final double MOST_HEADING_RAD = 0.6;

  /** For what the model leaves out of the advance along the route, as a share of it. */
  static final double ADVANCE_ERROR = 0.01;

  /** For what it leaves out of the direction of travel, as a share of the heading error. */
  private static final double DIRECTION_ERROR = 0.005;

  /** At the start, the slip is taken to be within this many times what a steady turn gives. */
  private static final double START_SLIP_RATIO = 1.5;

  private final Guard guard;
  private final LaneBeside beside;
  private final double[] leversM;
  private final ReferenceCars[] references = new ReferenceCars[Guard.MOST_DELAY_TICKS + 1];
  private final double[] levelsM = new double[ROWS];

  /** The last tick's disturbances in metres of level, and how they grow with an error in speed. */
  private final double[] loadsM = new double[ROWS];

  private final double[] loadsPerMpsS = new double[ROWS];

  /** How far the latest commands were from the references', and then the wheels. */
  private final double[] commandGapsTan = new double[Guard.MOST_DELAY_TICKS + 1];

  private final double follow;
  private double wheelsGapTan;
  private double fade;
  private double keptShare = 1;
  private double referenceM;
  private double steeringGain;

  /** The steering's load if the command is the law's. */
  private double unavoidableM;

  /** By how much the steering's level, squared, is above what the commands have really caused. */
  private double savedM2;

  private double spendableM2;
  private double curvatureErrorPerM;

  /** Starts with the references on the route, and no level. */
  public StrayBound(Guard guard) {
    this.guard = guard;
    beside = new LaneBeside(guard.body());
    leversM = LaneBeside.leversM(guard.body());
    Arrays.setAll(references, delay -> new ReferenceCars(guard, delay));
    follow = SpeedCell.tick(guard.car(), 1, guard.topSpeedMps())[STEERING][ROWS];
  }

  /**
   * Ends the last tick, and looks at the lane beside the body.
   *
   * @param speedChangeMps how much the measured speed changed over that tick
   * @return false if a reference had lost the route, which voids the levels
   */
  public boolean arrive(double speedChangeMps, LaneAhead lane, double curvatureErrorPerM) {
    this.curvatureErrorPerM = curvatureErrorPerM;
    beside.read(lane);
    for (int row = 0; row < ROWS; row++) {
      double loadM = loadsM[row] + loadsPerMpsS[row] * Math.abs(speedChangeMps) / 2;
      levelsM[row] = Math.sqrt(keptShare * levelsM[row] * levelsM[row] + fade * loadM * loadM);
    }
    boolean kept = Double.isFinite(levelM() + wheelsGapTan);
    referenceM = 0;
    for (ReferenceCars cars : references) {
      if (!(Math.abs(cars.headingRad) <= MOST_HEADING_RAD)) {
        cars.reset();
        kept = false;
      }
      referenceM =
          Math.max(referenceM, beside.strayM(cars.crossTrackM, cars.headingRad) + cars.spreadM);
    }
    referenceM += beside.shiftM(curvatureErrorPerM);
    if (!kept) {
      Arrays.fill(levelsM, 0);
      savedM2 = 0;
      Arrays.fill(commandGapsTan, 1);
      wheelsGapTan = 1;
    }
    return kept;
  }

  /**
   * The steering's level that covers any state within these errors of an estimate. With it, the
   * bound holds whatever came before.
   */
  public double startLevelM(
      SpeedCell cell,
      double crossTrackM,
      double crossTrackErrorM,
      double headingRad,
      double headingErrorRad,
      double yawRateRadps) {
    double steeringTan = Math.max(wheelsGapTan, greatestCommandGapTan());
    // A slip that has settled differs from its reference's as the yaw rate does.
    double yawGainS =
        cell.start[YAW_RATE]
            + cell.start[SIDEWAYS]
                * START_SLIP_RATIO
                * guard.car().rearSlipS2PerM()
                * cell.speedMps
                * cell.speedMps;
    double mostM = 0;
    for (ReferenceCars cars : references) {
      for (double[] state : cars.states) {
        mostM =
            Math.max(
                mostM,
                cell.start[CROSS_TRACK]
                        * (Math.abs(crossTrackM - state[CROSS_TRACK]) + crossTrackErrorM)
                    + cell.start[HEADING]
                        * (Math.abs(headingRad - state[HEADING]) + headingErrorRad)
                    + yawGainS
                        * (Math.abs(yawRateRadps - state[YAW_RATE])
                            + guard.tolerances().yawRateRadps()));
      }
    }
    return mostM + cell.start[STEERING] * steeringTan;
  }

  /** The level that holds the start, the leeway and the errors of the estimate. */
  public double steeringLevelM() {
    return levelsM[STEERING];
  }

  /** Starts the bound afresh, from a {@link #startLevelM}. */
  public void restart(double steeringLevelM) {
    // The other levels could be zero, but would soon be back at their loads.
    for (int row = 0; row < STEERING; row++) {
      levelsM[row] = Math.min(levelsM[row], loadsM[row]);
    }
    levelsM[STEERING] = steeringLevelM;
    savedM2 = 0;
  }

  /** Raises the levels by a factor on their squares. */
  public void raise(double factor) {
    for (int row = 0; row < ROWS; row++) {
      levelsM[row] *= Math.sqrt(factor);
    }
  }

  /**
   * Starts the references at the estimate. The steering's level takes its errors. The levels of the
   * model's errors start settled, for what those have done to the states that are not measured.
   */
  public void restart(
      SetCell in, OpenLoopCars cars, double crossTrackM, double headingRad, EstimateErrors errors) {
    for (ReferenceCars delayed : references) {
      delayed.place(crossTrackM, headingRad, cars);
    }
    levelsM[CROSS_TRACK] = 0;
    levelsM[HEADING] = 0;
    levelsM[SIDEWAYS] = in.sidewaysLevelM;
    levelsM[YAW_RATE] = in.yawLevelM;
    levelsM[STEERING] = errors.startLevelM(in);
  }

  /** How far the body can reach from the lane's centre, by the estimate and its bounds alone. */
  public double strayM(double crossTrackM, double headingRad, EstimateErrors errors) {
    return beside.strayM(crossTrackM, headingRad)
        + beside.shiftM(curvatureErrorPerM)
        + errors.crossTrackM
        + leversM[0] * errors.headingRad;
  }

  /** Whether every state within this bound lies in the learned set. */
  public boolean within(LearnedRows rows) {
    boolean within = true;
    for (ReferenceCars cars : references) {
      within &=
          rows.hold(cars.crossTrackM, cars.headingRad, cars.spreadM, cars.spreadRad, levelM());
    }
    return within;
  }

  /** How much further out the body can be than on a straight lane's centre. */
  public double strayM() {
    return referenceM + levelM();
  }

  /**
   * Whether a measured pose can be that of a car within this bound. It is held to the level that
   * the commands have really caused, and not to the one that was charged.
   */
  public boolean holds(
      SpeedCell cell,
      double crossTrackM,
      double crossTrackErrorM,
      double headingRad,
      double headingErrorRad) {
    double steeringM = levelsM[STEERING];
    double causedM = levelM() - steeringM + Math.sqrt(Math.max(0, steeringM * steeringM - savedM2));
    boolean near = false;
    for (ReferenceCars cars : references) {
      double offM = crossTrackM - cars.crossTrackM;
      double offRad = headingRad - cars.headingRad;
      boolean within =
          Math.abs(offRad) - headingErrorRad
              <= cars.spreadRad + cell.law.claims().headingPerM() * causedM;
      for (double leverM : leversM) {
        within &=
            Math.abs(offM + leverM * offRad) - crossTrackErrorM - Math.abs(leverM) * headingErrorRad
                <= cars.spreadM + causedM;
      }
      near |= within;
    }
    return near;
  }

  /** The least room along the whole body. */
  public double leastRoomM() {
    return beside.leastRoomM();
  }

  /** The room at four points of the body, by which the leeway is planned. */
  public double roomM() {
    return beside.roomM();
  }

  /** Whether the lane beside the body bends gently enough for the bound to hold. */
  public boolean bendIsCovered(double speedMps) {
    double outM = referenceM + MOST_LEVEL_M + guard.body().halfWidthM();
    return speedMps * speedMps * beside.sharpestPerM(0) <= guard.coveredLateralMps2()
        && beside.turnsGently()
        && 1 - (beside.sharpestPerM() + curvatureErrorPerM) * outM >= LEAST_SHRINK;
  }

  /** Whether the levels are low enough to be carried into the next tick. */
  public boolean canGoOn() {
    return levelM() <= MOST_LEVEL_M;
  }

  /**
   * Drives the references through this tick, and bounds what the real car does otherwise. The whole
   * leeway is charged, used or not, so that the bound holds for any nominal input. What is not used
   * is saved, and fades as a level does.
   *
   * @param errorTan from {@link #errorTan}
   * @return how far the command may be from the law's: the leeway, and all that was saved
   */
  public double depart(
      SpeedCell cell,
      double speedMps,
      double forwardTan,
      LaneAhead lane,
      double errorTan,
      double leewayTan) {
    Arrays.fill(loadsM, 0);
    Arrays.fill(loadsPerMpsS, 0);
    Guard.ModelError error = cell.law.modelError();
    for (ReferenceCars cars : references) {
      double crossTrackM = Math.abs(cars.crossTrackM);
      double headingRad = Math.abs(cars.headingRad);
      double levelM = Math.min(levelM(), MOST_LEVEL_M);
      double offM = cars.spreadM + levelM;
      double offRad = cars.spreadRad + cell.law.claims().headingPerM() * levelM;
      cars.advance(cell, speedMps, forwardTan, lane);
      chargeGeometry(cell, cars, crossTrackM, offM, headingRad, offRad);
      charge(cell, SIDEWAYS, cars, Guard.TICK_S * error.sidewaysMps2(), 0);
      charge(cell, YAW_RATE, cars, Guard.TICK_S * error.yawRadps2(), 0);
      charge(cell, STEERING, cars, errorTan, 0);
    }
    fade = cell.law.claims().fade();
    keptShare = cell.kept();
    steeringGain = cell.gains[STEERING];
    unavoidableM = loadsM[STEERING];
    loadsM[STEERING] += steeringGain * leewayTan;
    spendableM2 = loadsM[STEERING] * loadsM[STEERING] + savedM2 * (1 - fade) / fade;
    return (Math.sqrt(spendableM2) - unavoidableM) / steeringGain;
  }

  /**
   * Takes the command that was chosen. If it is further from the law's than allowed, that is
   * charged.
   */
  public void steer(double steerTan, double offLawTan) {
    double spentM = unavoidableM + steeringGain * offLawTan;
    double leftM2 = spendableM2 - spentM * spentM;
    savedM2 = fade * Math.max(0, leftM2);
    loadsM[STEERING] = Math.sqrt(loadsM[STEERING] * loadsM[STEERING] + Math.max(0, -leftM2));
    remember(steerTan);
  }

  /** Takes note of a command. Call it alone for a tick on which the references stood still. */
  public void remember(double steerTan) {
    double gapTan = 0;
    for (ReferenceCars cars : references) {
      gapTan = Math.max(gapTan, cars.gapTan(steerTan));
    }
    System.arraycopy(commandGapsTan, 0, commandGapsTan, 1, commandGapsTan.length - 1);
    commandGapsTan[0] =
        gapTan * guard.car().steeringGain() * (1 + guard.tolerances().steeringGain());
    wheelsGapTan += follow * (greatestCommandGapTan() - wheelsGapTan);
  }

  /**
   * The parts of the tick that are not linear, which the references take at their mean state, and
   * the real car at one that is off that by so much. A car advances along the route by stride
   * cos(theta) / (1 - curvature c), and across it by stride sin(theta).
   */
  private void chargeGeometry(
      SpeedCell cell,
      ReferenceCars cars,
      double crossTrackM,
      double offM,
      double headingRad,
      double offRad) {
    double anyRad = headingRad + offRad;
    double strideM = (cell.speedMps + cell.spreadMps) * Guard.TICK_S;
    double speedShare = speedShare(cell);
    double sharpestPerM = beside.sharpestPerM(strideM) + curvatureErrorPerM;
    double unevenPerM = beside.unevennessPerM(strideM) + 2 * curvatureErrorPerM;
    double inwards = sharpestPerM * (crossTrackM + offM);
    double shrink = Math.max(LEAST_SHRINK, 1 - inwards);
    double stretch = (inwards + anyRad * anyRad / 2 + speedShare) / shrink;
    double advanceGap =
        ADVANCE_ERROR
            + (headingRad + offRad / 2) * offRad
            + (sharpestPerM * offM + crossTrackM * (curvatureErrorPerM + unevenPerM * stretch))
                / shrink;
    double turnRad =
        strideM
            * (sharpestPerM * advanceGap
                + curvatureErrorPerM
                + unevenPerM * guard.tolerances().speed())
            / shrink;
    double turnPerMps = Guard.TICK_S * sharpestPerM / shrink;
    charge(cell, HEADING, cars, turnRad, turnPerMps);
    double driftRad =
        driftRad(anyRad)
            - headingRad * headingRad * headingRad / 6
            + turnRad / 2
            + strideM * (unevenPerM / 4 + sharpestPerM * stretch) / 2;
    charge(
        cell,
        CROSS_TRACK,
        cars,
        strideM * driftRad,
        Guard.TICK_S * driftRad(anyRad) + strideM * turnPerMps);
  }

  private static double speedShare(SpeedCell cell) {
    return cell.spreadMps / Math.max(cell.speedMps, cell.spreadMps);
  }

  /** How far the direction of travel can be from what a linear model makes of a heading. */
  private static double driftRad(double headingRad) {
    return headingRad * (headingRad * headingRad / 6 + DIRECTION_ERROR);
  }

  private void charge(SpeedCell cell, int row, ReferenceCars cars, double fixed, double perMps) {
    loadsM[row] = Math.max(loadsM[row], cell.gains[row] * (cars.covariance[row] + fixed));
    loadsPerMpsS[row] = Math.max(loadsPerMpsS[row], cell.gains[row] * (cars.bySpeed[row] + perMps));
  }

  /** How far errors within their bounds can move the law's command. */
  public double errorTan(SpeedCell cell, double crossTrackErrorM, double headingErrorRad) {
    return cell.law.crossTrackPerM() * crossTrackErrorM
        + cell.law.headingPerRad() * headingErrorRad
        + Math.abs(cell.law.yawRateS()) * guard.tolerances().yawRateRadps();
  }

  /**
   * What all but the steering's level take of the room on a straight, once they have settled with
   * the bound at that room.
   */
  public double settledM(SpeedCell cell, double curvatureErrorPerM, double roomM) {
    double strideM = (cell.speedMps + cell.spreadMps) * Guard.TICK_S;
    double offRad = cell.law.claims().headingPerM() * roomM;
    double shrink = Math.max(LEAST_SHRINK, 1 - curvatureErrorPerM * roomM);
    double turnRad =
        strideM
            * curvatureErrorPerM
            * (1 + ADVANCE_ERROR + offRad * offRad + 2 * speedShare(cell))
            / (shrink * shrink);
    double driftM = strideM * (driftRad(offRad) + turnRad + curvatureErrorPerM * strideM / 2);
    Guard.ModelError error = cell.law.modelError();
    return LaneBeside.CHORD_M
        + beside.shiftM(curvatureErrorPerM)
        + cell.gains[CROSS_TRACK] * driftM
        + cell.gains[HEADING] * turnRad
        + Guard.TICK_S
            * (cell.gains[SIDEWAYS] * error.sidewaysMps2()
                + cell.gains[YAW_RATE] * error.yawRadps2());
  }

  /** The law's feed-forward. */
  public static double forwardTan(SpeedCell cell, LaneAhead lane) {
    double partM = cell.law.reachM() / cell.bendsM.length;
    double total = 0;
    for (int part = 0; part < cell.bendsM.length; part++) {
      double fromM = part * partM - Guard.BEHIND_SHARE * cell.law.reachM();
      total += cell.bendsM[part] * lane.curvaturePerM(fromM, fromM + partM);
    }
    return total;
  }

  private double levelM() {
    double totalM = 0;
    for (double levelM : levelsM) {
      totalM += levelM;
    }
    return totalM;
  }

  private double greatestCommandGapTan() {
    double mostTan = 0;
    for (double gapTan : commandGapsTan) {
      mostTan = Math.max(mostTan, gapTan);
    }
    return mostTan;
  }
}
