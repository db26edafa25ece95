package dev.rocbf.perception.internal.traffic;

/** The road that the car may use, by distance ahead of the rear axle. */
public interface Corridor {
  /** From the route to the left edge. */
  double leftM(double aheadM);

  /** From the route to the right edge. */
  double rightM(double aheadM);

  /** How much higher the road is than under the car's nose; NaN with no map. */
  double riseM(double aheadM);

  /** How far aside the edges may be, as the car sees them. */
  double boundM(double aheadM);
}
