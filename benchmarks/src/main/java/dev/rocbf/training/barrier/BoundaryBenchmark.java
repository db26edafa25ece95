package dev.rocbf.training.barrier;

import dev.rocbf.benchmarks.Work;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Reverse nearest-neighbour counts, the building of the tree included. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@Warmup(iterations = 1, time = 2)
@Measurement(iterations = 3, time = 1)
public class BoundaryBenchmark {
  private final List<double[]> points = Work.rows("points", 4);
  private int[] counts = new int[0];

  /** Counts with the paper's k. */
  @Benchmark
  public void count() {
    counts = BoundaryDetection.reverseNeighbourCounts(points, 200);
  }

  /** Writes the counts. */
  @TearDown
  public void report() {
    Work.write("counts", IntStream.of(counts).asDoubleStream().toArray());
  }
}
