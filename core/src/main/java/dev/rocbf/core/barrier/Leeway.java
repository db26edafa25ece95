package dev.rocbf.core.barrier;
import java.util.Arrays;
import dev.rocbf.core.barrier.internal.Deviation;
import dev.rocbf.core.barrier.internal.LearnedRows;
import dev.rocbf.core.barrier.internal.SetCell;
import dev.rocbf.core.barrier.internal.StrayBound;

/**
 * Chooses what may be added to the law's command: anything after which the {@link Deviation} of every delay is still in an ellipsoid
 * that fits. The addition that holds the present path always keeps it there. It allocates nothing.
 */
final class Leeway {
/** Paths that are tried on each side of the middle one. */
private static final int PATHS = 12;

/** The level that is allowed around a rail, so that the car can reach it. */
private static final double RAIL_LEVEL_M = Rails.MARGIN_M / 2;

/** The nominal input leaves this much of what fits. */
private static final double RESERVE_M = 0.01;

private final Deviation[] delays = new Deviation[Guard.MOST_DELAY_TICKS + 1];
private final StrayBound bound;

/** By delay, the level that is allowed around the left rail, the middle path and the right rail. */
private final double[][] allowedM = new double[delays.length][3];

private LearnedRows rows = LearnedRows.NONE;
private double halfWidthM;

/** The addition that holds the right rail. */
private double railTan;

private double path;
private double lastPath;

Leeway(Guard guard, SetCell first, StrayBound bound) {
this.bound = bound;
Arrays.setAll(delays, delay -> new Deviation(guard, first, delay));
}

Deviation of(int delay) { return delays[delay]; }

/** Begins a tick, once the bound on the errors has arrived. */
void arrive(SetCell cell, LearnedRows learned, double railsM) {
rows = learned; halfWidthM = railsM; path = lastPath;
railTan = cell.cell.law.crossTrackPerM() * railsM;
for (int delay = 0; delay < delays.length; delay++) {
delays[delay].arrive(cell, railsM);
for (int anchor = 0; anchor < 3; anchor++) {
allowedM[delay][anchor] = Math.min(RAIL_LEVEL_M + (anchor == 1 ? railsM : 0), delays[delay].capM(anchor - 1, bound, rows) - RESERVE_M);
} }
}

/** Returns the allowed addition that is nearest the wanted one, and moves to its path. */
double choose(double wantedTan) {
double chosenTan = lastPath * railTan;
double leastMissTan = Double.POSITIVE_INFINITY;
for (int step = -PATHS; step <= PATHS; step++) {
double along = (double) step / PATHS;
double lowTan = Double.NEGATIVE_INFINITY;
double highTan = Double.POSITIVE_INFINITY;
for (int delay = 0; delay < delays.length && lowTan <= highTan; delay++) {
double slackTan = delays[delay].slackTan(along, allowedM(delay, along));
lowTan = Math.max(lowTan, delays[delay].bestTan(along) - slackTan);
highTan = Math.min(highTan, delays[delay].bestTan(along) + slackTan);
}
double missTan = Math.max(lowTan - wantedTan, wantedTan - highTan);
if (lowTan <= highTan && missTan < leastMissTan) {
leastMissTan = missTan;
chosenTan = Math.max(lowTan, Math.min(highTan, wantedTan));
path = along;
} }
return leastMissTan < Double.POSITIVE_INFINITY ? chosenTan : retreat();
}

/** With no input allowed, the path that leaves the most room is held, the present one among them. */
private double retreat() {
double best = lastPath;
double mostM = spareM(lastPath * railTan);
for (int step = -PATHS; step <= PATHS; step += 2) {
path = (double) step / PATHS;
double spareM = spareM(path * railTan);
if (spareM > mostM) { mostM = spareM; best = path; }
}
path = best;
return path * railTan;
}

private double allowedM(int delay, double along) {
double[] anchorsM = allowedM[delay];
return anchorsM[1] + Math.abs(along) * (anchorsM[along < 0 ? 0 : 2] - anchorsM[1]);
}

/** Goes back to the middle path. */
void centre() { path = 0; }

private double levelM(Deviation deviation, double addedTan) {
return Math.min(deviation.levelM(path, addedTan), path == lastPath ? deviation.carriedM(addedTan - path * railTan) : Double.POSITIVE_INFINITY);
}

/** How much higher the level could be, with this addition, and still fit. */
double spareM(double addedTan) {
double leastM = Double.POSITIVE_INFINITY;
for (Deviation deviation : delays) { leastM = Math.min(leastM, deviation.capM(path, bound, rows) - levelM(deviation, addedTan)); }
return leastM;
}

/** Ends the tick, and returns how far the nominal input can have taken the body. */
double depart(double addedTan) {
double ownM = 0;
double widestM = 0;
double widestRad = 0;
for (int delay = 0; delay < delays.length; delay++) {
Deviation deviation = delays[delay];
double levelM = levelM(deviation, addedTan);
double heldM = Math.min(levelM, Rails.MOST_ROOM_M);
ownM = Math.max(ownM, deviation.pathM(path) + levelM);
widestM = Math.max(widestM, Math.max(deviation.pathM(path) + heldM, Math.max(allowedM[delay][1], deviation.pathM(1) + RAIL_LEVEL_M)));
widestRad = Math.max(widestRad, Math.max(deviation.headingRad(path, heldM), Math.max(deviation.headingRad(0, allowedM[delay][1]), deviation.headingRad(1, RAIL_LEVEL_M))));
deviation.depart(addedTan, halfWidthM, levelM);
}
// All that is allowed is charged, used or not, so that the errors' levels do not depend on the nominal input.
bound.allow(widestM, widestRad);
lastPath = path;
return ownM;
}
}
