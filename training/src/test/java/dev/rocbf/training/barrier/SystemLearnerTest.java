package dev.rocbf.training.barrier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.core.Progress;
import dev.rocbf.core.system.ControlSystem;
import dev.rocbf.core.system.SystemBarrier;
import dev.rocbf.core.system.SystemFilter;
import dev.rocbf.core.system.Term;
import dev.rocbf.core.system.TestSystems;
import dev.rocbf.core.system.Variable;
import dev.rocbf.core.system.internal.ParsedSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SystemLearnerTest {
  private static final double TICK_S = 0.01;

  @TempDir Path folder;

  private final Random random = new Random(1);

  /** A cart on a slope that it is told of, which must stay between two walls. */
  private static final class Cart implements ControlSystem {
    private final Variable place = new Variable("place", -3, 3);
    private final Variable speed = new Variable("speed", -3, 3);
    private final Variable push = new Variable("push", -2, 2);
    private final Variable slope = new Variable("slope", -0.3, 0.3);

    @Override
    public List<Variable> states() {
      return List.of(place, speed);
    }

    @Override
    public List<Variable> inputs() {
      return List.of(push);
    }

    @Override
    public List<Variable> signals() {
      return List.of(slope);
    }

    @Override
    public List<Term> dynamics() {
      return List.of(speed, push.minus(slope));
    }

    @Override
    public List<Term> safe() {
      return List.of(Term.of(4).minus(place.power(2)));
    }

    @Override
    public Errors errors() {
      return new Errors(
          Map.of("speed", 0.1), Map.of("speed", 0.1), Map.of("place", 0.03, "speed", 0.03));
    }
  }

  private Path demonstrations() throws IOException {
    StringBuilder text = new StringBuilder("episode,time_s,place,speed,slope,push\n");
    for (int episode = 0; episode < 150; episode++) {
      double place = random.nextDouble(-1.4, 1.4);
      double speed = random.nextDouble(-1.2, 1.2);
      double slope = random.nextDouble(-0.3, 0.3);
      for (int step = 0; step < 30; step++) {
        double push = Math.max(-2, Math.min(2, slope - 2 * place - 3 * speed));
        text.append(
            DoubleStream.of(episode, 0.05 * step, place, speed, slope, push)
                .mapToObj(Double::toString)
                .collect(Collectors.joining(",", "", "\n")));
        place += 0.05 * speed + 0.05 * 0.05 * (push - slope) / 2;
        speed += 0.05 * (push - slope);
      }
    }
    return Files.writeString(folder.resolve("cart.csv"), text);
  }

  @Test
  void aSystemInJavaIsProvedAndStaysInItsSetUnderHostileInputsAndErrors() throws IOException {
    LearnedSystemBarrier learned =
        SystemLearner.learn(
            new Cart(),
            List.of(demonstrations()),
            new SystemOptions(1, 0, TICK_S, List.of(16, 8), 1000, 10),
            Progress.NONE);
    assertThat(learned.barrier().proved()).isTrue();
    assertThat(learned.heldShare()).isGreaterThan(0.9);
    Path file = folder.resolve("barrier.json");
    learned.barrier().write(file);
    SystemFilter filter = new SystemFilter(SystemBarrier.read(file));
    double farthest = 0;
    for (int run = 0; run < 64; run++) {
      double[] x = {0, 0, 0};
      // Each bit of the run's number gives a sign, and now and then they all turn.
      for (int tick = 0, signs = run; tick < 600; tick++) {
        signs = random.nextInt(150) == 0 ? ~signs : signs;
        int bits = signs;
        double[] sign =
            IntStream.range(0, 6).mapToDouble(bit -> (bits >> bit & 1) * 2 - 1).toArray();
        double[] push = {2 * sign[0]};
        assertThat(
                filter.filter(
                    new double[] {x[0] + 0.03 * sign[1], x[1] + 0.03 * sign[2], 0.3 * sign[3]},
                    push))
            .isNotEqualTo(SystemFilter.Status.INFEASIBLE);
        double acceleration = push[0] * (1 + 0.1 * sign[4]) - 0.3 * sign[3] + 0.1 * sign[5];
        x[0] += TICK_S * (x[1] + TICK_S * acceleration / 2);
        x[1] += TICK_S * acceleration;
        assertThat(TestSystems.value(learned.barrier().function(), x)).isNotNegative();
        farthest = Math.max(farthest, Math.abs(x[0]));
      }
    }
    assertThat(farthest).isBetween(1.2, 2.0);
  }

  @Test
  void theLossGradientAgreesWithFiniteDifferences() {
    ParsedSystem plant = new ParsedSystem(new Cart());
    int missed = 0;
    for (int trial = 0; trial < 40; trial++) {
      TrainableNetwork network = new TrainableNetwork(TestSystems.random(random, 2, 2, 4, 3, 1));
      SystemHinge hinge = new SystemHinge(network, plant, 0.3);
      double[][] states = {
        random.doubles(3, -0.3, 0.3).toArray(), random.doubles(3, -0.3, 0.3).toArray()
      };
      SystemConstraint constraint =
          new SystemConstraint.Condition(
              states,
              Stream.of(states)
                  .map(plant.rates()::at)
                  .map(double[]::clone)
                  .toArray(double[][]::new),
              new double[] {random.nextDouble(-2, 2), 0});
      DoubleUnaryOperator miss =
          weight -> {
            hinge.clear();
            hinge.offer(constraint);
            hinge.evaluate();
            double amount = hinge.miss(constraint, weight, 1);
            hinge.accumulate();
            return amount;
          };
      missed += miss.applyAsDouble(1) > 0 ? 1 : 0;
      double[][] parameters = network.parameters();
      for (int row = 0; row < parameters.length; row++) {
        for (int i = 0; i < parameters[row].length; i++) {
          parameters[row][i] += 1e-6;
          double above = miss.applyAsDouble(0);
          parameters[row][i] -= 2e-6;
          double below = miss.applyAsDouble(0);
          parameters[row][i] += 1e-6;
          assertThat(network.gradient()[row][i]).isCloseTo((above - below) / 2e-6, within(1e-6));
        }
      }
    }
    assertThat(missed).isGreaterThan(5);
  }
}
