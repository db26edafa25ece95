package dev.rocbf.training.barrier;

import dev.rocbf.core.system.internal.ParsedSystem;
import dev.rocbf.training.demonstration.SystemDemonstrations;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * Stands in for the expert at states that it never visited: the nearest row's input, moved along a
 * linear fit of them all. Under the best input alone, training only learns where the inputs have no
 * effect on h. Under the expert's it learns the whole shape.
 */
final class SystemExpert {
  private final ParsedSystem plant;
  private final SystemLabels labels;
  private final List<double[]> points;
  private final List<double[]> inputs;
  private final PointIndex index;

  /** By input, on each scaled coordinate and then on 1. */
  private final double[][] gains;

  SystemExpert(ParsedSystem plant, SystemLabels labels, SystemDemonstrations data) {
    this.plant = plant;
    this.labels = labels;
    points = IntStream.of(labels.rows).mapToObj(row -> scaled(data.points().get(row))).toList();
    inputs = IntStream.of(labels.rows).mapToObj(data.inputs()::get).toList();
    index = new PointIndex(points);
    gains = IntStream.range(0, plant.inputs).mapToObj(this::fit).toArray(double[][]::new);
  }

  double[] inputAt(double[] point) {
    double[] at = scaled(point);
    int nearest = index.nearest(at, 1)[0];
    double[] input = inputs.get(nearest).clone();
    for (int j = 0; j < plant.inputs; j++) {
      for (int axis = 0; axis < plant.axes; axis++) {
        input[j] += gains[j][axis] * (at[axis] - points.get(nearest)[axis]);
      }
      input[j] = plant.limits.clamp(j, input[j]);
    }
    return input;
  }

  /** Least squares over the rows in which the input is not at a limit. */
  private double[] fit(int input) {
    RealMatrix products = MatrixUtils.createRealMatrix(plant.axes + 1, plant.axes + 1);
    double[] projections = new double[plant.axes + 1];
    for (int row = 0; row < points.size(); row++) {
      double u = inputs.get(row)[input];
      double[] x = Arrays.copyOf(points.get(row), plant.axes + 1);
      x[plant.axes] = 1;
      for (int i = 0;
          u > plant.limits.low[input] && u < plant.limits.high[input] && i < x.length;
          i++) {
        projections[i] += x[i] * u;
        for (int j = 0; j < x.length; j++) {
          products.addToEntry(i, j, x[i] * x[j]);
        }
      }
    }
    return new SingularValueDecomposition(products).getSolver().getInverse().operate(projections);
  }

  private double[] scaled(double[] point) {
    return IntStream.range(0, plant.axes)
        .mapToDouble(
            i ->
                i < plant.states
                    ? (point[i] - labels.offset[i]) * labels.scale[i]
                    : (point[i] - plant.domain.middle(i)) / plant.domain.radius(i))
        .toArray();
  }
}
