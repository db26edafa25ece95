package dev.rocbf.training.verify;
import java.util.Arrays;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.barrier.internal.LaneBeside;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import dev.rocbf.training.verify.internal.Passage;
import dev.rocbf.core.barrier.SafeSet;
import dev.rocbf.core.barrier.internal.SetCell;

/**
 * Decides a {@link SafeSet} with outward rounding. Its polygon must lie in the learned set, and its ellipsoids reach at most 1 along
 * the body. And with P and P' the shapes of the cells that a {@link Passage} leaves and enters, and A its loop,
 *
 * <pre>P' - A P A^T / kept</pre>
 *
 * <p>must be positive definite. That is concave in A, so what holds at the corners holds between them.
 */
final class SafeSetCheck {
/** Far more than the roundings of a loop's entry, whose terms are at most some hundreds. */
private static final double LOOP_ROUNDING = 1e-12;

private SafeSetCheck() {}

/** Returns the first condition that the ellipsoids of one delay fail, in words. */
static Optional<String> fault(Guard guard, List<SetCell> cells, int delay) {
for (int index = 0; index < cells.size(); index++) {
double[][] shape = cells.get(index).shapes[delay];
String place = String.format(Locale.ROOT, "at %.2f m/s, with %d ticks of delay, ", cells.get(index).cell.speedMps, delay);
if (!EllipsoidCheck.positiveDefinite(EllipsoidCheck.exactly(shape))) { return Optional.of(place + "the safe set's shape is no ellipsoid"); }
for (double leverM : LaneBeside.leversM(guard.body())) {
if (!EllipsoidCheck.within(EllipsoidCheck.exactly(shape), Arrays.copyOf(new double[] {1, leverM}, shape.length), 1)) { return Optional.of(place + "the safe set's ellipsoid reaches further than its level"); }
}
if (!Passage.from(guard, cells, index).stream().allMatch(passage -> holds(passage, delay))) { return Optional.of(place + "a tick can leave the safe set's ellipsoid"); }
}
return Optional.empty();
}

private static boolean holds(Passage passage, int delay) {
Interval[][] loop = EllipsoidCheck.exactly(passage.loop(delay));
for (Interval[] row : loop) { Arrays.setAll(row, column -> row[column].widened(LOOP_ROUNDING)); }
Interval[][] image = EllipsoidCheck.mapped(loop, EllipsoidCheck.exactly(passage.from().shapes[delay]));
return EllipsoidCheck.positiveDefinite(EllipsoidCheck.less(EllipsoidCheck.exactly(passage.to().shapes[delay]), image, Interval.of(passage.from().kept)));
}

/** Decides whether h is at least zero all over the polygon, for every speed and integral of the envelope. */
static Finding polygonInSet(Barrier barrier, List<SafeSet.Corner> polygon, long maxBoxes) {
JetBounds bounds = new JetBounds(barrier.function());
Interval crossTrack = Interval.of(polygon.get(0).crossTrackM());
Interval heading = Interval.of(polygon.get(0).headingRad());
for (SafeSet.Corner corner : polygon) { crossTrack = crossTrack.including(corner.crossTrackM()); heading = heading.including(corner.headingRad()); }
return new BoxSearch(Claim.HOLDS_REGION, box -> outside(box, polygon) || bounds.over(box).value().low() >= 0,
box -> !outside(box.centre(), polygon) && bounds.over(box.centre()).value().high() < 0
? Optional.of(Witness.at(box.centreState(), box.crossTrack().middle(), "h is negative inside the guard's polygon")) : Optional.empty())
.run(List.of(Box.over(barrier.specification().envelope(), crossTrack, heading)), JetBounds.sensitivity(barrier.function()), maxBoxes);
}

private static boolean outside(Box box, List<SafeSet.Corner> polygon) {
for (int side = 0; side < polygon.size(); side++) {
SafeSet.Corner from = polygon.get(side);
SafeSet.Corner to = polygon.get((side + 1) % polygon.size());
Interval across = box.crossTrack().plus(-from.crossTrackM()).times(Interval.of(to.headingRad()).plus(-from.headingRad()));
Interval turned = box.heading().plus(-from.headingRad()).times(Interval.of(from.crossTrackM()).plus(-to.crossTrackM()));
if (across.plus(turned).low() > 0) { return true; }
}
return false;
}
}
