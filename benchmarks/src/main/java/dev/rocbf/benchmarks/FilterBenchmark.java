package dev.rocbf.benchmarks;

import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.SafetyFilter;
import dev.rocbf.core.model.LaneState;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The filter of the case's barrier file, on one state after another. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
public class FilterBenchmark {
  private final Barrier barrier = Barrier.read(Path.of(Work.caseName()));
  private final SafetyFilter filter = new SafetyFilter(barrier, 0.05);
  private final double[][] cases = Work.rows("filter-cases", 6).toArray(double[][]::new);
  private final LaneState[] states = Stream.of(cases).map(Work::state).toArray(LaneState[]::new);
  private int next;

  /** Barrier, gradient, estimation window and solution. */
  @Benchmark
  public double step() {
    int index = next;
    next = (next + 1) % states.length;
    return filter.steer(states[index], barrier.estimationErrorM(), cases[index][5]);
  }

  /** Writes every case's steering. */
  @TearDown
  public void report() {
    next = 0;
    Work.write("filter-steering", Stream.of(states).mapToDouble(state -> step()).toArray());
  }
}
