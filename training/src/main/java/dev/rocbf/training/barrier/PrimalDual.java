package dev.rocbf.training.barrier;

import dev.rocbf.core.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/** The paper's unconstrained relaxation: Adam descends on the weights while the duals ascend. */
final class PrimalDual<C> {
  private static final double MEAN_DECAY = 0.9;
  private static final double SQUARE_DECAY = 0.999;
  private static final double EPSILON = 1e-8;
  private static final double FINAL_RATE_SHARE = 0.02;

  private final BarrierOptions.Solver solver;
  private final Misses<C> hinge;
  private final double[][] parameters;
  private final double[][] gradient;
  private final double[][] means;
  private final double[][] squares;
  private int stepsTaken;

  PrimalDual(TrainableNetwork network, Misses<C> hinge, BarrierOptions.Solver solver) {
    this.solver = solver;
    this.hinge = hinge;
    parameters = network.parameters();
    gradient = network.gradient();
    means = zerosLike(parameters);
    squares = zerosLike(parameters);
  }

  /** Takes so many steps from where the last call ended, starting at the given learning rate. */
  void run(
      List<Family<C>> families,
      int steps,
      double learningRate,
      SplittableRandom random,
      Progress.Task task) {
    for (int step = 0; step < steps; step++) {
      double loss = 0;
      for (Family<C> family : families) {
        loss += family.visit(hinge, solver, random);
      }
      double fall = solver.balanced() ? (1 + Math.cos(Math.PI * step / steps)) / 2 : 1;
      descend(learningRate * Math.max(FINAL_RATE_SHARE, fall));
      if (step % 100 == 0) {
        task.note(String.format(Locale.ROOT, "loss %.4g", loss));
      }
      task.advance(1);
    }
  }

  private void descend(double rate) {
    stepsTaken++;
    double meanShare = 1 - Math.pow(MEAN_DECAY, stepsTaken);
    double squareShare = 1 - Math.pow(SQUARE_DECAY, stepsTaken);
    for (int row = 0; row < parameters.length; row++) {
      for (int i = 0; i < parameters[row].length; i++) {
        double slope = gradient[row][i] + 2 * solver.weightPenalty() * parameters[row][i];
        gradient[row][i] = 0;
        means[row][i] += (1 - MEAN_DECAY) * (slope - means[row][i]);
        squares[row][i] += (1 - SQUARE_DECAY) * (slope * slope - squares[row][i]);
        parameters[row][i] -=
            rate * means[row][i] / meanShare / (Math.sqrt(squares[row][i] / squareShare) + EPSILON);
      }
    }
  }

  private static double[][] zerosLike(double[][] rows) {
    return Arrays.stream(rows).map(row -> new double[row.length]).toArray(double[][]::new);
  }
}
