package dev.rocbf.benchmarks;

import dev.rocbf.bridge.Bridge;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.SafetyFilter;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.perception.Exposure;
import dev.rocbf.perception.GroundView;
import dev.rocbf.perception.LaneStatus;
import dev.rocbf.perception.NetworkEstimator;
import dev.rocbf.perception.PerceptionModel;
import dev.rocbf.simulator.StandInBridge;
import dev.rocbf.simulator.StandInOptions;
import dev.rocbf.training.perception.network.Architecture;
import dev.rocbf.training.perception.network.OnnxFile;
import dev.rocbf.training.perception.network.ResNet18;
import java.nio.file.Path;
import java.util.Objects;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * A frame through a network of full width and the bundled filter. Random weights cost what trained
 * ones do. The percentile needs a minute of frames: in a few seconds, one burst of the JIT compiler
 * decides it.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
@Warmup(iterations = 10, time = 2)
@Measurement(iterations = 30, time = 2)
public class SteeringBenchmark {
  private final Barrier barrier = Barrier.read(Work.projectFile("models/barrier.json"));
  private final SafetyFilter filter = new SafetyFilter(barrier, 0.05);
  private final NetworkEstimator estimator;
  private final Frame frame;

  /** Exports the network and renders the frame. */
  public SteeringBenchmark() {
    PerceptionModel bundled = PerceptionModel.read(Work.projectFile("models/perception"));
    ResNet18 network = Work.sharedNetwork(Architecture.FULL_WIDTH);
    byte[] onnx = OnnxFile.encode(network.architecture(), network.weights());
    // The peer's network is the plain one, of three planes.
    GroundView view =
        GroundView.of(
            bundled.camera(), network.architecture().rows(), network.architecture().columns());
    estimator =
        PerceptionModel.write(
                Work.file("full-width"), onnx, bundled.camera(), view, bundled.calibration())
            .open();
    try (Bridge bridge =
        new StandInBridge(Work.straight(bundled.camera()), StandInOptions.DEFAULT)) {
      frame = Objects.requireNonNull(bridge.reset(Work.atRest()).frame());
    }
    Work.writeFloats("network-input", view.apply(frame, bundled.camera()));
  }

  /** The check of the exposure, preprocessing, the network and the filter. */
  @Benchmark
  public double frameToSteering() {
    return Exposure.of(frame) == LaneStatus.OK
        ? steer(filter, estimator.predict(frame).crossTrackM())
        : 0;
  }

  private double steer(SafetyFilter by, double crossTrackM) {
    LaneState state =
        new LaneState(5.5, -10, Math.max(-0.4, Math.min(0.4, crossTrackM)), 0.1, 0.02);
    return by.apply(state, barrier.estimationErrorM(), 0.5).steerTan();
  }

  /** Writes the estimate, and the steering of the case's barrier file, which has no look-ahead. */
  @TearDown
  public void report() {
    double crossTrackM = estimator.predict(frame).crossTrackM();
    Work.write(
        "estimate-and-steering",
        crossTrackM,
        steer(new SafetyFilter(Barrier.read(Path.of(Work.caseName())), 0.05), crossTrackM));
    estimator.close();
  }
}
