package dev.rocbf.core.barrier;

import dev.rocbf.core.model.Require;
import java.util.List;

/**
 * The part of the learned set that a {@link Guard} keeps the car in, and what else its claim then
 * allows for.
 *
 * @param steeringOffsetRad the filter trims out a constant offset of the wheels up to this
 * @param tyreMps2 each axle's sideways force, for the mass on it, is kept within this
 * @param gripMps2 that force and the braking together
 * @param restGrowth no law sheds a level at rest, so there a level's square may grow by this share
 *     on each tick
 * @param brakingGrowth and by this share for each cell beyond the first by which the speed falls in
 *     a tick
 * @param polygon convex, and proved to lie where h is at least zero
 */
public record SafeSet(
    double steeringOffsetRad,
    double tyreMps2,
    double gripMps2,
    double restGrowth,
    double brakingGrowth,
    List<Corner> polygon) {
  /** A state, as the barrier's function takes it after any {@link Narrowing}. */
  public record Corner(double crossTrackM, double headingRad) {}

  /** Rejects numbers that make no sense, and a polygon that is not convex. */
  public SafeSet {
    polygon = List.copyOf(polygon);
    Require.between("guard: steering_offset_rad", steeringOffsetRad, 0, 0.1);
    Require.positive("guard: tyre_mps2", tyreMps2);
    Require.between("guard: grip_mps2", gripMps2, tyreMps2, 100);
    Require.between("guard: rest_growth", restGrowth, 0, 1);
    Require.between("guard: braking_growth", brakingGrowth, 0, 1);
    Require.between("guard: the number of the polygon's corners", polygon.size(), 3, 64);
    for (int i = 0; i < polygon.size(); i++) {
      for (int other = 2; other < polygon.size(); other++) {
        Corner from = polygon.get(i);
        Corner to = polygon.get((i + 1) % polygon.size());
        Corner third = polygon.get((i + other) % polygon.size());
        if (!((to.crossTrackM - from.crossTrackM) * (third.headingRad - from.headingRad)
            > (to.headingRad - from.headingRad) * (third.crossTrackM - from.crossTrackM))) {
          throw new IllegalArgumentException(
              "guard: polygon must be convex, and turn from c towards theta");
        }
      }
    }
  }
}
