package dev.rocbf.core.barrier.internal;
import dev.rocbf.core.barrier.Guard;
import java.util.Objects;
import dev.rocbf.core.barrier.SafeSet;
import dev.rocbf.core.model.SingleTrack;

import static dev.rocbf.core.barrier.internal.SpeedCell.CROSS_TRACK;
import static dev.rocbf.core.barrier.internal.SpeedCell.HEADING;
import static dev.rocbf.core.barrier.internal.SpeedCell.SIDEWAYS;
import static dev.rocbf.core.barrier.internal.SpeedCell.YAW_RATE;
import static dev.rocbf.core.barrier.internal.SpeedCell.STEERING;
import static dev.rocbf.core.barrier.internal.SpeedCell.ROWS;
/**
 * The sideways force that the commands ask of each axle, for the lightest and the heaviest car at the highest gain. A delay only
 * makes it come later. It allocates nothing.
 */
public final class TyreLoad {
/** The share of the limit that a nominal input may use, which leaves some for overshoot. */
private static final double EASY_SHARE = 0.85;

private final SingleTrack car;
private final Guard.Tolerances tolerances;
private final SafeSet set;
private final double gain;
private final double[][] states = new double[2][ROWS + 1];
private final double[] next = new double[ROWS];
private double lowTan;
private double highTan;
private double easyLowTan;
private double easyHighTan;

public TyreLoad(Guard guard) {
car = guard.car(); tolerances = guard.tolerances(); set = Objects.requireNonNull(guard.safeSet());
gain = car.steeringGain() * (1 + tolerances.steeringGain());
}

/** Starts from the motion of the moment. */
public void start(double speedMps, double yawRateRadps, double wheelsTan) {
for (double[] state : states) {
state[SIDEWAYS] = -car.rearSlipS2PerM() * speedMps * speedMps * yawRateRadps;
state[YAW_RATE] = yawRateRadps;
state[STEERING] = gain * wheelsTan;
}
}

/** Finds the commands under which this tick ends within the limit. */
public void arrive(SpeedCell cell) {
lowTan = Double.NEGATIVE_INFINITY; highTan = Double.POSITIVE_INFINITY; easyLowTan = lowTan; easyHighTan = highTan;
double speedMps = cell.middleMps + cell.spreadMps;
double limitMps2 = set.tyreMps2() - set.steeringOffsetRad() * speedMps * speedMps / (car.steeringGain() * car.steerPerCurvatureM(speedMps));
for (int heavy = 0; heavy < states.length; heavy++) {
double[][] rows = tick(cell, heavy);
double mass = 1 + (2 * heavy - 1) * tolerances.mass();
double frontMps2 = 0; double frontPerTan = 0; double rearMps2 = 0; double rearPerTan = 0;
for (int column = SIDEWAYS; column <= ROWS; column++) {
rearPerTan = -rows[SIDEWAYS][column] / speedMps / (mass * car.rearSlipS2PerM());
frontPerTan = (rows[STEERING][column] - (rows[SIDEWAYS][column] + car.wheelbaseM() * rows[YAW_RATE][column]) / speedMps) / (mass * car.frontSlipS2PerM());
if (column < ROWS) { frontMps2 += frontPerTan * states[heavy][column]; rearMps2 += rearPerTan * states[heavy][column]; }
}
narrow(frontMps2, gain * frontPerTan, limitMps2);
narrow(rearMps2, gain * rearPerTan, limitMps2);
}
}

private static double[][] tick(SpeedCell cell, int heavy) { return cell.ticks[1][heavy * (SpeedCell.MASSES - 1)]; }

private void narrow(double unsteeredMps2, double perTan, double limitMps2) {
double middleTan = -unsteeredMps2 / perTan;
double reachTan = limitMps2 / Math.abs(perTan);
lowTan = Math.max(lowTan, middleTan - reachTan);
highTan = Math.min(highTan, middleTan + reachTan);
easyLowTan = Math.max(easyLowTan, middleTan - EASY_SHARE * reachTan);
easyHighTan = Math.min(easyHighTan, middleTan + EASY_SHARE * reachTan);
}

/** The nearest command that leaves the tyres a reserve, or else the nearest within the limit. */
public double eased(double steerTan) { return easyLowTan <= easyHighTan ? Math.max(easyLowTan, Math.min(easyHighTan, steerTan)) : limited(steerTan); }

/** The nearest command within the limit; the same one if there is none. */
public double limited(double steerTan) { return lowTan <= highTan ? Math.max(lowTan, Math.min(highTan, steerTan)) : steerTan; }

public boolean allows(double steerTan) { return lowTan <= steerTan && steerTan <= highTan; }

/** Drives through the tick. */
public void depart(SpeedCell cell, double steerTan) {
for (int heavy = 0; heavy < states.length; heavy++) {
double[] state = states[heavy];
state[ROWS] = gain * steerTan;
for (int row = SIDEWAYS; row < ROWS; row++) { next[row] = Quadratic.dot(tick(cell, heavy)[row], state); }
for (int row = SIDEWAYS; row < ROWS; row++) { state[row] = Math.abs(next[row]) < 1e-13 ? 0 : next[row]; }
}
}
}
