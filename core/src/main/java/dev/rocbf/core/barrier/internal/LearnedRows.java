package dev.rocbf.core.barrier.internal;
import dev.rocbf.core.barrier.SafeSet;

import dev.rocbf.core.barrier.Guard;
import java.util.List;
import dev.rocbf.core.barrier.Narrowing;
import java.util.Objects;

/** The sides of a safe set's polygon at one speed, each as {@code a c + b theta <= bound}. */
public final class LearnedRows {
/** For a filter that leaves the learned set out. */
public static final LearnedRows NONE = new LearnedRows(0);

final double[] a;
final double[] b;
final double[] bounds;

/** The part of b that no lever of the body gives. */
private final double[] beyond;

/** How far a level of 1 in the law's claims reaches. */
private final double[] levelReaches;

/** By delay and side, how far a level of 1 reaches, be it the ellipsoid's or the claims'. */
final double[][] reaches;

private LearnedRows(int sides) { a = new double[sides]; b = new double[sides]; bounds = new double[sides]; beyond = new double[sides]; levelReaches = new double[sides]; reaches = new double[Guard.MOST_DELAY_TICKS + 1][sides]; }

/** The sides that hold for every true speed that a step in this cell can end with. */
public static LearnedRows of(Guard guard, Narrowing narrowing, SetCell in) {
List<SafeSet.Corner> polygon = Objects.requireNonNull(guard.safeSet()).polygon();
SpeedCell cell = in.cell;
double[] leversM = LaneBeside.leversM(guard.body());
double error = guard.tolerances().speed();
double slowMps = (cell.speedMps - SpeedCell.STEP_MPS) * (1 - error);
double fastMps = (cell.speedMps + SpeedCell.STEP_MPS) * (1 + error);
double across = narrowing.crossTrack(fastMps);
double turned = narrowing.heading(fastMps);
double centreM = narrowing.centreM();
LearnedRows rows = new LearnedRows(polygon.size());
for (int side = 0; side < polygon.size(); side++) {
SafeSet.Corner from = polygon.get(side);
SafeSet.Corner to = polygon.get((side + 1) % polygon.size());
double a = to.headingRad() - from.headingRad();
double b = from.crossTrackM() - to.crossTrackM();
double bound = a * from.crossTrackM() + b * from.headingRad();
// With the lower speed's smaller factors, a point of the polygon may pass this side by so much.
double excess = 0;
for (SafeSet.Corner corner : polygon) {
double alongC = a * (corner.crossTrackM() - centreM);
double alongTheta = b * corner.headingRad();
excess = Math.max(excess, a * centreM + Math.max(alongC, alongC * narrowing.crossTrack(slowMps) / across) + Math.max(alongTheta, alongTheta * narrowing.heading(slowMps) / turned) - bound);
}
rows.a[side] = a * across;
rows.b[side] = b * turned;
rows.bounds[side] = bound - excess + a * (across - 1) * centreM;
// The references' spread and the levels bound c + lever theta along the body, and theta.
double along = rows.a[side] * Math.max(leversM[1], Math.min(leversM[0], rows.b[side] / rows.a[side]));
rows.beyond[side] = Math.abs(rows.b[side] - along);
rows.levelReaches[side] = Math.abs(rows.a[side]) + rows.beyond[side] * cell.law.claims().headingPerM();
for (int delay = 0; delay < rows.reaches.length; delay++) { rows.reaches[delay][side] = Math.max(rows.levelReaches[side], Quadratic.reach(in.shapes[delay], rows.a[side], rows.b[side])); }
}
return rows;
}

/** The highest level that stays inside, on top of a pose, its spread, and levels of the claims. */ double capM(int delay, double crossTrackM, double headingRad, double spreadM, double spreadRad, double levelsM) {
double leastM = Double.POSITIVE_INFINITY;
for (int side = 0; side < a.length; side++) {
double spare = bounds[side] - a[side] * crossTrackM - b[side] * headingRad - Math.abs(a[side]) * spreadM - beyond[side] * spreadRad - levelReaches[side] * levelsM;
if (spare < leastM * reaches[delay][side]) { leastM = spare / reaches[delay][side]; }
}
return leastM;
}

/** How far to one side, -1 or 1, a straight path can lie with levels of the claims around it inside. */
public double edgeM(int sign, double levelM) {
double leastM = Double.POSITIVE_INFINITY;
for (int side = 0; side < a.length; side++) {
if (sign * a[side] > 0) {
leastM = Math.min(leastM, (bounds[side] - levelM * levelReaches[side]) / (sign * a[side]));
} }
return leastM;
}
}
