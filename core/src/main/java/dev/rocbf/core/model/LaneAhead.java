package dev.rocbf.core.model;

/** The route around the car, by distance ahead of the rear axle; negative is behind. */
public interface LaneAhead {
  /** The route's mean curvature over a stretch, positive to the right. {@code fromM < toM}. */
  double curvaturePerM(double fromM, double toM);

  /** The gap between the car's side and the nearer edge of the lane, were the car on the route. */
  double roomM(double aheadM);

  /**
   * The least {@link #roomM} over a stretch. This looks every 0.1 m; override it where you know
   * better.
   */
  default double leastRoomM(double fromM, double toM) {
    double leastM = roomM(toM);
    for (double atM = fromM; atM < toM; atM += 0.1) {
      leastM = Math.min(leastM, roomM(atM));
    }
    return leastM;
  }

  /** A lane that goes on as it is here, for a caller that knows nothing of what is ahead. */
  static LaneAhead unchanging(double curvaturePerM, double roomM) {
    return new LaneAhead() {
      @Override
      public double curvaturePerM(double fromM, double toM) {
        return curvaturePerM;
      }

      @Override
      public double roomM(double aheadM) {
        return roomM;
      }

      @Override
      public double leastRoomM(double fromM, double toM) {
        return roomM;
      }
    };
  }
}
