package dev.rocbf.core.barrier;
import dev.rocbf.core.barrier.internal.Deviation;
import dev.rocbf.core.model.EstimateBounds;
import dev.rocbf.core.model.LaneAhead;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.barrier.internal.LearnedRows;
import java.util.List;
import java.util.Objects;
import dev.rocbf.core.barrier.internal.SentCommands;
import dev.rocbf.core.barrier.internal.SetCell;
import dev.rocbf.core.barrier.internal.SpeedCell;
import dev.rocbf.core.barrier.internal.StrayBound;
import dev.rocbf.core.barrier.internal.TyreLoad;

import static dev.rocbf.core.barrier.internal.SpeedCell.STEP_MPS;
import static dev.rocbf.core.barrier.internal.SpeedCell.CROSS_TRACK;
import static dev.rocbf.core.barrier.internal.SpeedCell.HEADING;
import static dev.rocbf.core.barrier.internal.SpeedCell.SIDEWAYS;
import static dev.rocbf.core.barrier.internal.SpeedCell.YAW_RATE;
import static dev.rocbf.core.barrier.internal.SpeedCell.STEERING;
import static dev.rocbf.core.barrier.internal.SpeedCell.ROWS;
/**
 * Keeps the car in a guard's {@link SafeSet}. The car's state is the sum of three: where the law alone would have it, what the errors
 * add, both in a {@link StrayBound}, and what the nominal input adds, in a {@link Leeway}. A step is proved while that sum lies in the
 * lane and in the learned set.
 */
