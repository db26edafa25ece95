package dev.rocbf.benchmarks;

import dev.rocbf.core.system.SystemBarrier;
import dev.rocbf.core.system.SystemFilter;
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

/** The filter of the case's barrier file, which has two states and one input. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
public class SystemFilterBenchmark {
  private final SystemFilter filter =
      new SystemFilter(SystemBarrier.read(Path.of(Work.caseName())));
  private final double[][] cases = Work.rows("system-cases", 3).toArray(double[][]::new);
  private final double[] state = new double[2];
  private final double[] input = new double[1];
  private int next;

  /** Enclosures over the estimate's window, and the nearest input. */
  @Benchmark
  public double step() {
    System.arraycopy(cases[next], 0, state, 0, 2);
    input[0] = cases[next][2];
    next = (next + 1) % cases.length;
    filter.filter(state, input);
    return input[0];
  }

  /** Writes every case's input. */
  @TearDown
  public void report() {
    next = 0;
    Work.write("system-inputs", Stream.of(cases).mapToDouble(each -> step()).toArray());
  }
}
