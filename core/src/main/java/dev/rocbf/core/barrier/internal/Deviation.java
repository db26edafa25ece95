package dev.rocbf.core.barrier.internal;
import java.util.Objects;
import java.util.Arrays;
import dev.rocbf.core.barrier.Guard;

import static dev.rocbf.core.barrier.internal.SpeedCell.CROSS_TRACK;
import static dev.rocbf.core.barrier.internal.SpeedCell.HEADING;
import static dev.rocbf.core.barrier.internal.SpeedCell.SIDEWAYS;
import static dev.rocbf.core.barrier.internal.SpeedCell.YAW_RATE;
import static dev.rocbf.core.barrier.internal.SpeedCell.STEERING;
import static dev.rocbf.core.barrier.internal.SpeedCell.ROWS;
/**
 * What the nominal input has done to a car of one delay: the response to every command's difference from the law's. It is held in an
 * ellipsoid around one of the paths between two rails, from -1 at the left to 1 at the right. Levels are in metres along the body.
 * It allocates nothing.
 */
public final class Deviation {
private final Guard guard;
private final int delay;
private final Response own;
private final Response rail;

/** To the greatest offset of the steering. The real car has some share of it, of either sign. */
private final Response offset;

private final double offsetTan;
private final double[] leversM;
private SetCell cell;

/** The level around the present path that the law's own command keeps: the ellipsoid's and the responses' together. */
private double carriedM = Double.POSITIVE_INFINITY;

/** The square of the ellipsoid's level, as a polynomial in the path and in the command's difference from the law's. */
private double constant;
private double byPath;
private double byPathSquared;
private double byCommand;
private double byBoth;
private double byCommandSquared;

public Deviation(Guard guard, SetCell first, int delay) {
this.guard = guard; this.delay = delay; cell = first;
own = new Response(guard, delay);
rail = new Response(guard, delay); offset = new Response(guard, delay); offsetTan = offsetTan(guard);
offset.state[STEERING] = guard.car().steeringGain() * offsetTan;
Arrays.fill(offset.state, SetCell.STATES, offset.state.length, offset.state[STEERING]);
leversM = LaneBeside.leversM(guard.body());
}

/** The command that makes up for the greatest offset of the steering. */
public static double offsetTan(Guard guard) { return Objects.requireNonNull(guard.safeSet()).steeringOffsetRad() / (guard.car().steeringGain() * (1 - guard.tolerances().steeringGain())); }

/** Puts the right rail at rest, this far from the middle. */
public void startRail(double halfWidthM) {
Arrays.fill(rail.state, 0);
rail.state[CROSS_TRACK] = halfWidthM;
rail.exact();
}

/** Takes its wheels and its commands in flight from these. */
public void steerAs(SentCommands sent) {
own.state[STEERING] = sent.wheelsTan[delay];
own.state[SetCell.COMMAND] = 0;
System.arraycopy(sent.commandsTan, 0, own.state, SetCell.STATES, delay);
}

/** The level that {@link #restart} leaves to the errors' steering channel: for the car's gain, and for the slip. */
public double restartM(SpeedCell at, double yawRateRadps) {
return at.start[STEERING] * guard.tolerances().steeringGain() * (own.steeringTan() + offset.steeringTan()) + at.start[SIDEWAYS] * (StrayBound.START_SLIP_RATIO - 1) * Math.abs(slipMps(at, yawRateRadps));
}

private double slipMps(SpeedCell at, double yawRateRadps) { return -guard.car().rearSlipS2PerM() * at.speedMps * at.speedMps * yawRateRadps; }

/** Takes the estimate's difference from the references for its own state. */
public void restart(SpeedCell at, double crossTrackM, double headingRad, double yawRateRadps) {
own.state[CROSS_TRACK] = crossTrackM;
own.state[HEADING] = headingRad;
own.state[SIDEWAYS] = slipMps(at, yawRateRadps);
own.state[YAW_RATE] = yawRateRadps;
own.exact(); Arrays.fill(offset.state, 0, STEERING, 0); offset.exact();
carriedM = Double.POSITIVE_INFINITY;
}

/** Begins a tick, on which the right rail heads for this far from the middle. */
public void arrive(SetCell now, double halfWidthM) {
cell = now;
Guard.Law law = now.cell.law;
own.state[SetCell.COMMAND] = own.feedbackTan(law);
rail.state[SetCell.COMMAND] = rail.feedbackTan(law) + law.crossTrackPerM() * halfWidthM;
double[][] inverse = now.inverses[delay];
constant = 0; byPath = 0; byPathSquared = 0;
for (int row = 0; row < inverse.length; row++) {
double byOwn = Quadratic.dot(inverse[row], own.state);
double byRail = Quadratic.dot(inverse[row], rail.state);
constant += own.state[row] * byOwn;
byPath += rail.state[row] * byOwn;
byPathSquared += rail.state[row] * byRail;
if (row == SetCell.COMMAND) { byCommand = byOwn; byBoth = byRail; }
}
byCommandSquared = inverse[SetCell.COMMAND][SetCell.COMMAND];
}

/** The level around a path, with this addition to the law's command. */
public double levelM(double path, double addedTan) {
double offTan = addedTan - bestTan(path);
return doubtM(path) + Math.sqrt(leastSquaredM2(path) + byCommandSquared * offTan * offTan);
}

/** The level that was carried here, with a command that is so far from the one that keeps it. */
public double carriedM(double offTan) { return carriedM + Math.sqrt(byCommandSquared) * Math.abs(offTan); }

/** The addition with the lowest level. */
public double bestTan(double path) { return (path * byBoth - byCommand) / byCommandSquared; }

/** How far from that an addition can be, for a level of no more than this; negative if none can. */
public double slackTan(double path, double withinM) {
double spareM = withinM - doubtM(path);
double spareM2 = spareM * spareM - leastSquaredM2(path);
return spareM > 0 && spareM2 >= 0 ? Math.sqrt(spareM2 / byCommandSquared) : -1;
}

private double leastSquaredM2(double path) {
double slope = byCommand - path * byBoth;
return Math.max(0, constant - path * (2 * byPath - path * byPathSquared) - slope * slope / byCommandSquared);
}

private double doubtM(double path) { return own.offM() + Math.abs(path) * rail.offM(); }

/** How far the real car's response, with that to its steering's offset, can be from the mean one's along the body. */
public double doubtM() { return own.offM() + alongBodyM(offset); }

/** The same in heading. */
public double doubtRad() { return Math.abs(offset.state[HEADING]) + cell.cell.law.claims().headingPerM() * (own.offM() + offset.offM()); }

/** A row of the mean car's response. */
public double at(int row) { return own.state[row]; }

/** The highest level around a path that keeps the body in its lane and the state in these rows. It is concave in the path. */
public double capM(double path, StrayBound bound, LearnedRows rows) {
double railM = Math.abs(path) * rail.offM();
ReferenceCars cars = bound.references(delay);
double inSetM = rows.capM(delay, cars.crossTrackM + path * rail.state[CROSS_TRACK], cars.headingRad + path * rail.state[HEADING], cars.spreadM + alongBodyM(offset) - offset.offM(), cars.spreadRad + Math.abs(offset.state[HEADING]), bound.levelM() + railM + offset.offM());
return Math.min(inSetM, bound.leastRoomM() - bound.strayM() - pathM(path));
}

/** How far a path and the steering's offset take the body from the middle path. */
public double pathM(double path) { return Math.abs(path) * alongBodyM(rail) + alongBodyM(offset); }

private double alongBodyM(Response response) {
double mostM = 0;
for (double leverM : leversM) { mostM = Math.max(mostM, Math.abs(response.state[CROSS_TRACK] + leverM * response.state[HEADING])); }
return mostM + response.offM();
}

/** How far a path and a level around it can turn the car from the middle one. */
public double headingRad(double path, double levelM) {
double perM = Math.max(cell.cell.law.claims().headingPerM(), Math.sqrt(cell.shapes[delay][HEADING][HEADING]));
return Math.abs(path * rail.state[HEADING]) + Math.abs(offset.state[HEADING]) + perM * (levelM + offset.offM() + Math.abs(path) * rail.offM());
}

/** Ends the tick, with this addition to the law's command and the level that it gave. */
public void depart(double addedTan, double halfWidthM, double levelM) {
own.advance(cell, addedTan); offset.advance(cell, offsetTan);
rail.advance(cell, cell.cell.law.crossTrackPerM() * halfWidthM);
carriedM = levelM * Math.sqrt(cell.kept);
}
}
