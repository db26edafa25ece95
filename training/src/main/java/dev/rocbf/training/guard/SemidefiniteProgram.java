package dev.rocbf.training.guard;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.List;
import java.util.Map;
import dev.rocbf.training.verify.internal.Matrices;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Minimises a linear cost while matrices that are affine in the unknowns stay positive definite. It is the primal-dual method of
 * Helmberg, Rendl, Vanderbei and Wolkowicz (1996), for many small matrices that each have few of the unknowns. The numbers should be
 * near 1.
 */
final class SemidefiniteProgram {
private static final int MOST_STEPS = 80;
private static final double FIRST_SIZE = 10;

/** It stops when the cost is within this share of its least. */
private static final double GAP_SHARE = 0.03;

private static final double BACK_OFF = 0.8;

/** The conditions count as met when no more than this share of the first miss is left. */
private static final double MET = 1e-7;

/** A constant, and a matrix for each unknown that it has. */
static final class Condition {
private final double[][] constant; 
private final Map<Integer, double[][]> terms = new TreeMap<>();
private double[][] slack;
private double[][] dual;
private double[][] inverse;
private double[][] slackStep;
private double[][] dualStep;

private Condition(double[][] constant) {
this.constant = constant;
slack = Matrices.diagonal(constant.length, FIRST_SIZE);
dual = slack; inverse = slack; slackStep = slack; dualStep = slack;
}

Condition plus(int unknown, double factor, double[][] matrix) {
if (factor != 0) { terms.put(unknown, Matrices.sum(terms.getOrDefault(unknown, Matrices.diagonal(matrix.length, 0)), factor, matrix)); }
return this;
}

private double[][] at(double[] x) {
double[][] total = constant;
for (Map.Entry<Integer, double[][]> term : terms.entrySet()) { total = Matrices.sum(total, x[term.getKey()], term.getValue()); }
return total;
}
}

private final List<Condition> conditions = new ArrayList<>();
private final List<Double> costs = new ArrayList<>();

/** Adds an unknown, and returns its index. */
int unknown(double cost) { costs.add(cost); return costs.size() - 1; }

Condition require(double[][] constant) { Condition condition = new Condition(constant); conditions.add(condition); return condition; }

/** Returns the unknowns; empty if none were found that meet the conditions. */
Optional<double[]> solve() {
double[] x = new double[costs.size()];
int rows = conditions.stream().mapToInt(condition -> condition.constant.length).sum();
double unmet = 1;
double centring = 0.3;
for (int step = 0; step < MOST_STEPS; step++) {
double gap = conditions.stream().mapToDouble(condition -> Matrices.inner(condition.slack, condition.dual)).sum();
double cost = IntStream.range(0, x.length).mapToDouble(i -> costs.get(i) * x[i]).sum();
if (unmet < MET && gap < GAP_SHARE * cost) { break; }
double[] change = direction(x, centring * gap / rows);
if (!Double.isFinite(Matrices.dot(change, change))) { break; }
double primal = length(condition -> condition.slack, condition -> condition.slackStep);
double dual = length(condition -> condition.dual, condition -> condition.dualStep);
for (Condition condition : conditions) {
condition.slack = Matrices.sum(condition.slack, primal, condition.slackStep);
condition.dual = Matrices.sum(condition.dual, dual, condition.dualStep);
}
Arrays.setAll(x, i -> x[i] + primal * change[i]);
unmet *= 1 - primal; if (System.getProperty("dbg") != null) System.err.printf("%d unmet %.2g gap %.3g cost %.3g p %.2f d %.2f%n", step, unmet, gap, cost, primal, dual);
centring = Math.max(0.1, 0.7 * (1 - Math.min(primal, dual)));
}


return unmet < MET ? Optional.of(x) : Optional.empty();
}

/** Newton's step towards slack times dual being this multiple of the identity. */
private double[] direction(double[] x, double target) {
double[][] system = new double[x.length][x.length];
double[] change = costs.stream().mapToDouble(cost -> -cost).toArray();
for (Condition condition : conditions) { assemble(condition, x, target, system, change); }
Matrices.solve(Matrices.factor(system), change);
double[] next = IntStream.range(0, x.length).mapToDouble(i -> x[i] + change[i]).toArray();
for (Condition condition : conditions) {
condition.slackStep = Matrices.sum(condition.at(next), -1, condition.slack);
double[][] dual = dualAfter(condition, condition.slackStep, target);
condition.dualStep = Matrices.sum(Matrices.sum(Matrices.scaled(-1, condition.dual), 0.5, dual), 0.5, Matrices.transposed(dual));
}
return change;
}

private static double[][] dualAfter(Condition condition, double[][] slackStep, double target) {
return Matrices.sum(Matrices.scaled(target, condition.inverse), -1, Matrices.product(Matrices.product(condition.dual, slackStep), condition.inverse));
}

private static void assemble(Condition condition, double[] x, double target, double[][] system, double[] right) {
double[][] root = Matrices.transposed(Matrices.inverseOfLower(Matrices.factor(condition.slack)));
double[][] dualRoot = Matrices.transposed(Matrices.factor(condition.dual));
condition.inverse = Matrices.product(root, Matrices.transposed(root));
double[][] pull = dualAfter(condition, Matrices.sum(condition.at(x), -1, condition.slack), target);
int[] unknowns = condition.terms.keySet().stream().mapToInt(Integer::intValue).toArray();
double[][] halves = new double[unknowns.length][];
int at = 0;
for (double[][] term : condition.terms.values()) {
right[unknowns[at]] += Matrices.inner(term, pull);
halves[at] = Matrices.flat(Matrices.product(dualRoot, Matrices.product(term, root)));
for (int other = 0; other <= at; other++) { system[unknowns[at]][unknowns[other]] += Matrices.dot(halves[at], halves[other]); }
at++;
}
}

/** A whole step if there is room beyond it, and otherwise most of the way to the edge. */
private double length(Function<Condition, double[][]> from, Function<Condition, double[][]> step) {
double length = 1;
for (Condition condition : conditions) {
while (length > 1e-6 && !Matrices.positiveDefinite(Matrices.sum(from.apply(condition), 1.1 * length, step.apply(condition)))) { length *= BACK_OFF; }
}
return length;
}
}
