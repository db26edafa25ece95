package dev.rocbf.core.route;

import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.geometry.Pose;

/**
 * How a lane's middle moves from one sample to the next.
 *
 * @param aheadM along their mean heading
 * @param sidewaysM what no heading between theirs explains: none for a bend or a corner
 */
record LaneStep(double aheadM, double sidewaysM, double turnRad) {
  /** A lane narrower than this is merging into another, and no car fits in it. */
  static final double NARROWEST_M = 2.2;

  /** Smoothing hides a smaller step. Past a larger one, this is another lane. */
  private static final double JUMP_M = 1;

  static LaneStep between(Pose from, Pose to) {
    double turnRad = Angles.wrap(to.yawRad() - from.yawRad());
    double rightOfFromM = from.rightTo(to.xM(), to.yM());
    double rightOfToM = -to.rightTo(from.xM(), from.yM());
    return new LaneStep(
        from.turned(turnRad / 2).forwardTo(to.xM(), to.yM()),
        rightOfFromM * rightOfToM <= 0 ? 0 : Math.min(Math.abs(rightOfFromM), Math.abs(rightOfToM)),
        turnRad);
  }

  /**
   * Whether the lane breaks off here, for samples that are about {@code spacingM} apart on the
   * reference line and {@code tM} beside it. Far outside a tight bend, they are much further apart.
   */
  boolean breaks(double spacingM, double tM) {
    double longestM = 2 * spacingM + Math.abs(tM * turnRad) + Course.MAX_GAP_M;
    return !(sidewaysM <= JUMP_M && Math.abs(aheadM) <= longestM);
  }
}
