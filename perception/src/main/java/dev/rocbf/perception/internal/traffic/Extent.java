package dev.rocbf.perception.internal.traffic;

/**
 * What something covers in a lane's axes.
 *
 * @param nearM along the lane, from the rear axle
 * @param leftM its least distance to the right of the route
 */
record Extent(double nearM, double farM, double leftM, double rightM) {
  static final Extent NONE =
      new Extent(
          Double.POSITIVE_INFINITY,
          Double.NEGATIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          Double.NEGATIVE_INFINITY);

  static Extent of(LaneFrame.Place at) {
    return new Extent(at.alongM(), at.alongM(), at.rightM(), at.rightM());
  }

  Extent with(Extent other) {
    return new Extent(
        Math.min(nearM, other.nearM),
        Math.max(farM, other.farM),
        Math.min(leftM, other.leftM),
        Math.max(rightM, other.rightM));
  }

  Extent moved(double alongM, double acrossM) {
    return new Extent(nearM + alongM, farM + alongM, leftM + acrossM, rightM + acrossM);
  }

  /** Each side moves in by so much, as far as the middle. */
  Extent shrunk(double alongM, double acrossM) {
    double endsM = Math.min(alongM, (farM - nearM) / 2);
    double sidesM = Math.min(acrossM, (rightM - leftM) / 2);
    return new Extent(nearM + endsM, farM - endsM, leftM + sidesM, rightM - sidesM);
  }

  boolean within(double alongM, double acrossM, Extent other) {
    return nearM - other.farM < alongM
        && other.nearM - farM < alongM
        && leftM - other.rightM < acrossM
        && other.leftM - rightM < acrossM;
  }
}
