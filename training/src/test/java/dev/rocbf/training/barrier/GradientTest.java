package dev.rocbf.training.barrier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.core.barrier.Activation;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.Jet;
import dev.rocbf.core.barrier.Network;
import dev.rocbf.core.barrier.Specification;
import dev.rocbf.core.barrier.TestBarriers;
import dev.rocbf.core.model.Axes;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.model.Range;
import dev.rocbf.core.model.VehicleModel;
import dev.rocbf.training.perception.network.Backend;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nd4j.autodiff.samediff.SDVariable;
import org.nd4j.autodiff.samediff.SameDiff;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

class GradientTest {
  private static final double STEP = 1e-6;

  /** So large that every constraint is missed, which keeps the hinge away from its corner. */
  private static final double MARGIN = 100;

  private final Random random = new Random(1);

  @ParameterizedTest
  @CsvSource({"TANH, WINDOW", "TANH, LIPSCHITZ", "COSINE, WINDOW"})
  void theLossGradientAgreesWithFiniteDifferences(
      Activation activation, BarrierOptions.MarginForm form) {
    Specification specification =
        BarrierOptions.DEFAULT.with("margin.form", form).specification(VehicleModel.PAPER);
    LaneState x = TestBarriers.randomState(random);
    for (Constraint constraint :
        List.of(
            new Constraint.Level(x, 1, MARGIN),
            new Constraint.Level(x, -1, MARGIN),
            new Constraint.Demonstrated(x, -0.3, MARGIN),
            new Constraint.Steerable(x, new Range(0.2, 0.2), MARGIN))) {
      TrainableNetwork network = new TrainableNetwork(draw(activation).layers());
      Hinge hinge = new Hinge(network, specification, 0);
      miss(hinge, constraint, 0.5, 3);
      double[][] gradient = network.gradient();
      double[][] parameters = network.parameters();
      for (int row = 0; row < parameters.length; row++) {
        for (int i = 0; i < parameters[row].length; i++) {
          parameters[row][i] += STEP;
          double above = miss(hinge, constraint, 0, 0);
          parameters[row][i] -= 2 * STEP;
          double below = miss(hinge, constraint, 0, 0);
          parameters[row][i] += STEP;
          assertThat(gradient[row][i]).isCloseTo(1.5 * (above - below) / (2 * STEP), within(1e-6));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"TANH, false", "TANH, true", "COSINE, true"})
  void aFamilyOfSeveralBatchesHasTheGradientOfItsLoss(Activation activation, boolean mixed) {
    List<Constraint> constraints = new ArrayList<>();
    for (int i = 0; i < 2 * Products.CAPACITY + 3; i++) {
      LaneState x = TestBarriers.randomState(random);
      double margin = random.nextBoolean() ? MARGIN : -MARGIN;
      constraints.add(
          switch (mixed ? i % 3 : 0) {
            case 0 -> new Constraint.Level(x, 1, margin);
            case 1 -> new Constraint.Demonstrated(x, 0.3, margin);
            default -> new Constraint.Steerable(x, new Range(-0.2, -0.2), margin);
          });
    }
    Network start =
        TestBarriers.randomNetwork(
            activation,
            random,
            activation == Activation.TANH ? new int[] {7, 5, 9} : new int[] {11});
    TrainableNetwork network = new TrainableNetwork(start.layers());
    Hinge hinge = new Hinge(network, BarrierOptions.DEFAULT.specification(VehicleModel.PAPER), 0);
    BarrierOptions.Solver everyPoint = new BarrierOptions.Solver(1, 0, 1, 1, 0, 0, true);
    DoubleSupplier loss =
        () ->
            new Family<Constraint>(1, 1)
                .add(constraints.stream())
                .visit(hinge, everyPoint, new SplittableRandom(1));

    assertThat(loss.getAsDouble()).isGreaterThan(MARGIN / 3);
    double[][] gradient =
        Stream.of(network.gradient()).map(double[]::clone).toArray(double[][]::new);
    double[][] parameters = network.parameters();
    for (int row = 0; row < parameters.length; row++) {
      for (int i = 0; i < parameters[row].length; i++) {
        parameters[row][i] += STEP;
        double above = loss.getAsDouble();
        parameters[row][i] -= 2 * STEP;
        double below = loss.getAsDouble();
        parameters[row][i] += STEP;
        assertThat(gradient[row][i]).isCloseTo((above - below) / (2 * STEP), within(1e-6));
      }
    }
  }

  @Test
  void aSnapshotIsTheSameFunctionThoughAnAxisIsUnused() {
    Network drawn = draw(Activation.TANH);
    Network start =
        new Network(
            Activation.TANH,
            drawn.offset(),
            new Axes(0.3, 0, 1, 2),
            drawn.weights(),
            drawn.biases());
    TrainableNetwork network = new TrainableNetwork(start.layers());
    LaneState state = TestBarriers.randomState(random);
    network.add(TestBarriers.vector(state));
    network.evaluate(false);
    double[] x = TestBarriers.vector(state);
    assertThat(network.value(0)).isCloseTo(TestBarriers.value(start, x), within(1e-13));
    assertThat(TestBarriers.value(new Network(network.snapshot()), x))
        .isCloseTo(TestBarriers.value(start, x), within(1e-13));
  }

  @Test
  void theConditionThatIsTrainedIsThePapers() {
    Specification specification =
        BarrierOptions.DEFAULT
            .withEstimationErrorM(0)
            .specification(TestBarriers.sample().specification().model());
    for (int trial = 0; trial < 50; trial++) {
      Network network = draw(Activation.TANH);
      LaneState x = TestBarriers.randomState(random);
      double u = random.nextDouble(-1, 1);
      double miss =
          miss(
              new Hinge(new TrainableNetwork(network.layers()), specification, 0),
              new Constraint.Demonstrated(x, u, MARGIN),
              0,
              0);
      assertThat(MARGIN - miss)
          .isCloseTo(
              TestBarriers.condition(new Barrier(specification, network), x).applyAsDouble(u),
              within(1e-7));
    }
  }

  @Test
  void withFourierFeaturesTheLossIsConvexInTheTrainedWeights() {
    TrainableNetwork network = new TrainableNetwork(draw(Activation.COSINE).layers());
    Hinge hinge = new Hinge(network, BarrierOptions.DEFAULT.specification(VehicleModel.PAPER), 0);
    assertThat(network.parameters().length).isOne();
    double[] weights = network.parameters()[0];
    for (int trial = 0; trial < 500; trial++) {
      Constraint constraint =
          new Constraint.Demonstrated(
              TestBarriers.randomState(random), random.nextDouble(-1, 1), 0.01);
      double[] from = random.doubles(weights.length, -1, 1).toArray();
      double[] to = random.doubles(weights.length, -1, 1).toArray();
      DoubleUnaryOperator loss =
          share -> {
            Arrays.setAll(weights, i -> from[i] + share * (to[i] - from[i]));
            return miss(hinge, constraint, 0, 0);
          };
      assertThat(loss.applyAsDouble(0.5))
          .isLessThanOrEqualTo((loss.applyAsDouble(0) + loss.applyAsDouble(1)) / 2 + 1e-12);
    }
  }

  @Test
  void slopesAndWeightGradientsAgreeWithSameDiff() {
    Backend.start(1);
    Network network = TestBarriers.randomNetwork(Activation.TANH, random, 32, 16);
    LaneState state = TestBarriers.randomState(random);
    double[] x = TestBarriers.vector(state);
    double[] direction = random.doubles(4, -1, 1).toArray();

    Map<String, INDArray> ofValue = sameDiffGradients(network, x, 1, new double[4]);
    Jet jet = new Jet(network).at(x[0], x[1], x[2], x[3]);
    assertThat(IntStream.range(0, 4).mapToDouble(jet::slope).toArray())
        .containsExactly(Objects.requireNonNull(ofValue.get("x")).toDoubleVector(), within(1e-12));

    Map<String, INDArray> ofMix = sameDiffGradients(network, x, 0.7, direction);
    TrainableNetwork trainable = new TrainableNetwork(network.layers());
    trainable.add(TestBarriers.vector(state));
    trainable.evaluate(true);
    trainable.weigh(0, 0.7, direction);
    trainable.accumulate();
    int row = 0;
    for (int layer = 0; layer < network.depth(); layer++) {
      INDArray expected = Nd4j.hstack(ofMix.get("w" + layer), ofMix.get("b" + layer));
      for (int unit = 0; unit < expected.rows(); unit++) {
        assertThat(trainable.gradient()[row++])
            .containsExactly(expected.getRow(unit).toDoubleVector(), within(1e-12));
      }
    }
  }

  /**
   * The gradients of {@code onValue h + direction . grad h}, with the tangent as part of the graph.
   */
  private static Map<String, INDArray> sameDiffGradients(
      Network network, double[] x, double onValue, double[] direction) {
    SameDiff graph = SameDiff.create();
    List<String> names = new ArrayList<>(List.of("x"));
    SDVariable scale = graph.constant(column(network.scale().toArray()));
    SDVariable value =
        graph
            .var("x", column(x))
            .sub(graph.constant(column(network.offset().toArray())))
            .mul(scale);
    SDVariable tangent = graph.constant(column(direction)).mul(scale);
    for (int layer = 0; layer < network.depth(); layer++) {
      SDVariable weights = graph.var("w" + layer, Nd4j.createFromArray(network.weights()[layer]));
      value = weights.mmul(value).add(graph.var("b" + layer, column(network.biases()[layer])));
      tangent = weights.mmul(tangent);
      if (layer + 1 < network.depth()) {
        value = graph.math().tanh(value);
        tangent = tangent.mul(value.mul(value).rsub(1));
      }
      names.addAll(List.of("w" + layer, "b" + layer));
    }
    value.mul(onValue).add(tangent).sum().markAsLoss();
    return graph.calculateGradients(Map.of(), names);
  }

  private static double miss(Hinge hinge, Constraint constraint, double weight, double dual) {
    hinge.clear();
    hinge.offer(constraint);
    hinge.evaluate();
    double miss = hinge.miss(constraint, weight, dual);
    hinge.accumulate();
    return miss;
  }

  private static INDArray column(double[] values) {
    return Nd4j.createFromArray(values).reshape(values.length, 1);
  }

  private Network draw(Activation activation) {
    return activation == Activation.TANH
        ? TestBarriers.randomNetwork(activation, random, 6, 4)
        : TestBarriers.randomNetwork(activation, random, 12);
  }
}
