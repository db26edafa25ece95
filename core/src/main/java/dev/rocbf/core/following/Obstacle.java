package dev.rocbf.core.following;

/**
 * Something that the car has to mind, as it is believed to be.
 *
 * @param gapM from the car's nose to its nearest part, along the lane
 * @param speedMps along the lane; negative if it comes towards the car
 */
public record Obstacle(
    Place place, double gapM, double gapBoundM, double speedMps, double speedBoundMps) {
  /** What is ahead may brake at 1 g. */
  static final double BRAKING_MPS2 = 9.81;

  /** Below this speed, CARLA's cars lock their wheels and stop at that rate. */
  public static final double LOCKING_MPS = 7.7;

  /** The deceleration of a CARLA car with locked wheels. */
  public static final double LOCKED_MPS2 = 26;

  /** Slower than this, nothing counts as oncoming. */
  private static final double CREEPING_MPS = 0.5;

  /** What comes towards the car is taken to go on for so long. */
  private static final double ONCOMING_S = 2;

  /** Where an obstacle is. */
  public enum Place {
    /** Ahead, and at least partly in the lane. */
    IN_LANE,
    /** Ahead, and on its way into the lane. */
    ENTERING,
    /** Ahead, and so near the lane's edge that the errors leave its side open. */
    DOUBTFUL,
    /** In the lane beside the car, or close behind it. */
    ALONGSIDE,
    /** Nothing is known to be there, but the sensor's range ends. */
    UNSEEN
  }

  /** How far ahead of the nose it can come to rest, at the nearest. That place never moves back. */
  double leastRoomM() {
    return gapM
        - gapBoundM
        + (oncoming() ? ONCOMING_S * speedMps : stoppingM(speedMps - speedBoundMps));
  }

  /** The most that {@link #leastRoomM} could be with no errors. */
  double mostRoomM() {
    return gapM + gapBoundM + stoppingM(speedMps + speedBoundMps);
  }

  boolean oncoming() {
    return speedMps + speedBoundMps < -CREEPING_MPS;
  }

  private static double stoppingM(double fromMps) {
    double lockedMps = Math.max(0, Math.min(LOCKING_MPS, fromMps));
    double fastMps = Math.max(LOCKING_MPS, fromMps);
    return lockedMps * lockedMps / (2 * LOCKED_MPS2)
        + (fastMps * fastMps - LOCKING_MPS * LOCKING_MPS) / (2 * BRAKING_MPS2);
  }
}
