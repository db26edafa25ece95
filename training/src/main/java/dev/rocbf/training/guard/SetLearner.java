package dev.rocbf.training.guard;
import java.util.stream.DoubleStream;
import dev.rocbf.training.verify.internal.Passage;
import dev.rocbf.core.barrier.Guard;
import java.util.stream.IntStream;
import java.util.List;
import dev.rocbf.training.verify.internal.Matrices;
import java.util.Objects;
import java.util.Optional;
import dev.rocbf.core.Progress;
import dev.rocbf.core.barrier.SafeSet;
import dev.rocbf.core.barrier.internal.SetCell;
import dev.rocbf.core.barrier.internal.SpeedCell;

/** Gives a guard the ellipsoids of its safe set. */
final class SetLearner {
/** At rest no law sheds a level, so this outweighs the first law's fade by about what that fade leaves in hand. */
private static final double REST_GROWTH = Double.parseDouble(System.getProperty("rg", "0.08"));

private static final double FADE_SHARE = Double.parseDouble(System.getProperty("fa", "0.4"));

/** From one shape to the next, the speed and this much more grow by about the ratio. */
private static final double SPACING_MPS = 2.5;

private static final double SPACING_RATIO = 1.2;
private static final double FIRST_MPS = 0.5;

private SetLearner() {}

/** A safe set whose ellipsoids are yet to be found. */
static SafeSet draft(double topMps, GuardLimits limits, List<SafeSet.Corner> polygon) {
double range = (topMps + SPACING_MPS) / (FIRST_MPS + SPACING_MPS);
int gaps = (int) Math.ceil(Math.log(range) / Math.log(SPACING_RATIO));
List<List<Double>> balls = IntStream.rangeClosed(0, Guard.MOST_DELAY_TICKS).mapToObj(delay -> EllipsoidDesign.triangle(Matrices.diagonal(SetCell.STATES + delay, 1))).toList();
List<SafeSet.Shapes> shapes = IntStream.rangeClosed(0, gaps).mapToObj(knot -> new SafeSet.Shapes((FIRST_MPS + SPACING_MPS) * Math.pow(range, knot / (double) gaps) - SPACING_MPS, balls)).toList();
return new SafeSet(limits.steeringOffsetRad(), limits.tyreMps2(), REST_GROWTH, FADE_SHARE, shapes, polygon);
}

/** Replaces a guard's draft; empty if no ellipsoids were found. */
static Optional<Guard> learn(Guard guard, Progress progress) {
SafeSet draft = Objects.requireNonNull(guard.safeSet());
List<SetCell> cells = SetCell.of(guard, SpeedCell.of(guard));
List<List<List<Double>>> byDelay;
try (Progress.Task task = progress.start("finding the safe set", Guard.MOST_DELAY_TICKS + 1)) {
byDelay = IntStream.rangeClosed(0, Guard.MOST_DELAY_TICKS).parallel().mapToObj(delay -> {
Optional<List<List<Double>>> found = new EllipsoidDesign(guard, cells, delay).solve();
synchronized (task) { task.advance(1); }
return found; }).flatMap(Optional::stream).toList();
}
if (byDelay.size() <= Guard.MOST_DELAY_TICKS) { return Optional.empty(); }
List<SafeSet.Shapes> shapes = IntStream.range(0, draft.shapes().size()).mapToObj(knot -> new SafeSet.Shapes(draft.shapes().get(knot).speedMps(), byDelay.stream().map(all -> all.get(knot)).toList())).toList();
// The passages that the solver was not asked may shed less than the others.
return DoubleStream.iterate(FADE_SHARE, share -> share > FADE_SHARE / 4, share -> 0.9 * share)
.mapToObj(share -> guard.withSafeSet(new SafeSet(draft.steeringOffsetRad(), draft.tyreMps2(), draft.restGrowth(), share, shapes, draft.polygon())))
.filter(SetLearner::holds).findFirst();
}

private static boolean holds(Guard guard) { 
return Passage.all(guard, SetCell.of(guard, SpeedCell.of(guard))).allMatch(passage -> IntStream.rangeClosed(0, Guard.MOST_DELAY_TICKS).allMatch(delay ->
Matrices.positiveDefinite(Matrices.sum(passage.to().shapes[delay], -(1 + 1e-6) / passage.from().kept, Matrices.mapped(passage.loop(delay), passage.from().shapes[delay])))));
}
}
