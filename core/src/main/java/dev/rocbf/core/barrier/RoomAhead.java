package dev.rocbf.core.barrier;

import dev.rocbf.core.barrier.internal.SpeedCell;
import dev.rocbf.core.model.LaneAhead;

/**
 * Finds the room that bends and narrows leave for the leeway: here, and so far ahead that the
 * levels can fall in time. It allocates nothing.
 */
final class RoomAhead {
  /** The lane is read in parts of this share of the law's reach. */
  private static final double PART_SHARE = 0.25;

  /** A part counts in full from this many behind to so many ahead, and then fades. */
  private static final int FULL_BEHIND = 2;

  private static final int FULL_AHEAD = 5;
  private static final int FADING = 5;

  /** A change in curvature is taken over so many parts, which one abrupt change cannot straddle. */
  private static final int CHANGE_PARTS = 2;

  private final double lateralMps2;
  private final SpeedCell[] cells;
  private final double[] curvaturesPerM = new double[FULL_BEHIND + FULL_AHEAD + 2 * FADING];

  RoomAhead(Guard guard, SpeedCell[] cells) {
    lateralMps2 = guard.lateralMps2();
    this.cells = cells;
  }

  double spareM(LaneAhead lane, int cell) {
    double partM = PART_SHARE * cells[cell].law.reachM();
    double leastM = Double.POSITIVE_INFINITY;
    double hereM = lane.roomM(0);
    for (int index = 0; index < curvaturesPerM.length; index++) {
      int part = index - FULL_BEHIND - FADING;
      double fromM = part * partM;
      curvaturesPerM[index] = lane.curvaturePerM(fromM, fromM + partM);
      double takenM =
          hereM
              - lane.roomM(fromM + partM / 2)
              + costM(
                  cell, curvaturesPerM[Math.max(0, index - CHANGE_PARTS)], curvaturesPerM[index]);
      int beyond = Math.max(0, Math.max(-FULL_BEHIND - part, part + 1 - FULL_AHEAD));
      leastM = Math.min(leastM, hereM - takenM * (1 - beyond / (FADING + 1.0)));
    }
    return leastM;
  }

  /** The room that a bend takes, at this speed or at the lower one to which it slows the car. */
  private double costM(int cell, double beforePerM, double curvaturePerM) {
    double sharpestPerM = Math.max(Math.abs(beforePerM), Math.abs(curvaturePerM));
    double slowedMps = Math.sqrt(lateralMps2 / sharpestPerM);
    int slowed = (int) Math.max(0, (slowedMps - cells[0].speedMps) / SpeedCell.STEP_MPS + 1);
    Guard.Reserve reserve = cells[Math.min(cell, slowed)].law.reserve();
    return reserve.bendM2()
            * sharpestPerM
            * Math.max(1, sharpestPerM / Guard.Reserve.SHARPEST_PER_M)
        + reserve.changeM2() * Math.abs(curvaturePerM - beforePerM);
  }
}
