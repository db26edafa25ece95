package dev.rocbf.core.barrier.internal;

import static dev.rocbf.core.barrier.internal.SpeedCell.STEERING;

/**
 * Decides how far a command may go from the law's towards the wanted one. Slack is concave in the
 * command, so two {@link Rollout}s bound it for all between. No tick may spend more than a share of
 * any row's slack, so the car comes gently to the edge, and a row that has none is made no worse.
 * It allocates nothing.
 */
public final class Freedom {
  /**
   * Slack that is never spent. It is for what the prediction leaves out: the cars between its
   * corners, its grid, and a speed that leaves the plan.
   */
  private static final double RESERVE_M = 0.015;

  private static final double SPENT_SHARE = 0.3;

  /**
   * The last check may lose this much even with no slack, and earlier ones less, or a hard place
   * far ahead would stop all steering now.
   */
  private static final double FAR_LOSS_M = 0.002;

  private final Rollout wanted;
  private final Rollout lawful;

  private double leastM;
  private double leastInLaneM;

  public Freedom(Rollout wanted, Rollout lawful) {
    this.wanted = wanted;
    this.lawful = lawful;
  }

  /** Returns the command. */
  public double choose(
      SpeedCell cell,
      double crossTrackM,
      double headingRad,
      double aimM,
      double lawTan,
      double wantedTan) {

    wanted.run(crossTrackM, headingRad, wantedTan, aimM);
    leastM = wanted.leastM();
    leastInLaneM = wanted.leastInLaneM();
    // One tick's command moves the body by less than its share of a lasting one's level.
    double mostLossM =
        Math.abs(wantedTan - lawTan) * cell.gains[STEERING] * cell.law.claims().fade();
    if (wantedTan == lawTan || SPENT_SHARE * (leastM + mostLossM - RESERVE_M) >= mostLossM) {
      return wantedTan;
    }
    lawful.run(crossTrackM, headingRad, lawTan, aimM);
    double share = Double.isFinite(leastM + lawful.leastM()) ? allowedShare() : 0;
    if (share == 1) {
      return wantedTan;
    }
    leastM = share == 0 ? lawful.leastM() : leastAt(share);
    leastInLaneM = lawful.leastInLaneM();
    return lawTan + share * (wantedTan - lawTan);
  }

  private double allowedShare() {
    double share = 1;
    for (int check = 0; check < RoadAhead.CHECKS; check++) {
      double farness = (double) check / RoadAhead.CHECKS;
      double[] lawfulM = lawful.slacksM[check];
      double[] wantedM = wanted.slacksM[check];
      for (int row = 0; row < lawfulM.length; row++) {
        double lossM = lawfulM[row] - wantedM[row];
        double allowedM =
            SPENT_SHARE * Math.max(0, lawfulM[row] - RESERVE_M)
                + FAR_LOSS_M * farness * farness * farness;
        if (share * lossM > allowedM) {
          share = allowedM / lossM;
        }
      }
    }
    return share;
  }

  private double leastAt(double share) {
    double lowestM = Double.POSITIVE_INFINITY;
    for (int check = 0; check < RoadAhead.CHECKS; check++) {
      double[] lawfulM = lawful.slacksM[check];
      for (int row = 0; row < lawfulM.length; row++) {
        double slackM = lawfulM[row] + share * (wanted.slacksM[check][row] - lawfulM[row]);
        if (slackM < lowestM) {
          lowestM = slackM;
        }
      }
    }
    return lowestM;
  }

  /**
   * Whether the law, after the chosen command, keeps the body in its lane and the state in the set.
   */
  public boolean fits() {
    return leastM >= 0;
  }

  /** Whether the body is foreseen to leave its lane. */
  public boolean leavesLane() {
    return !(leastInLaneM >= 0);
  }
}
