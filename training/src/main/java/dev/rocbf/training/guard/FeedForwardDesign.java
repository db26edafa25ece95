package dev.rocbf.training.guard;

import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.model.SingleTrack;
import dev.rocbf.training.guard.LoopResponse.Feedback;
import dev.rocbf.training.guard.LoopResponse.Plant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * Chooses the feed-forward of one speed under which the body strays least, on the worst road, for
 * the worst of the cars at the corners of the tolerances.
 */
final class FeedForwardDesign {
  private static final double SHORTEST_REACH_M = 8;
  private static final double REACH_S = 1.5;
  private static final int PARTS = 16;

  /** Responses are followed for the longer of these, by when they have died away. */
  private static final double MEMORY_S = 6;

  private static final double MEMORY_M = 30;

  /** The price of a jagged feed-forward, as a share of a part's own weight in the fit. */
  private static final double SMOOTHING = 5e-3;

  private static final int REWEIGHTINGS = 8;

  private final Guard.Outline body;
  private final SingleTrack car;
  private final double speedMps;
  private final double reachM;
  private final int ticks;
  private final List<Plant> plants = new ArrayList<>();

  /** One point of one car: its response to the road, and to each part's feed-forward. */
  private record Kernel(double[] road, double[][] parts) {
    double[] under(double[] weights) {
      double[] total = road.clone();
      for (int part = 0; part < parts.length; part++) {
        for (int entry = 0; entry < total.length; entry++) {
          total[entry] += weights[part] * parts[part][entry];
        }
      }
      return total;
    }
  }

  FeedForwardDesign(Guard guard, double speedMps) {
    car = guard.car();
    body = guard.body();
    this.speedMps = speedMps;
    reachM = Math.max(Math.max(SHORTEST_REACH_M, 2 * body.noseM()), REACH_S * speedMps);
    ticks = (int) (Math.max(MEMORY_S, MEMORY_M / speedMps) / Guard.TICK_S);
    for (int delay : new int[] {0, Guard.MOST_DELAY_TICKS}) {
      for (int gain = -1; gain <= 1; gain += 2) {
        for (int mass = -1; mass <= 1; mass += 2) {
          plants.add(
              new Plant(
                  varied(
                      1 + gain * guard.tolerances().steeringGain(),
                      1 + mass * guard.tolerances().mass()),
                  delay));
        }
      }
    }
  }

  private SingleTrack varied(double gain, double slip) {
    return new SingleTrack(
        car.wheelbaseM(),
        gain * car.steeringGain(),
        car.steeringLagS(),
        slip * car.frontSlipS2PerM(),
        slip * car.rearSlipS2PerM(),
        car.coupling());
  }

  double reachM() {
    return reachM;
  }

  /** The weight of each part of the reach. */
  List<Double> best(Feedback feedback) {
    List<Kernel> kernels = new ArrayList<>();
    for (Plant plant : plants) {
      LoopResponse loop = new LoopResponse(plant, feedback, speedMps, ticks);
      for (double aheadM : new double[] {body.noseM(), body.noseM() / 4, -body.tailM()}) {
        kernels.add(new Kernel(loop.toRoad(aheadM, reachM), loop.toParts(aheadM, reachM, PARTS)));
      }
    }
    return DoubleStream.of(feedForward(kernels)).boxed().toList();
  }

  private static double worst(List<Kernel> kernels, double[] weights) {
    return kernels.stream()
        .mapToDouble(kernel -> LoopResponse.totalSize(kernel.under(weights)))
        .max()
        .orElseThrow();
  }

  /** Least squares, reweighted towards the least greatest sum of sizes (Lawson's method). */
  private static double[] feedForward(List<Kernel> kernels) {
    int length = kernels.get(0).road.length;
    double[][] emphasis = new double[kernels.size()][length];
    Arrays.stream(emphasis).forEach(row -> Arrays.fill(row, 1));
    double[] standing = new double[kernels.size()];
    Arrays.fill(standing, 1);
    double[] best = leastSquares(kernels, emphasis);
    double[] weights = best;
    for (int fit = 1; fit < REWEIGHTINGS; fit++) {
      double worstM2 = worst(kernels, weights);
      for (int k = 0; k < kernels.size(); k++) {
        double[] response = kernels.get(k).under(weights);
        standing[k] *= LoopResponse.totalSize(response) / worstM2;
        for (int entry = 0; entry < length; entry++) {
          emphasis[k][entry] = standing[k] / (Math.abs(response[entry]) + worstM2 / length);
        }
      }
      weights = leastSquares(kernels, emphasis);
      best = worst(kernels, weights) < worst(kernels, best) ? weights : best;
    }
    return best;
  }

  private static double[] leastSquares(List<Kernel> kernels, double[][] emphasis) {
    double[][] normal = new double[PARTS][PARTS];
    double[] target = new double[PARTS];
    for (int k = 0; k < kernels.size(); k++) {
      Kernel kernel = kernels.get(k);
      for (int a = 0; a < PARTS; a++) {
        target[a] -= product(emphasis[k], kernel.parts[a], kernel.road);
        for (int b = 0; b <= a; b++) {
          normal[a][b] += product(emphasis[k], kernel.parts[a], kernel.parts[b]);
          normal[b][a] = normal[a][b];
        }
      }
    }
    // On the steps between neighbours, and from nothing at either end.
    double price = SMOOTHING * normal[0][0];
    for (int a = 0; a < PARTS; a++) {
      normal[a][a] += 2 * price;
      if (a > 0) {
        normal[a][a - 1] -= price;
        normal[a - 1][a] -= price;
      }
    }
    return new LUDecomposition(MatrixUtils.createRealMatrix(normal), 0)
        .getSolver()
        .solve(new ArrayRealVector(target))
        .toArray();
  }

  private static double product(double[] emphasis, double[] one, double[] other) {
    double total = 0;
    for (int entry = 0; entry < emphasis.length; entry++) {
      total += emphasis[entry] * one[entry] * other[entry];
    }
    return total;
  }
}
