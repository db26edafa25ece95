package dev.rocbf.core.barrier.internal;
import dev.rocbf.core.barrier.Guard;
import java.util.List;
import java.util.Objects;
import dev.rocbf.core.barrier.SafeSet;

import static dev.rocbf.core.barrier.internal.SpeedCell.ROWS;
/**
 * A {@link SafeSet}'s ellipsoids in one {@link SpeedCell}. Their state is the cell's, then the command that has just been chosen, and
 * then those in flight, newest first and times the car's gain.
 */
public final class SetCell {
public static final int COMMAND = ROWS;
public static final int STATES = ROWS + 1;

public final SpeedCell cell;

/** The shapes at or below its speed, and how far it is on the way to the next. */
public final int knot;

public final double share;

/** By delay. */
public final double[][][] shapes = new double[Guard.MOST_DELAY_TICKS + 1][][];

final double[][][] inverses = new double[shapes.length][][];

/** The share of a level's square that a tick from this cell keeps. */
public final double kept;

/** The mean car's tick, and how the cell's four corners differ from it. */
final double[][] mean = new double[ROWS][STATES];

final double[][][] gaps = new double[4][ROWS][STATES];

private SetCell(SafeSet set, SpeedCell cell) {
this.cell = cell;
List<SafeSet.Shapes> knots = set.shapes();
int below = 0;
while (below < knots.size() - 2 && knots.get(below + 1).speedMps() < cell.speedMps) { below++; }
knot = below;
SafeSet.Shapes slow = knots.get(knot);
SafeSet.Shapes fast = knots.get(knot + 1);
share = Math.max(0, Math.min(1, (cell.speedMps - slow.speedMps()) / (fast.speedMps() - slow.speedMps())));
kept = 1 - set.fadeShare() * cell.law.claims().fade() + cell.growth;
for (int delay = 0; delay < shapes.length; delay++) {
double[][] shape = Quadratic.of(slow.delays().get(delay), STATES + delay);
double[][] other = Quadratic.of(fast.delays().get(delay), STATES + delay);
for (int row = 0; row < shape.length; row++) { for (int column = 0; column < shape.length; column++) { shape[row][column] += share * (other[row][column] - shape[row][column]); } }
shapes[delay] = shape;
inverses[delay] = Quadratic.inverse(shape);
}
for (int row = 0; row < ROWS; row++) {
for (int column = 0; column < STATES; column++) {
mean[row][column] = (cell.ticks[0][1][row][column] + cell.ticks[1][1][row][column]) / 2;
for (int corner = 0; corner < gaps.length; corner++) { gaps[corner][row][column] = cell.ticks[corner / 2][corner % 2 * (SpeedCell.MASSES - 1)][row][column] - mean[row][column]; }
} }
}

/** One for each of a guard's cells. */
public static List<SetCell> of(Guard guard, List<SpeedCell> cells) {
SafeSet set = Objects.requireNonNull(guard.safeSet());
return cells.stream().map(cell -> new SetCell(set, cell)).toList();
}
}
