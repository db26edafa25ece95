package dev.rocbf.core.barrier.internal;
import java.util.Arrays;
import dev.rocbf.core.barrier.Guard;

import static dev.rocbf.core.barrier.internal.SpeedCell.CROSS_TRACK;
import static dev.rocbf.core.barrier.internal.SpeedCell.HEADING;
import static dev.rocbf.core.barrier.internal.SpeedCell.SIDEWAYS;
import static dev.rocbf.core.barrier.internal.SpeedCell.YAW_RATE;
import static dev.rocbf.core.barrier.internal.SpeedCell.STEERING;
import static dev.rocbf.core.barrier.internal.SpeedCell.ROWS;
/**
 * What a known addition to the law's command does to the mean car of one delay. For any other car it is off by no more than levels
 * of the law's {@link Guard.Claims}, which are charged with that car's difference from the mean. It allocates nothing.
 */
final class Response {
/** Smaller numbers are taken for zero, before they get so small that arithmetic slows. */
private static final double NEGLIGIBLE = 1e-13;

/** As a {@link SetCell} has it. */
final double[] state;

private final double[] levelsM = new double[ROWS];
private final double[] moving = new double[SetCell.STATES];
private final double gain;
private final double gainError;
private double offM;

Response(Guard guard, int delay) {
state = new double[SetCell.STATES + delay];
gain = guard.car().steeringGain();
gainError = guard.tolerances().steeringGain() / (1 - guard.tolerances().steeringGain());
}

/** The law's answer to this state. */
double feedbackTan(Guard.Law law) { return -law.crossTrackPerM() * state[CROSS_TRACK] - law.headingPerRad() * state[HEADING] - law.yawRateS() * state[YAW_RATE]; }

/** Takes the addition for this tick, and drives through it. */
void advance(SetCell in, double addedTan) {
SpeedCell cell = in.cell;
double commandTan = feedbackTan(cell.law) + addedTan;
state[SetCell.COMMAND] = gain * commandTan;
System.arraycopy(state, 0, moving, 0, ROWS);
moving[ROWS] = state[state.length - 1];
System.arraycopy(state, SetCell.COMMAND, state, SetCell.STATES, state.length - SetCell.STATES);
offM = 0;
for (int row = 0; row < ROWS; row++) {
double next = Quadratic.dot(in.mean[row], moving);
state[row] = Math.abs(next) < NEGLIGIBLE ? 0 : next;
double disturbance = row == STEERING ? gainError * Math.abs(commandTan) : 0;
for (int corner = 0; row < STEERING && corner < in.gaps.length; corner++) { disturbance = Math.max(disturbance, Math.abs(Quadratic.dot(in.gaps[corner][row], moving))); }
double loadM = cell.gains[row] * disturbance + NEGLIGIBLE;
levelsM[row] = Math.sqrt(cell.kept() * levelsM[row] * levelsM[row] + cell.law.claims().fade() * loadM * loadM);
offM += levelsM[row];
}
}

/** The sum of its levels. */
double offM() { return offM; }

/** Drops the levels, for a state that is exact again. */
void exact() { Arrays.fill(levelsM, 0); offM = 0; }

/** The greatest of the wheels and the commands in flight. */
double steeringTan() {
double mostTan = 0;
for (int row = STEERING; row < state.length; row++) { mostTan = Math.max(mostTan, Math.abs(state[row])); }
return mostTan;
}
}
