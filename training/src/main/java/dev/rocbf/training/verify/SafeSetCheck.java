package dev.rocbf.training.verify;

import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.SafeSet;
import java.util.List;
import java.util.Optional;

/** Decides with outward rounding whether a {@link SafeSet}'s polygon lies in the learned set. */
final class SafeSetCheck {
  private SafeSetCheck() {}

  /**
   * Decides whether h is at least zero all over the polygon, for every speed and integral of the
   * envelope.
   */
  static Finding polygonInSet(Barrier barrier, List<SafeSet.Corner> polygon, long maxBoxes) {
    JetBounds bounds = new JetBounds(barrier.function());
    Interval crossTrack = Interval.of(polygon.get(0).crossTrackM());
    Interval heading = Interval.of(polygon.get(0).headingRad());
    for (SafeSet.Corner corner : polygon) {
      crossTrack = crossTrack.including(corner.crossTrackM());
      heading = heading.including(corner.headingRad());
    }
    return new BoxSearch(
            Claim.HOLDS_REGION,
            box -> outside(box, polygon) || bounds.over(box).value().low() >= 0,
            box ->
                !outside(box.centre(), polygon) && bounds.over(box.centre()).value().high() < 0
                    ? Optional.of(
                        Witness.at(
                            box.centreState(),
                            box.crossTrack().middle(),
                            "h is negative inside the guard's polygon"))
                    : Optional.empty())
        .run(
            List.of(Box.over(barrier.specification().envelope(), crossTrack, heading)),
            JetBounds.sensitivity(barrier.function()),
            maxBoxes);
  }

  private static boolean outside(Box box, List<SafeSet.Corner> polygon) {
    for (int side = 0; side < polygon.size(); side++) {
      SafeSet.Corner from = polygon.get(side);
      SafeSet.Corner to = polygon.get((side + 1) % polygon.size());
      Interval across =
          box.crossTrack()
              .plus(-from.crossTrackM())
              .times(Interval.of(to.headingRad()).plus(-from.headingRad()));
      Interval turned =
          box.heading()
              .plus(-from.headingRad())
              .times(Interval.of(from.crossTrackM()).plus(-to.crossTrackM()));
      if (across.plus(turned).low() > 0) {
        return true;
      }
    }
    return false;
  }
}