final class SafeSetFilter implements SteeringGuard {
/** The lane is read this many of the law's reaches ahead, since a path moves slowly. */
private static final double FORESIGHT = Double.parseDouble(System.getProperty("fs", "1.3"));

/** The references need a stride. */
private static final double LEAST_MPS = 1e-3;

private final Guard guard;
private final List<SetCell> cells;
private final List<LearnedRows> learned;
private final StrayBound bound;
private final RoomAhead ahead;
private final Rails rails = new Rails();
private final Leeway leeway;
private final TyreLoad tyres;
private final Wheels wheels;

/** The part of the commands that is taken for the nominal input's doing. The bound is told of the rest. */
private final SentCommands steering;

private final SkidWatch skid;
private final boolean provedTick;
private final double offsetTan;
private final int withholdingSteps;
private int withheldSteps;
private int index;
private double lastSpeedMps = Double.NaN;

/** Whether the last tick's levels hold on into this one. */
private boolean bounded;

private double clearanceM;
private ProofCoverage coverage = ProofCoverage.ESTIMATE;

/** With no rows, the learned set is left out. */
SafeSetFilter(Guard guard, List<SetCell> cells, List<LearnedRows> learned, double tickS, double maxSteerTan) {
this.guard = guard; this.cells = cells; this.learned = learned;
bound = new StrayBound(guard);
ahead = new RoomAhead(guard, cells.stream().map(cell -> cell.cell).toArray(SpeedCell[]::new));
leeway = new Leeway(guard, cells.get(0), bound);
tyres = new TyreLoad(guard); steering = new SentCommands(guard, cells.get(0).cell);
wheels = new Wheels(guard, cells.get(0).cell, tickS, maxSteerTan);
skid = new SkidWatch(guard, tickS);
withholdingSteps = (int) Math.ceil(WITHHELD_S / tickS);
provedTick = Math.abs(tickS - Guard.TICK_S) < 1e-9;
offsetTan = Deviation.offsetTan(guard);
}

private LearnedRows rows(int cell) { return learned.isEmpty() ? LearnedRows.NONE : learned.get(cell); }

/** What the errors take of the room on a straight, once they have settled. */
private double levelsM(int at, double crossTrackBoundM, double headingBoundRad, double curvatureBoundPerM, double roomM) {
SpeedCell cell = cells.get(at).cell;
return bound.settledM(cell, curvatureBoundPerM, Math.max(0, Math.min(Rails.MOST_ROOM_M, roomM))) + cell.gains[STEERING] * bound.errorTan(cell, crossTrackBoundM, headingBoundRad) + offsetTan / cell.law.crossTrackPerM();
}

private boolean fits(int at, double crossTrackBoundM, double headingBoundRad, double curvatureBoundPerM, double roomM) {
return Rails.fit(roomM, levelsM(at, crossTrackBoundM, headingBoundRad, curvatureBoundPerM, roomM), rows(at));
}

@Override public double coveredSpeedMps(EstimateBounds bounds, double roomM) {
if (!(Math.min(bounds.crossTrackM(), Math.min(bounds.headingRad(), bounds.curvaturePerM())) >= 0)) { return 0; }
for (int at = cells.size() - 1; cells.get(at).cell.speedMps >= guard.laws().get(0).speedMps(); at--) {
if (fits(at, bounds.crossTrackM(), bounds.headingRad(), bounds.curvaturePerM(), roomM)) { return Math.min(guard.topSpeedMps(), cells.get(at).cell.speedMps); }
}
return 0;
}

@Override public double steer(LaneState estimate, double yawRateRadps, double crossTrackBoundM, double headingBoundRad, double curvatureBoundPerM, LaneAhead lane, double wantedTan) {
double speedMps = estimate.speedMps();
boolean first = Double.isNaN(lastSpeedMps);
double changeMps = first ? 0 : speedMps - lastSpeedMps;
boolean speedCovered = shift(speedMps, changeMps);
SetCell in = cells.get(index);
SpeedCell cell = in.cell;
Guard.Law law = cell.law;
double spareM = ahead.spareM(lane, index, FORESIGHT);
rails.lay(spareM, ahead.bendsM(), levelsM(index, crossTrackBoundM, headingBoundRad, curvatureBoundPerM, spareM), rows(index));
double forwardTan = forwardTan(cell, lane);
if (first) { start(speedMps, yawRateRadps); }
bounded &= bound.arrive(changeMps, lane, curvatureBoundPerM) && speedCovered;
double unplacedTan = forwardTan - law.headingPerRad() * estimate.headingErrorRad() - law.yawRateS() * yawRateRadps;
if (!Double.isFinite(unplacedTan + spareM + bound.leastRoomM())) { return Double.NaN; }

boolean contradicted = skid.slides(estimate, yawRateRadps, crossTrackBoundM, headingBoundRad, law.modelError()) || (bounded && !explains(cell, estimate, crossTrackBoundM, headingBoundRad));
boolean claiming = provedTick && (coverage == ProofCoverage.PROVED || withheldSteps > 0);
withheldSteps = claiming && contradicted ? withholdingSteps : Math.max(0, withheldSteps - 1);
bounded &= !contradicted;

double placingTan = law.crossTrackPerM() * (estimate.crossTrackM() - rails.centreM());
double lawTan = unplacedTan - placingTan;
tyres.arrive(cell);
double easedTan = wheels.possible(tyres.eased(wantedTan));
double steerTan = bounded ? choose(in, lawTan, easedTan) : Double.NaN;
if (Double.isNaN(steerTan)) {
restart(cell, estimate, yawRateRadps, crossTrackBoundM, headingBoundRad);
steerTan = choose(in, lawTan, easedTan);
}
boolean inside = !Double.isNaN(steerTan) && withheldSteps == 0;
if (!inside) {
// Outside the set the law steers alone, which is the quickest way back in.
leeway.centre();
steerTan = wheels.possible(unplacedTan - SteeringGuard.returning(placingTan, cell));
}
boolean bendCovered = bound.bendIsCovered(speedMps) && tyres.allows(steerTan);
coverage = judge(speedCovered, bendCovered, inside, crossTrackBoundM, headingBoundRad, curvatureBoundPerM);
bounded = speedCovered && bendCovered && inside && bound.canGoOn();

double addedTan = steerTan - lawTan;
double ownTan = leeway.of(1).at(SetCell.COMMAND) + addedTan;
steering.send(ownTan);
clearanceM = bound.leastRoomM() - bound.strayM() - leeway.depart(addedTan);
double errorTan = bound.errorTan(cell, crossTrackBoundM, headingBoundRad);
bound.depart(cell, Math.max(LEAST_MPS, SteeringGuard.near(speedMps, cell.speedMps, STEP_MPS)), forwardTan + law.crossTrackPerM() * rails.centreM(), lane, errorTan, 0);
bound.remember(steerTan - ownTan);
tyres.depart(cell, steerTan);
wheels.follow(steerTan);
return steerTan;
}



/** Below the first law's speed the yaw rate is less, and with it what the feed-forward must make up for. */
private double forwardTan(SpeedCell cell, LaneAhead lane) {
double slowerMps = guard.laws().get(0).speedMps() - cell.speedMps;
return StrayBound.forwardTan(cell, lane) - (slowerMps > 0 ? cell.law.yawRateS() * slowerMps * lane.curvaturePerM(0, 1) : 0);
}

/** Moves to the speed's cell, and returns whether the proof allows the move. */
private boolean shift(double speedMps, double changeMps) {
boolean first = Double.isNaN(lastSpeedMps);
SpeedCell last = cells.get(index).cell;
lastSpeedMps = speedMps;
long nearest = Math.round((speedMps - cells.get(0).cell.speedMps) / STEP_MPS);
long change = nearest - index;
index = (int) Math.max(0, Math.min(cells.size() - 1, nearest));
return index == nearest && (first || (change >= -last.mostDown && change <= 1 && Math.abs(speedMps - changeMps / 2 - last.middleMps) <= (last.lagMps + STEP_MPS) / 2));
}

private void start(double speedMps, double yawRateRadps) {
tyres.start(speedMps, yawRateRadps, wheels.tan());
bound.place(rails.centreM());
for (int delay = 0; delay <= Guard.MOST_DELAY_TICKS; delay++) { leeway.of(delay).startRail(rails.halfWidthM()); }
}

/** Whether the estimate, less what the nominal input did, can be that of a car within the errors' bound. */
private boolean explains(SpeedCell cell, LaneState estimate, double crossTrackBoundM, double headingBoundRad) {
boolean explained = false;
for (int delay = 0; !explained && delay <= Guard.MOST_DELAY_TICKS; delay++) {
Deviation own = leeway.of(delay);
explained = bound.holds(cell, estimate.crossTrackM() - own.at(CROSS_TRACK), crossTrackBoundM + own.doubtM(), estimate.headingErrorRad() - own.at(HEADING), headingBoundRad + own.doubtRad());
}
return explained;
}

/** Starts afresh from the estimate, with its difference from the references as the nominal input's doing. */
private void restart(SpeedCell cell, LaneState estimate, double yawRateRadps, double crossTrackBoundM, double headingBoundRad) {
double crossTrackM = bound.mean(CROSS_TRACK);
double headingRad = bound.mean(HEADING);
double meanRadps = bound.mean(YAW_RATE);
double unknownM = 0;
for (int delay = 0; delay <= Guard.MOST_DELAY_TICKS; delay++) {
Deviation own = leeway.of(delay);
own.steerAs(steering);
unknownM = Math.max(unknownM, own.restartM(cell, yawRateRadps - meanRadps));
own.restart(cell, estimate.crossTrackM() - crossTrackM, estimate.headingErrorRad() - headingRad, yawRateRadps - meanRadps);
}
bound.restart(unknownM + bound.startLevelM(cell, crossTrackM, crossTrackBoundM, headingRad, headingBoundRad, meanRadps));
}

/** Returns the command that the leeway and the limits allow; NaN if its level does not fit. */
private double choose(SetCell in, double lawTan, double wantedTan) {
leeway.arrive(in, rows(index), rails.halfWidthM());
double addedTan = leeway.choose(wantedTan - lawTan);
double steerTan = wheels.possible(tyres.limited(addedTan == wantedTan - lawTan ? wantedTan : lawTan + addedTan));
return leeway.spareM(steerTan - lawTan) >= 0 ? steerTan : Double.NaN;
}

private ProofCoverage judge(boolean speedCovered, boolean bendCovered, boolean inside, double crossTrackBoundM, double headingBoundRad, double curvatureBoundPerM) {
if (!provedTick) { return ProofCoverage.NO_PROOF; }
if (withheldSteps > 0) { return ProofCoverage.MODEL_ERROR; }
if (!speedCovered) { return ProofCoverage.SPEED; }
if (!bendCovered) { return ProofCoverage.CURVATURE; }
if (inside) { return ProofCoverage.PROVED; }
double roomM = bound.leastRoomM();
if (!fits(index, 0, 0, 0, roomM)) { return ProofCoverage.NARROW_LANE; }
if (!fits(index, crossTrackBoundM, headingBoundRad, curvatureBoundPerM, roomM)) { return ProofCoverage.ESTIMATE; }
return rails.halfWidthM() == 0 ? ProofCoverage.CURVATURE : ProofCoverage.OUTSIDE_SET;
}

@Override public void resumeFrom(double steerTan) {
bound.remember(steerTan);
steering.send(0);
skid.forget();
bounded = false;
lastSpeedMps = Double.NaN;
wheels.set(steerTan);
}

@Override public ProofCoverage coverage() { return coverage; }

@Override public double clearanceM() { return clearanceM; }
}
