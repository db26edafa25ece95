package dev.rocbf.training.guard;
import java.util.ArrayList;
import java.util.Arrays;
import dev.rocbf.core.barrier.Guard;
import java.util.stream.IntStream;
import dev.rocbf.core.barrier.internal.LaneBeside;
import java.util.List;
import dev.rocbf.training.verify.internal.Matrices;
import java.util.Objects;
import java.util.Optional;
import dev.rocbf.training.verify.internal.Passage;
import dev.rocbf.core.barrier.internal.SetCell;
import dev.rocbf.core.barrier.internal.SpeedCell;
import java.util.function.UnaryOperator;

/**
 * Finds a safe set's ellipsoids for one delay, at every speed at once, since each must hand the car on to those of the speeds beside
 * it. They are chosen for the room that they give a nominal input.
 */
final class EllipsoidDesign {
/** The solver is asked only some passages, and to shed this much more on them. */
private static final double RESERVE = Double.parseDouble(System.getProperty("fr", "0.006"));

/** Unknowns that make a symmetric matrix, each with its own part of it. */
private record Unknowns(int first, List<double[][]> parts) {
double[][] at(double[] x) {
double[][] total = Matrices.diagonal(parts.get(0).length, 0);
for (int part = 0; part < parts.size(); part++) { total = Matrices.sum(total, x[first + part], parts.get(part)); }
return total;
}

void addTo(SemidefiniteProgram.Condition condition, double factor, UnaryOperator<double[][]> map) {
for (int part = 0; factor != 0 && part < parts.size(); part++) { condition.plus(first + part, factor, map.apply(parts.get(part))); }
}
}

private final Guard draft;
private final List<SetCell> cells;
private final List<SetCell> knots;
private final int delay;
private final int size;

/** Of the draft's own shapes, only the speeds are read. */
EllipsoidDesign(Guard draft, List<SetCell> cells, int delay) {
this.draft = draft; this.cells = cells; this.delay = delay;
size = SetCell.STATES + delay;
knots = Objects.requireNonNull(draft.safeSet()).shapes().stream().map(shapes -> cells.get((int) Math.round((shapes.speedMps() - cells.get(0).cell.speedMps) / SpeedCell.STEP_MPS))).toList();
}

/** The fastest change of speed each way, at each knot and halfway to the next. */
private boolean isHard(Passage passage) {
long change = Math.round((passage.to().cell.speedMps - passage.from().cell.speedMps) / SpeedCell.STEP_MPS);
boolean atKnot = knots.contains(passage.from()) || (change == 1 && knots.contains(passage.to())) || passage.from() == cells.get(0) || isHalfway(passage.from());
return atKnot && (change == 1 || change == -passage.from().cell.mostDown) ;
}

private boolean isHalfway(SetCell cell) { return cells.indexOf(cell) == (cells.indexOf(knots.get(cell.knot)) + cells.indexOf(knots.get(cell.knot + 1))) / 2; }

/** Each speed's shape as a lower triangle; empty if none were found. */
Optional<List<List<Double>>> solve() {
SemidefiniteProgram program = new SemidefiniteProgram();
List<Unknowns> shapes = knots.stream().map(knot -> shape(program, knot.cell)).toList();
for (Passage passage : Passage.all(draft, cells).filter(this::isHard).toList()) {
double[][] loop = passage.loop(delay);
UnaryOperator<double[][]> scaled = inUnitsOf(usualSizes(passage.to().cell));
SemidefiniteProgram.Condition condition = program.require(Matrices.diagonal(size, 0));
add(condition, shapes, passage.to(), 1, scaled);
add(condition, shapes, passage.from(), -1 / (passage.from().kept - RESERVE), part -> scaled.apply(Matrices.mapped(loop, part)));
}
return program.solve().map(x -> shapes.stream().map(shape -> triangle(shape.at(x))).toList());
}

private static void add(SemidefiniteProgram.Condition condition, List<Unknowns> byKnot, SetCell cell, double factor, UnaryOperator<double[][]> map) {
byKnot.get(cell.knot).addTo(condition, factor * (1 - cell.share), map);
byKnot.get(cell.knot + 1).addTo(condition, factor * cell.share, map);
}

/** A level of 1 m moves the body 1 m. Within that, an offset, a heading and a command are each to take little level. */
private Unknowns shape(SemidefiniteProgram program, SpeedCell cell) {
double[] sizes = usualSizes(cell);
List<double[][]> parts = new ArrayList<>();
int last = 0;
for (int row = 0; row < size; row++) {
for (int column = 0; column <= row; column++) {
double[][] part = Matrices.diagonal(size, 0);
part[row][column] = sizes[row] * sizes[column]; part[column][row] = part[row][column];
parts.add(part);
last = program.unknown(0);
} }
Unknowns shape = new Unknowns(last + 1 - parts.size(), parts);
for (double leverM : LaneBeside.leversM(draft.body())) {
shape.addTo(program.require(Matrices.diagonal(1, 0.99)), -1, part -> Matrices.diagonal(1, part[0][0] + 2 * leverM * part[0][1] + leverM * leverM * part[1][1]));
}
double[] worths = {1, Double.parseDouble(System.getProperty("wt", "1")), 0, 0.02, 0, 0.05};
for (int row = 0; row < worths.length; row++) { if (worths[row] > 0) { price(program, shape, sizes, row, worths[row]); } }
return shape;
}

private double[] usualSizes(SpeedCell cell) {
double speedMps = cell.law.speedMps();
double[] sizes = new double[size];
Arrays.fill(sizes, cell.law.crossTrackPerM());
sizes[SpeedCell.CROSS_TRACK] = 1;
sizes[SpeedCell.HEADING] = 2 * cell.law.crossTrackPerM() / cell.law.headingPerRad();
sizes[SpeedCell.YAW_RATE] = speedMps * cell.law.crossTrackPerM() / draft.car().steerPerCurvatureM(speedMps);
sizes[SpeedCell.SIDEWAYS] = sizes[SpeedCell.YAW_RATE] * (0.2 + draft.car().rearSlipS2PerM() * speedMps * speedMps);
return sizes;
}

private static UnaryOperator<double[][]> inUnitsOf(double[] sizes) {
double[][] map = Matrices.diagonal(sizes.length, 0);
for (int row = 0; row < sizes.length; row++) { map[row][row] = 1 / sizes[row]; }
return matrix -> Matrices.mapped(map, matrix);
}

/** Charges for the square of the level of one usual size along a row, by Schur's complement. */
private void price(SemidefiniteProgram program, Unknowns shape, double[] sizes, int row, double cost) {
double[][] constant = Matrices.diagonal(size + 1, 0);
constant[row][size] = 1; constant[size][row] = 1;
double[][] corner = Matrices.diagonal(size + 1, 0);
corner[size][size] = 1;
UnaryOperator<double[][]> scaled = inUnitsOf(sizes);
shape.addTo(program.require(constant).plus(program.unknown(cost), 1, corner), 1, part -> bordered(scaled.apply(part)));
}

private static double[][] bordered(double[][] matrix) {
double[][] larger = Matrices.diagonal(matrix.length + 1, 0);
for (int row = 0; row < matrix.length; row++) { System.arraycopy(matrix[row], 0, larger[row], 0, matrix.length); }
return larger;
}

static List<Double> triangle(double[][] matrix) {
return IntStream.range(0, matrix.length).boxed().flatMap(row -> Arrays.stream(matrix[row], 0, row + 1).boxed()).toList();
}
}
