package dev.rocbf.core.barrier.internal;
import java.util.List;

/** Small symmetric matrices, as the shapes of ellipsoids. */
public final class Quadratic {
private Quadratic() {}

/** The matrix of a lower triangle that is given by rows. */
public static double[][] of(List<Double> triangle, int size) {
if (triangle.size() != size * (size + 1) / 2) { throw new IllegalArgumentException("guard: an ellipsoid has " + triangle.size() + " numbers for " + size + " rows"); }
double[][] matrix = new double[size][size];
for (int row = 0, at = 0; row < size; row++) {
for (int column = 0; column <= row; column++, at++) { matrix[row][column] = triangle.get(at); matrix[column][row] = triangle.get(at); } }
return matrix;
}

/**
 * The inverse of such a matrix.
 *
 * @throws IllegalArgumentException unless it is positive definite
 */
public static double[][] inverseOf(List<Double> triangle, int size) { return inverse(of(triangle, size)); }

/** By sweeping each pivot in turn, all of which are positive for an ellipsoid. */
static double[][] inverse(double[][] matrix) {
int size = matrix.length;
double[][] swept = new double[size][];
for (int row = 0; row < size; row++) { swept[row] = matrix[row].clone(); }
for (int pivot = 0; pivot < size; pivot++) {
double divisor = swept[pivot][pivot];
if (!(divisor > 0 && divisor < Double.POSITIVE_INFINITY)) { throw new IllegalArgumentException("guard: an ellipsoid's matrix is not positive definite"); }
swept[pivot][pivot] = 1;
for (int column = 0; column < size; column++) { swept[pivot][column] /= divisor; }
for (int row = 0; row < size; row++) {
if (row != pivot) {
double factor = swept[row][pivot];
swept[row][pivot] = 0;
for (int column = 0; column < size; column++) { swept[row][column] -= factor * swept[pivot][column]; }
} } }
return swept;
}

/** The sum of the products, over the first vector's length. */
static double dot(double[] one, double[] other) {
double total = 0;
for (int i = 0; i < one.length; i++) { total += one[i] * other[i]; }
return total;
}

/** How far an ellipsoid of level 1 reaches along a c + b theta. */
static double reach(double[][] shape, double a, double b) { return Math.sqrt(a * a * shape[0][0] + 2 * a * b * shape[0][1] + b * b * shape[1][1]); }
}
