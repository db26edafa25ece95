package dev.rocbf.core.barrier;
import java.util.List;
import dev.rocbf.core.barrier.internal.Quadratic;
import dev.rocbf.core.model.Require;
import dev.rocbf.core.barrier.internal.SetCell;

/**
 * What gives a {@link Guard} its learned set, and the nominal input its freedom in it: ellipsoids that the law never leaves, however
 * the speed changes. Any input that keeps the car in one is safe for good, while that lies in the lane and in the polygon. See
 * docs/guarantee.md.
 *
 * @param steeringOffsetRad how far from straight the wheels may point at a command of zero
 * @param tyreMps2 each axle's sideways force, for the mass on it, up to which the tyres are linear
 * @param restGrowth the share by which a level's square may grow on a tick at rest; it falls to none at the first law's speed
 * @param fadeShare how fast these ellipsoids shrink, as a share of the law's fade
 * @param shapes by rising speed; they are interpolated between those speeds, and held beyond them
 * @param polygon the corners of a convex polygon in the learned set, in the order that turns from c towards theta
 */
public record SafeSet(double steeringOffsetRad, double tyreMps2, double restGrowth, double fadeShare, List<Shapes> shapes, List<Corner> polygon) {
/** A state, as the barrier's function takes it after any {@link Narrowing}. */
public record Corner(double crossTrackM, double headingRad) {}

/**
 * The ellipsoids of level 1 at one speed.
 *
 * @param delays for each delay from none, a lower triangle by rows, over c, theta, w, r, the wheels, and the commands from the newest
 */
public record Shapes(double speedMps, List<List<Double>> delays) {
/** Rejects a matrix that is no ellipsoid's. */
public Shapes {
delays = delays.stream().<List<Double>>map(List::copyOf).toList();
Require.positive("guard: speed_mps", speedMps);
if (delays.size() != Guard.MOST_DELAY_TICKS + 1) { throw new IllegalArgumentException("guard: delays needs ellipsoids for 0, 1 and 2 ticks"); }
for (int delay = 0; delay < delays.size(); delay++) { Quadratic.inverseOf(delays.get(delay), SetCell.STATES + delay); }
}
}

/** Rejects shapes that cannot be interpolated, and a polygon that is not convex. */
public SafeSet {
shapes = List.copyOf(shapes); polygon = List.copyOf(polygon);
Require.between("guard: steering_offset_rad", steeringOffsetRad, 0, 0.1);
Require.positive("guard: tyre_mps2", tyreMps2);
Require.between("guard: rest_growth", restGrowth, 0, 1);
Require.between("guard: fade_share", fadeShare, 0.01, 1);
if (shapes.size() < 2 || polygon.size() < 3) { throw new IllegalArgumentException("guard: needs shapes for two speeds, and a polygon of three corners"); }
for (int i = 1; i < shapes.size(); i++) {
if (shapes.get(i).speedMps <= shapes.get(i - 1).speedMps) { throw new IllegalArgumentException("guard: shapes must be in order of rising speed"); } }
for (int i = 0; i < polygon.size(); i++) {
for (int other = 2; other < polygon.size(); other++) {
Corner from = polygon.get(i); Corner to = polygon.get((i + 1) % polygon.size()); Corner third = polygon.get((i + other) % polygon.size());
if (!((to.crossTrackM - from.crossTrackM) * (third.headingRad - from.headingRad) > (to.headingRad - from.headingRad) * (third.crossTrackM - from.crossTrackM))) {
throw new IllegalArgumentException("guard: polygon must be convex, and turn from c towards theta");
} } }
}


}
