package dev.rocbf.benchmarks;

import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.barrier.GuardedFilter;
import dev.rocbf.core.barrier.ProofCoverage;
import dev.rocbf.core.barrier.internal.Motion;
import dev.rocbf.core.model.EstimateBounds;
import dev.rocbf.core.model.LaneAhead;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.model.SingleTrack;
import java.nio.file.Path;
import java.util.Objects;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The filter and its guard, on the states of a drive through a bend against hostile steering.
 * Unrelated states would end the claim, and with it a part of the work.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
public class GuardedFilterBenchmark {
  private static final int TICKS = 400;
  private static final double SPEED_MPS = 6;
  private static final double CURVATURE_PER_M = 0.02;
  private static final EstimateBounds BOUNDS = new EstimateBounds(0.1, 0.005, 0);
  private static final LaneAhead BEND = LaneAhead.unchanging(CURVATURE_PER_M, 0.85);

  private final Barrier barrier = Barrier.read(Path.of(Work.caseName()));
  private final GuardedFilter filter = new GuardedFilter(barrier, Guard.TICK_S);
  private final LaneState[] states = new LaneState[TICKS];
  private final double[] yawRatesRadps = new double[TICKS];
  private int next;

  /** Drives once, for the states that {@link #step} repeats. */
  public GuardedFilterBenchmark() {
    SingleTrack model = Objects.requireNonNull(barrier.guard()).car();
    Motion car = new Motion(model);
    for (int tick = 0; tick < TICKS; tick++) {
      states[tick] =
          new LaneState(SPEED_MPS, -15, car.crossTrackM, car.headingRad, CURVATURE_PER_M);
      yawRatesRadps[tick] = car.yawRateRadps;
      car.advance(model.steeringGain() * step(), SPEED_MPS, CURVATURE_PER_M, Guard.TICK_S);
    }
    if (filter.coverage() != ProofCoverage.PROVED) {
      throw new IllegalStateException("the drive lost its claim: " + filter.coverage());
    }
  }

  /** The barrier, both predictions and the bound. */
  @Benchmark
  public double step() {
    int tick = next;
    next = (next + 1) % TICKS;
    if (tick == 0) {
      filter.resumeFrom(0);
    }
    return filter.steer(states[tick], yawRatesRadps[tick], BOUNDS, BEND, 1 - 2 * (tick / 50 % 2));
  }
}
