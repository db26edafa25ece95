package dev.rocbf.training.perception.network;

import dev.rocbf.benchmarks.Work;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One batch through a ResNet18 with the case's number of stem channels. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
// On one core the JIT takes half a minute to finish with DL4J.
@Warmup(iterations = 18, time = 2)
@Measurement(iterations = 5, time = 1)
public class NetworkBenchmark {
  private final ResNet18 network = Work.sharedNetwork(Integer.parseInt(Work.caseName()));
  private final Optimiser optimiser = new Optimiser(network);
  private final float[] images = floats("images");
  private final float[] labels = floats("labels");
  private int steps;

  /** Writes the loss of the untrained network. */
  public NetworkBenchmark() {
    Work.write("first-loss", network.computeGradients(images, labels));
  }

  /** Forwards and backwards. */
  @Benchmark
  public double gradients() {
    return network.computeGradients(images, labels);
  }

  /** The same, and the update of the weights. */
  @Benchmark
  public double step() {
    return optimiser.step(images, labels, 0.01, steps++);
  }

  private static float[] floats(String name) {
    double[] values = Work.read(name);
    float[] floats = new float[values.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) values[i];
    }
    return floats;
  }
}
