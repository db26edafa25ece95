package dev.rocbf.training.verify.internal;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.ArrayList;
import dev.rocbf.core.barrier.Guard;
import java.util.List;
import dev.rocbf.core.barrier.internal.SetCell;
import dev.rocbf.core.barrier.internal.SpeedCell;

/**
 * One tick of a safe set's loop, for one car at a corner of the tolerances: it moves in one cell, and the law of the next then chooses
 * the command.
 *
 * @param corner has a bit for each of the gain, the mass and the cell's end that is high, from the lowest
 */
public record Passage(Guard guard, SetCell from, SetCell to, int corner) {
public static final int CORNERS = 8;

public static Stream<Passage> all(Guard guard, List<SetCell> cells) { return IntStream.range(0, cells.size()).boxed().flatMap(index -> from(guard, cells, index).stream()); }

/** Every passage from one cell. */
public static List<Passage> from(Guard guard, List<SetCell> cells, int index) {
List<Passage> all = new ArrayList<>();
for (SetCell to : cells.subList(Math.max(0, index - cells.get(index).cell.mostDown), Math.min(cells.size(), index + 2))) {
for (int corner = 0; corner < CORNERS; corner++) { all.add(new Passage(guard, cells.get(index), to, corner)); } }
return all;
}

public double[][] loop(int delayTicks) {
int size = SetCell.STATES + delayTicks;
double gain = guard.car().steeringGain() * (1 + (2 * (corner & 1) - 1) * guard.tolerances().steeringGain());
double[][] tick = from.cell.ticks[corner >> 2][(corner >> 1 & 1) * (SpeedCell.MASSES - 1)];
double[] feedback = to.cell.feedback();
double[][] loop = new double[size][size];
for (int row = 0; row < SpeedCell.ROWS; row++) {
System.arraycopy(tick[row], 0, loop[row], 0, SpeedCell.ROWS);
loop[row][size - 1] = tick[row][SpeedCell.ROWS] * (delayTicks == 0 ? gain : 1);
for (int column = 0; column < size; column++) { loop[SetCell.COMMAND][column] -= feedback[row] * loop[row][column]; }
}
for (int row = SetCell.STATES; row < size; row++) { loop[row][row - 1] = row == SetCell.STATES ? gain : 1; }
return loop;
}
}
