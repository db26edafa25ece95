package dev.rocbf.perception.internal;

import java.util.List;

/** Where each figure is in a lane network's output. Spreads are given as natural logarithms. */
public final class LaneOutputs {
  public static final int CROSS_TRACK = 0;
  public static final int CROSS_TRACK_SPREAD = 1;
  public static final int HEADING = 2;
  public static final int CURVATURE = 3;

  /** A network with no more outputs than this speaks of the rear axle alone. */
  public static final int AT_AXLE = 4;

  public static final int HEADING_SPREAD = 4;

  /** From the rear axle, along the car's axis. The last is a stop from 50 km/h at 3 m/s2. */
  public static final List<Double> AHEAD_M = List.of(5.0, 10.0, 15.0, 20.0, 25.0, 30.0, 35.0);

  /** How much higher the camera looks than the view from above assumed. It has no spread. */
  public static final int PITCH_ERROR = centre(AHEAD_M.size());

  /** The outputs of a network that also reads the lane ahead. */
  public static final int ALL = PITCH_ERROR + 1;

  private LaneOutputs() {}

  /** The lane's centre at one of {@link #AHEAD_M}; its spread is the next output. */
  public static int centre(int slice) {
    return HEADING_SPREAD + 1 + 4 * slice;
  }

  /** The name that tables have for a figure of the lane at that distance. */
  public static String column(String figure, double aheadM) {
    return figure + "_at_" + Math.round(aheadM) + "_m";
  }

  /** The lane's width there; its spread is the next output. */
  public static int width(int slice) {
    return centre(slice) + 2;
  }
}
