package dev.rocbf.core.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.barrier.Activation;
import dev.rocbf.core.barrier.Network;
import dev.rocbf.core.barrier.RobustCondition;
import dev.rocbf.core.barrier.Specification;
import dev.rocbf.core.barrier.TestBarriers;
import dev.rocbf.core.barrier.internal.PerceptronJet;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.model.ErrorBounds;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.system.internal.ParsedSystem;
import dev.rocbf.core.system.internal.PointConditions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SystemFilterTest {
  @TempDir Path folder;

  private final SystemBarrier barrier =
      new SystemBarrier(TestSystems.unstable(), TestSystems.bump(0.6), 2, 0);

  @Test
  void itGivesTheGreatestInputThatTheWindowsEdgeAllows() {
    SystemFilter filter = new SystemFilter(barrier);
    double[] input = {0.2};
    assertThat(filter.filter(new double[] {0}, input)).isEqualTo(SystemFilter.Status.PASSED);
    assertThat(input).containsExactly(0.2);
    input[0] = 1;
    assertThat(filter.filter(new double[] {0.5}, input)).isEqualTo(SystemFilter.Status.CORRECTED);
    // At x = 0.55: h' (x + u + 0.1 + 0.1 |u|) + 2 h = 0, with u below zero.
    double[] edge = {0.55};
    double exact =
        (-2
                    * TestSystems.value(barrier.function(), edge)
                    / TestSystems.slope(barrier.function(), edge, 0)
                - 0.65)
            / 0.9;
    assertThat(input[0]).isBetween(exact - 0.06, exact);
  }

  @Test
  void outsideTheSetItLeadsBackAndWithoutAStateItOnlyLimits() {
    SystemFilter filter = new SystemFilter(barrier);
    for (double x : new double[] {0.75, 1.4, 3}) {
      double[] input = {Double.POSITIVE_INFINITY};
      assertThat(filter.filter(new double[] {x}, input)).isEqualTo(SystemFilter.Status.INFEASIBLE);
      assertThat(input).containsExactly(-1);
      assertThat(filter.inSet(new double[] {x})).isFalse();
    }
    double[] input = {5};
    assertThat(filter.filter(new double[] {Double.NaN}, input))
        .isEqualTo(SystemFilter.Status.INVALID_STATE);
    assertThat(input).containsExactly(1);
    input[0] = Double.NaN;
    assertThat(filter.filter(new double[] {0}, input)).isEqualTo(SystemFilter.Status.CORRECTED);
    assertThat(input).containsExactly(0);
  }

  @Test
  void aFileKeepsItsProofThroughSortingAndLosesItToAnyChange() throws IOException {
    Path file = folder.resolve("barrier.json");
    SystemBarrier stored =
        SystemBarrier.read(SharedData.projectFile("core/src/test/resources/system-barrier-1.json"));
    assertThat(stored.proved()).isTrue();
    stored.write(file);
    ObjectNode tree = (ObjectNode) Json.read(file);
    ObjectNode states = (ObjectNode) tree.at("/system/state");
    states.set("angle", states.remove("angle"));
    Json.write(file, tree);
    assertThat(SystemBarrier.read(file).proved()).isTrue();
    assertThat(SystemBarrier.read(file).system().states())
        .extracting(Variable::name)
        .containsExactly("angle", "rate");
    String text = Files.readString(file);
    Files.writeString(file, text.replace("9.81", "9.82"));
    assertThat(SystemBarrier.read(file).proved()).isFalse();
    Json.write(file, tree.without("tick_s"));
    assertThatThrownBy(() -> SystemBarrier.read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("tick_s");
  }

  @Test
  void theLanesHandWrittenConditionIsThatOfItsSystem() {
    Random random = new Random(1);
    Specification sample = TestBarriers.sample().specification();
    Specification exact =
        new Specification(
            sample.limit(),
            sample.holds(),
            sample.envelope(),
            sample.model().withErrors(ErrorBounds.NONE),
            sample.estimation(),
            1.5,
            1,
            0);
    ParsedSystem plant = new ParsedSystem(exact.system());
    for (int trial = 0; trial < 50; trial++) {
      Network network = TestBarriers.randomNetwork(Activation.TANH, random, 6, 4);
      double[] x = plant.domain.draw(new SplittableRandom(trial));
      PerceptronJet jet = new PerceptronJet(network.layers());
      PointConditions general = new PointConditions(plant, 1.5, 1);
      general.add(jet.at(x), jet.gradient(), plant.rates().at(x));
      double u = random.nextDouble(-1, 1);
      assertThat(
              new RobustCondition(exact, network)
                  .at(new LaneState(x[0], x[1], x[2], x[3], x[4]), 0)
                  .margin(u))
          .isCloseTo(general.at(0, u, 0), within(1e-10));
    }
  }
}
