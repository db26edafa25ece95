package dev.rocbf.perception.internal.estimator;

/** Where each state is in the filter. */
final class States {
  /** The rear axle: along the centreline, to its right, and the car's heading. */
  static final int STATION = 0;

  static final int CROSS_TRACK = 1;
  static final int YAW = 2;

  static final int GYRO_BIAS = 3;

  /** The true speed is the wheels' times one plus this. */
  static final int SPEED_SCALE = 4;

  /** The rear tyres' slip angle for each m/s2 of lateral acceleration. */
  static final int SLIP_GAIN = 5;

  static final int COMPASS_BIAS = 6;
  static final int STATION_BIAS = 7;

  /** The position fix's error, along the map's axes. */
  static final int FIX_BIAS_X = 8;

  static final int FIX_BIAS_Y = 9;

  /** The network's errors that last as long as a road looks alike, in metres and radians. */
  static final int READ_OFFSET = 10;

  static final int READ_YAW = 11;

  /** More that last: the shares by which it overstates a bend, and a distance. */
  static final int READ_BEND = 12;

  static final int READ_RANGE = 13;

  /** The part of each point's own error that lasts, in standard deviations. */
  static final int READ_LASTING = 14;

  /** The first of its errors that last a few metres, from near to far, in standard deviations. */
  static final int READ_PASSING = 15;

  static final int PASSING_COUNT = 3;

  /** The first direction of a remembered lane; with a map, the number of states. */
  static final int LANE = READ_PASSING + PASSING_COUNT;

  private States() {}
}
