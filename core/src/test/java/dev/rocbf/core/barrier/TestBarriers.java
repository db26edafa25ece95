package dev.rocbf.core.barrier;

import dev.rocbf.core.SharedData;
import dev.rocbf.core.model.Axes;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.model.SpeedModel;
import dev.rocbf.core.model.VehicleModel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Barriers for tests, and the robust condition worked out without the code under test. */
public final class TestBarriers {
  private static final double STEP = 1e-5;

  private TestBarriers() {}

  /** The committed sample of the file format: a small network, proved for dX = 0.1 m. */
  public static Path sampleFile() {
    return SharedData.projectFile("core/src/test/resources/dev/rocbf/core/barrier/barrier-v1.json");
  }

  public static Barrier sample() {
    return Barrier.read(sampleFile());
  }

  public static Barrier bundled() {
    return Barrier.read(SharedData.projectFile("models/barrier.json"));
  }

  /** A network of all four states with these hidden widths. */
  public static Network randomNetwork(Activation activation, Random random, int... hidden) {
    double[][][] weights = new double[hidden.length + 1][][];
    double[][] biases = new double[hidden.length + 1][];
    for (int layer = 0; layer <= hidden.length; layer++) {
      int inputs = layer == 0 ? Axes.COUNT : hidden[layer - 1];
      int outputs = layer == hidden.length ? 1 : hidden[layer];
      weights[layer] = new double[outputs][];
      Arrays.setAll(
          weights[layer],
          unit -> random.doubles(inputs, -1.5, 1.5).map(w -> w / Math.sqrt(inputs)).toArray());
      biases[layer] = random.doubles(outputs, -1, 1).toArray();
    }
    return new Network(
        activation, new Axes(5, -11, 0.1, -0.05), new Axes(0.3, 0.05, 1.2, 1.7), weights, biases);
  }

  /** A state of the default envelope, within the default limit. */
  public static LaneState randomState(Random random) {
    return new LaneState(
        random.nextDouble(3, 7),
        random.nextDouble(-22, 0),
        random.nextDouble(-0.85, 0.85),
        random.nextDouble(-0.6, 0.6),
        random.nextDouble(-0.08, 0.08));
  }

  public static Specification with(
      Specification s, VehicleModel model, double maxSteerTan, double previewS) {
    return new Specification(
        s.limit(),
        s.holds(),
        s.envelope(),
        model,
        s.estimation(),
        s.alpha(),
        maxSteerTan,
        previewS);
  }

  public static double[] vector(LaneState x) {
    return new double[] {x.speedMps(), x.speedIntegral(), x.crossTrackM(), x.headingErrorRad()};
  }

  /** h, as the format's description has it. */
  public static double value(Network network, double[] state) {
    double[] offset = network.offset().toArray();
    double[] scale = network.scale().toArray();
    double[][][] weights = network.weights();
    double[][] biases = network.biases();
    double[] in =
        IntStream.range(0, 4).mapToDouble(i -> (state[i] - offset[i]) * scale[i]).toArray();
    for (int layer = 0; layer < weights.length; layer++) {
      double[] out = biases[layer];
      for (int unit = 0; unit < out.length; unit++) {
        for (int i = 0; i < in.length; i++) {
          out[unit] += weights[layer][unit][i] * in[i];
        }
        if (layer + 1 < weights.length) {
          out[unit] =
              network.activation() == Activation.TANH ? Math.tanh(out[unit]) : Math.cos(out[unit]);
        }
      }
      in = out;
    }
    return in[0];
  }

  /** The gradient of h by central differences. */
  public static double[] gradient(Network network, double[] state) {
    double[] slopes = new double[Axes.COUNT];
    for (int axis = 0; axis < Axes.COUNT; axis++) {
      double[] above = state.clone();
      double[] below = state.clone();
      above[axis] += STEP;
      below[axis] -= STEP;
      slopes[axis] = (value(network, above) - value(network, below)) / (2 * STEP);
    }
    return slopes;
  }

  /** The paper's B at a known state, as a function of the input. */
  public static DoubleUnaryOperator condition(Barrier barrier, LaneState x) {
    VehicleModel model = barrier.specification().model();
    SpeedModel speed = model.speed();
    double v = x.speedMps();
    double h = value(barrier.function(), vector(x));
    double[] g = gradient(barrier.function(), vector(x));
    double referenceMps = model.errors().referenceSpeedMps();
    double scale = referenceMps == 0 ? 1 : v / referenceMps;
    double driftLoss = scale * norm(g, model.errors().drift().toArray());
    double inputLoss = scale * norm(g, model.errors().input().toArray());
    return u ->
        g[0]
                * (speed.linear() * v
                    + speed.quadratic() * v * v
                    + speed.integral() * x.speedIntegral()
                    + speed.constant())
            + g[1] * (3.6 * v - speed.targetKmh())
            + g[2] * v * Math.sin(x.headingErrorRad())
            + g[3] * v * (model.curvaturePerSteer() * u - x.curvaturePerM())
            + barrier.specification().alpha() * h
            - driftLoss
            - inputLoss * Math.abs(u);
  }

  private static double norm(double[] slopes, double[] weights) {
    return Math.sqrt(
        IntStream.range(0, 4).mapToDouble(i -> Math.pow(slopes[i] * weights[i], 2)).sum());
  }
}
