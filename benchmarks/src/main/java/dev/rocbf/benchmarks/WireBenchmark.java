package dev.rocbf.benchmarks;

import dev.rocbf.bridge.Control;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.client.CarlaBridge;
import dev.rocbf.bridge.client.ServerAddress;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.simulator.StandInOptions;
import java.util.Objects;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The CARLA client against the stand-in server on the case's port. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
@Warmup(iterations = 5, time = 2)
@Measurement(iterations = 5, time = 2)
public class WireBenchmark {
  private final CarlaBridge bridge =
      CarlaBridge.connect(
          new ServerAddress("127.0.0.1", Integer.parseInt(Work.caseName())),
          Work.straight(new CameraSpec(800, 600, 120, 1.8, 0, 1.5, -25)));

  /** Places the car. */
  public WireBenchmark() {
    bridge.reset(Work.atRest());
  }

  /** A control, a tick, its snapshot and its frame. */
  @Benchmark
  public Observation tick() {
    return bridge.step(new Control(0, 0, 1));
  }

  /** Writes a frame, and where the official client must put the car to see the same. */
  @TearDown
  public void report() {
    byte[] bgra = Objects.requireNonNull(tick().frame()).bgra();
    Work.write(
        "pixels",
        IntStream.range(0, bgra.length).mapToDouble(i -> Byte.toUnsignedInt(bgra[i])).toArray());
    Work.write("origin-ahead", StandInOptions.DEFAULT.car().rearAxleM());
    bridge.close();
  }
}
