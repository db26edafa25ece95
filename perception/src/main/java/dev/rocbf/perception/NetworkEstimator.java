package dev.rocbf.perception;

import dev.rocbf.core.camera.Frame;
import java.util.concurrent.CompletableFuture;

/** A {@link PerceptionModel} that is loaded and ready. One can serve many threads. */
public final class NetworkEstimator implements CrossTrackEstimator, AutoCloseable {
  private final PerceptionModel model;
  private final LaneNetwork network;

  NetworkEstimator(PerceptionModel model) {
    // Unpacking the two native libraries is most of the time to the first step, so do both at once.
    CompletableFuture<Void> openCv = CompletableFuture.runAsync(OpenCv::load);
    this.model = model;
    this.network = LaneNetwork.open(model.onnx(), model.networkFile());
    openCv.join();
  }

  @Override
  public Measurement measure(Frame frame) {
    LaneStatus exposure = Exposure.of(frame);
    return exposure == LaneStatus.OK
        ? model.calibration().judge(predict(frame))
        : new Measurement.Declined(exposure);
  }

  /** What the network says, whether or not calibration would accept it. */
  public Prediction predict(Frame frame) {
    Preprocessing preprocessing = model.preprocessing();
    return network.predict(
        preprocessing.apply(frame, model.camera()), preprocessing.rows(), preprocessing.columns());
  }

  @Override
  public double errorBoundM() {
    return model.errorBoundM();
  }

  @Override
  public void close() {
    network.close();
  }
}
