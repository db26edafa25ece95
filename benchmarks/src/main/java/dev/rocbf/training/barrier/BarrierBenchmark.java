package dev.rocbf.training.barrier;

import dev.rocbf.benchmarks.Work;
import dev.rocbf.core.Progress;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.Network;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The paper's three families of constraints, trained from the case's barrier file. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@Warmup(iterations = 8)
@Measurement(iterations = 5)
public class BarrierBenchmark {
  private static final BarrierOptions.Solver SOLVER =
      new BarrierOptions.Solver(2000, 128, 0.005, 0.05, 1e-6, 1e-3, true);

  private final Barrier start = Barrier.read(Path.of(Work.caseName()));
  private final List<double[]> points = Work.rows("families", 6);
  private final int size = points.size() / 3;

  /** Every step of the solver. */
  @Benchmark
  public Network train() {
    TrainableNetwork network = new TrainableNetwork(start.function().layers());
    List<Family<Constraint>> families =
        List.of(
            new Family<Constraint>(1, 1)
                .add(family(0).map(row -> new Constraint.Level(Work.state(row), 1, 0.05))),
            new Family<Constraint>(10, 1)
                .add(family(1).map(row -> new Constraint.Level(Work.state(row), -1, 0.05))),
            new Family<Constraint>(5, 1)
                .add(
                    family(2)
                        .map(row -> new Constraint.Demonstrated(Work.state(row), row[5], 0.01))));
    try (Progress.Task task = Progress.NONE.start("training", SOLVER.steps())) {
      new PrimalDual<>(
              network, new Hinge(network, start.specification(), SOLVER.gradientPenalty()), SOLVER)
          .run(families, SOLVER.steps(), SOLVER.learningRate(), new SplittableRandom(1), task);
    }
    return new Network(network.snapshot());
  }

  private Stream<double[]> family(int index) {
    return points.subList(index * size, (index + 1) * size).stream();
  }

  /** Writes the batches that were drawn, and the trained h at the safe points. */
  @TearDown
  public void report() {
    SplittableRandom random = new SplittableRandom(1);
    Work.write(
        "batches",
        IntStream.range(0, SOLVER.steps() * 3 * SOLVER.batch())
            .mapToDouble(draw -> random.nextInt(size))
            .toArray());
    Barrier trained = new Barrier(start.specification(), train());
    Work.write("trained-values", family(0).map(Work::state).mapToDouble(trained::value).toArray());
  }
}
