package dev.rocbf.core.barrier.internal;

import static dev.rocbf.core.barrier.internal.SpeedCell.CROSS_TRACK;
import static dev.rocbf.core.barrier.internal.SpeedCell.HEADING;
import static dev.rocbf.core.barrier.internal.SpeedCell.STEERING;

/** The bounds on one tick's estimate, in a form that a step can fill without allocating. */
public final class EstimateErrors {
  public double crossTrackM;
  public double headingRad;
  public double curvaturePerM;

  /** Returns these, with other bounds. */
  public EstimateErrors set(double acrossM, double turnedRad, double bentPerM) {
    crossTrackM = acrossM;
    headingRad = turnedRad;
    curvaturePerM = bentPerM;
    return this;
  }

  /** The steering's level that holds the errors of the pose. */
  double poseLevelM(SetCell in) {
    return in.cell.start[CROSS_TRACK] * crossTrackM + in.cell.start[HEADING] * headingRad;
  }

  /** And also what the trim's error has done to the states that are not measured. */
  double startLevelM(SetCell in) {
    return poseLevelM(in) + in.cell.gains[STEERING] * in.trimErrorTan;
  }

  /** How far they, the gyro and the trim can move the wheels from where the law would have them. */
  public double steeringTan(SetCell in) {
    return in.cell.law.crossTrackPerM() * crossTrackM
        + in.cell.law.headingPerRad() * headingRad
        + in.gyroErrorTan
        + in.trimErrorTan;
  }
}
