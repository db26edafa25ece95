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
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * Chooses the law of one speed under which the body strays least, on the worst road, with the worst
 * error, for the worst of the cars at the corners of the tolerances.
 */
final class LawDesign {
  private static final double GAIN_TOLERANCE = 0.1;

  /** Mass and grip that are each a tenth off, in opposite ways. */
  private static final double SLIP_FACTOR = 1.1 / 0.9;

  private static final int MOST_DELAY_TICKS = 2;

  /** The estimation error and leeway, together, that the law is chosen for. */
  private static final double USUAL_OFFSET_M = 0.3;

  /** Errors in heading and yaw rate that it should bear, which keep their feedback moderate. */
  private static final double USUAL_HEADING_ERROR_RAD = 0.005;

  private static final double USUAL_YAW_RATE_ERROR_RADPS = 0.01;

  /** As a town's junctions have, and about the sharpest that leaves a car room. */
  private static final double SHARPEST_PER_M = 0.1;

  /** The feedback on c is no stiffer than either, or a jump in the estimate would jerk the car. */
  private static final double STIFFEST_PER_M2 = 0.11;

  private static final double STIFFEST_PER_S2 = 4.5;

  private static final double SHORTEST_REACH_M = 8;
  private static final double REACH_S = 1.5;
  private static final int PARTS = 16;

  /** Responses are followed for the longer of these, by when they have died away. */
  private static final double MEMORY_S = 6;

  private static final double MEMORY_M = 30;

  /** The price of a jagged feed-forward, as a share of a part's own weight in the fit. */
  private static final double SMOOTHING = 5e-3;

  private static final int SEARCH_STEPS = 25;
  private static final int REWEIGHTINGS = 8;

  private final Drives body;
  private final SingleTrack car;
  private final double speedMps;
  private final double sharpestPerM;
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

  LawDesign(SingleTrack car, Drives body, double speedMps, double lateralMps2) {
    this.car = car;
    this.body = body;
    this.speedMps = speedMps;
    sharpestPerM = Math.min(SHARPEST_PER_M, lateralMps2 / (speedMps * speedMps));
    reachM = Math.max(Math.max(SHORTEST_REACH_M, 2 * body.noseM()), REACH_S * speedMps);
    ticks = (int) (Math.max(MEMORY_S, MEMORY_M / speedMps) / LoopResponse.TICK_S);
    for (int delay : new int[] {0, MOST_DELAY_TICKS}) {
      for (double gain : new double[] {1 - GAIN_TOLERANCE, 1 + GAIN_TOLERANCE}) {
        for (double slip : new double[] {1 / SLIP_FACTOR, SLIP_FACTOR}) {
          plants.add(new Plant(varied(gain, slip), delay));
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

  /** How far a law lets the body stray, in the conditions that it is chosen for. */
  double strayM(Guard.Law law) {
    double sensedM =
        (USUAL_HEADING_ERROR_RAD * law.headingPerRad()
                + USUAL_YAW_RATE_ERROR_RADPS * Math.abs(law.yawRateS()))
            / law.crossTrackPerM();
    return (USUAL_OFFSET_M + sensedM) * law.offsetGain() + sharpestPerM * law.bendGainM2();
  }

  Guard.Law best() {
    double[] point =
        new SimplexOptimizer(new SimpleValueChecker(1e-3, 1e-4, SEARCH_STEPS))
            .optimize(
                MaxEval.unlimited(),
                new ObjectiveFunction(at -> Math.log(strayM(lawOf(feedbackAt(at), 1)))),
                GoalType.MINIMIZE,
                new InitialGuess(new double[] {-0.05, 0, 0.3}),
                new NelderMeadSimplex(new double[] {-0.2, 0.15, 0.3}))
            .getPoint();
    return lawOf(feedbackAt(point), REWEIGHTINGS);
  }

  /** At zero: the stiffest feedback, critically damped for a car with no lag. */
  private Feedback feedbackAt(double[] point) {
    double steerM = car.steerPerCurvatureM(speedMps);
    double perM2 =
        Math.min(STIFFEST_PER_M2, STIFFEST_PER_S2 / (speedMps * speedMps))
            * Math.exp(-Math.abs(point[0]));
    double perRad = steerM * 2 * Math.sqrt(perM2) * Math.exp(point[1]);
    double lagS = LoopResponse.TICK_S + car.steeringLagS() + car.frontSlipS2PerM() * speedMps;
    return new Feedback(steerM * perM2, perRad, perRad * lagS * point[2]);
  }

  private Guard.Law lawOf(Feedback feedback, int fits) {
    List<Kernel> kernels = new ArrayList<>();
    double offsetGain = 0;
    for (Plant plant : plants) {
      LoopResponse loop = new LoopResponse(plant, feedback, speedMps, ticks);
      for (double aheadM : new double[] {body.noseM(), body.noseM() / 4, -body.tailM()}) {
        kernels.add(new Kernel(loop.toRoad(aheadM, reachM), loop.toParts(aheadM, reachM, PARTS)));
        offsetGain = Math.max(offsetGain, LoopResponse.totalSize(loop.toSteering(aheadM)));
      }
    }
    double[] weights = feedForward(kernels, fits);
    return new Guard.Law(
        speedMps,
        feedback.crossTrackPerM(),
        feedback.headingPerRad(),
        feedback.yawRateS(),
        reachM,
        DoubleStream.of(weights).boxed().toList(),
        offsetGain * feedback.crossTrackPerM(),
        worst(kernels, weights));
  }

  private static double worst(List<Kernel> kernels, double[] weights) {
    return kernels.stream()
        .mapToDouble(kernel -> LoopResponse.totalSize(kernel.under(weights)))
        .max()
        .orElseThrow();
  }

  /** Least squares, reweighted towards the least greatest sum of sizes (Lawson's method). */
  private static double[] feedForward(List<Kernel> kernels, int fits) {
    int length = kernels.get(0).road.length;
    double[][] emphasis = new double[kernels.size()][length];
    Arrays.stream(emphasis).forEach(row -> Arrays.fill(row, 1));
    double[] standing = new double[kernels.size()];
    Arrays.fill(standing, 1);
    double[] best = leastSquares(kernels, emphasis);
    double[] weights = best;
    for (int fit = 1; fit < fits; fit++) {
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
