package dev.rocbf.core.barrier;

import dev.rocbf.core.model.LaneAhead;

/** Bends that reverse at once, seen from one station. */
record Slalom(double sharpestPerM, double bendM, double roomM, double sM) implements LaneAhead {
  double headingRad(double aheadM) {
    return sharpestPerM * (bendM - Math.abs(Math.max(0, sM + aheadM) % (2 * bendM) - bendM));
  }

  @Override
  public double curvaturePerM(double fromM, double toM) {
    return (headingRad(toM) - headingRad(fromM)) / (toM - fromM);
  }

  @Override
  public double roomM(double aheadM) {
    return roomM;
  }

  @Override
  public double leastRoomM(double fromM, double toM) {
    return roomM;
  }
}
