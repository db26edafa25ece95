package dev.rocbf.benchmarks;

import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.GuardedFilter;
import dev.rocbf.core.model.EstimateBounds;
import dev.rocbf.core.model.LaneAhead;
import dev.rocbf.core.model.LaneState;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The filter and its guard on {@link FilterBenchmark}'s states, each in a bend of its own. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
public class GuardedFilterBenchmark {
  private final Barrier barrier = Barrier.read(Path.of(Work.caseName()));
  private final GuardedFilter filter = new GuardedFilter(barrier, 0.05);
  private final EstimateBounds bounds = new EstimateBounds(barrier.estimationErrorM(), 0.005, 0);
  private final double[][] cases = Work.rows("filter-cases", 6).toArray(double[][]::new);
  private final LaneState[] states = Stream.of(cases).map(Work::state).toArray(LaneState[]::new);
  private final LaneAhead[] lanes =
      Stream.of(states)
          .map(state -> LaneAhead.unchanging(state.curvaturePerM(), 0.85))
          .toArray(LaneAhead[]::new);
  private int next;

  /** The barrier, the law, the reference cars and the bound, which every state starts afresh. */
  @Benchmark
  public double step() {
    int index = next;
    next = (next + 1) % states.length;
    LaneState state = states[index];
    return filter.steer(state, state.pathYawRateRadps(), bounds, lanes[index], cases[index][5]);
  }
}
