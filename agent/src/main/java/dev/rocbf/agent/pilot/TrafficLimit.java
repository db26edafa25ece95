package dev.rocbf.agent.pilot;

import dev.rocbf.core.following.Obstacle;

/**
 * The speed at which the agent follows what is ahead. It is for comfort: it never slows the car
 * hard, and leaves that to the following barrier.
 */
final class TrafficLimit {
  private static final double STANDING_GAP_M = 4;
  private static final double HEADWAY_S = 1.8;

  /** A gap that is too long or too short is mended in about this time. */
  private static final double MENDING_S = 2.2;

  private static final double APPROACH_MPS2 = 1.6;
  private static final double HARDEST_MPS2 = 2.4;

  /** The speed's controller trails a falling limit by about this. */
  private static final double LAG_S = 0.6;

  /** The car is held below the first limit, until the limit has risen to the second. */
  private static final double STOPPING_MPS = 0.2;

  private static final double MOVING_OFF_MPS = 0.5;

  private final double tickS;
  private double limitMps = Double.POSITIVE_INFINITY;
  private boolean waiting;

  TrafficLimit(double tickS) {
    this.tickS = tickS;
  }

  /** A command that sets its own pace is left as it is. */
  Command apply(Estimate estimate, Command command) {
    double speedMps = estimate.sensed().speedMps();
    double wantedMps = Double.POSITIVE_INFINITY;
    for (Obstacle obstacle : estimate.surroundings().obstacles()) {
      if (obstacle.place() == Obstacle.Place.IN_LANE
          || obstacle.place() == Obstacle.Place.ENTERING) {
        wantedMps = Math.min(wantedMps, behindMps(obstacle, speedMps));
      }
    }
    waiting = waiting ? wantedMps < MOVING_OFF_MPS : Math.max(wantedMps, speedMps) < STOPPING_MPS;
    limitMps = Math.max(wantedMps, Math.min(limitMps, speedMps) - HARDEST_MPS2 * tickS);
    return command.pedals() != null || command.speedMps() < Double.POSITIVE_INFINITY
        ? command
        : command.limitedTo(
            waiting ? 0 : Math.max(STOPPING_MPS / 2, limitMps),
            SpeedLimit.Reason.TRAFFIC,
            "another road user was ahead");
  }

  private static double behindMps(Obstacle obstacle, double speedMps) {
    double leadMps = Math.max(0, obstacle.speedMps());
    double spareM =
        obstacle.gapM()
            - STANDING_GAP_M
            - HEADWAY_S * leadMps
            - LAG_S * Math.max(0, speedMps - leadMps);
    // Far off, the speed is that of a steady braking, which joins the straight line without a kink.
    double kneeMps = APPROACH_MPS2 * MENDING_S;
    double gainMps =
        spareM < kneeMps * MENDING_S
            ? spareM / MENDING_S
            : Math.sqrt(2 * APPROACH_MPS2 * spareM - kneeMps * kneeMps);
    return Math.max(0, leadMps + gainMps);
  }
}
