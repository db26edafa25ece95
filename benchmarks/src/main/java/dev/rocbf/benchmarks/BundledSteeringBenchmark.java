package dev.rocbf.benchmarks;

import dev.rocbf.bridge.Bridge;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.SafetyFilter;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.perception.Measurement;
import dev.rocbf.perception.NetworkEstimator;
import dev.rocbf.perception.PerceptionModel;
import dev.rocbf.simulator.StandInBridge;
import dev.rocbf.simulator.StandInOptions;
import java.util.Objects;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** A frame of 640 by 380 pixels through the bundled network and filter. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
@Warmup(iterations = 5, time = 2)
@org.openjdk.jmh.annotations.Measurement(iterations = 10, time = 2)
public class BundledSteeringBenchmark {
  private static final CameraSpec CAMERA = new CameraSpec(640, 380, 90, 3, 0, 1.7, 0);

  private final SafetyFilter filter =
      new SafetyFilter(Barrier.read(Work.projectFile("models/barrier.json")), 0.05);
  private final NetworkEstimator estimator =
      PerceptionModel.read(Work.projectFile("models/perception")).open().through(CAMERA);
  private final Frame frame;

  /** Renders the frame. */
  public BundledSteeringBenchmark() {
    try (Bridge bridge = new StandInBridge(Work.straight(CAMERA), StandInOptions.DEFAULT)) {
      frame = Objects.requireNonNull(bridge.reset(Work.atRest()).frame());
    }
  }

  /** The check of the exposure, preprocessing, the network, its bounds and the filter. */
  @Benchmark
  public double frameToSteering() {
    if (!(estimator.measure(frame) instanceof Measurement.Lane lane)) {
      throw new IllegalStateException(
          "the network declined the frame, so the filter would not run");
    }
    return filter
        .apply(new LaneState(5.5, -10, lane.crossTrackM(), 0.1, 0.02), lane.boundM(), 0.5)
        .steerTan();
  }

  /** Frees the network. */
  @TearDown
  public void close() {
    estimator.close();
  }
}
