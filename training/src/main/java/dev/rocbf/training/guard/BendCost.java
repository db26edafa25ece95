package dev.rocbf.training.guard;

import static dev.rocbf.core.barrier.internal.SpeedCell.STEERING;

import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.barrier.internal.SpeedCell;
import dev.rocbf.core.barrier.internal.StrayBound;
import dev.rocbf.core.model.LaneAhead;
import java.util.function.DoubleUnaryOperator;

/**
 * How much room a law has to set aside for bends, found by keeping the proof's bound along bends
 * that begin and reverse at once.
 */
final class BendCost {
  /** A car of 1.8 m has this much on each side in a lane of 3.5 m. */
  private static final double ROOM_M = 0.85;

  /** The lengths of bends that reverse, as shares of the law's reach. */
  private static final double[] REVERSING_SHARES = {1.25, 2, 4};

  /** After so many reaches of one bend, the bound has settled. */
  private static final double STEADY_SHARE = 8;

  private static final int ROUNDS = 4;

  /** Bends of one length and sharpness, right and left in turn, seen from one station. */
  private record Slalom(double sharpestPerM, double bendM, double sM) implements LaneAhead {
    @Override
    public double curvaturePerM(double fromM, double toM) {
      return (headingRad(sM + toM) - headingRad(sM + fromM)) / (toM - fromM);
    }

    private double headingRad(double atM) {
      return sharpestPerM * (bendM - Math.abs(Math.max(0, atM) % (2 * bendM) - bendM));
    }

    @Override
    public double roomM(double aheadM) {
      return ROOM_M;
    }
  }

  private BendCost() {}

  static double sharpestPerM(Guard guard, double speedMps) {
    return Math.min(Guard.Reserve.SHARPEST_PER_M, guard.lateralMps2() / (speedMps * speedMps));
  }

  static Guard.Reserve reserve(Guard guard, Guard.Law law) {
    SpeedCell cell = new SpeedCell(guard, law.speedMps(), law);
    double sharpestPerM = sharpestPerM(guard, law.speedMps());
    double settledM = new StrayBound(guard).settledM(cell, 0, ROOM_M);
    double steadyM = STEADY_SHARE * law.reachM();
    double bendM =
        costM(leewayM -> strayM(guard, cell, 2 * steadyM, steadyM - 1, steadyM, leewayM), settledM);
    double entryM =
        costM(leewayM -> strayM(guard, cell, 2 * steadyM, 0, steadyM / 2, leewayM), settledM);
    double changeM = Math.max(0, entryM - bendM);
    for (double share : REVERSING_SHARES) {
      double lengthM = share * law.reachM();
      double reversalM =
          costM(leewayM -> strayM(guard, cell, lengthM, 0, 4 * lengthM, leewayM), settledM);
      changeM = Math.max(changeM, (reversalM - bendM) / 2);
    }
    return new Guard.Reserve(bendM / sharpestPerM, changeM / sharpestPerM);
  }

  /** The cost grows with the leeway, so it is found at the leeway that fills the room. */
  private static double costM(DoubleUnaryOperator strayAtLeeway, double settledM) {
    double leewayM = 0;
    double costM = 0;
    for (int round = 0; round < ROUNDS; round++) {
      double strayM = strayAtLeeway.applyAsDouble(leewayM);
      costM = strayM - leewayM - settledM;
      leewayM = Math.max(0, leewayM + 0.8 * (ROOM_M - strayM));
    }
    return Math.max(0, costM);
  }

  /** The greatest bound between two stations of a slalom. */
  private static double strayM(
      Guard guard, SpeedCell cell, double bendM, double fromM, double toM, double leewayM) {
    double sharpestPerM = sharpestPerM(guard, cell.speedMps);
    StrayBound bound = new StrayBound(guard);
    double strideM = cell.speedMps * Guard.TICK_S;
    double mostM = 0;
    for (double sM = -3 * cell.law.reachM(); sM < toM + strideM; sM += strideM) {
      Slalom road = new Slalom(sharpestPerM, bendM, sM);
      bound.arrive(0, road, 0);
      mostM = sM < fromM ? 0 : Math.max(mostM, bound.strayM());
      double forwardTan = StrayBound.forwardTan(cell, road);
      bound.depart(cell, cell.speedMps, forwardTan, road, 0, leewayM / cell.gains[STEERING]);
    }
    return mostM;
  }
}
