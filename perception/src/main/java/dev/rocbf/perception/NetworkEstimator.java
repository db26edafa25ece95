package dev.rocbf.perception;

import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import java.util.concurrent.CompletableFuture;

/** A {@link PerceptionModel} that is loaded and ready. One can serve many threads. */
public final class NetworkEstimator implements CrossTrackEstimator, AutoCloseable {
  private final PerceptionModel model;
  private final CameraSpec camera;
  private final LaneNetwork network;

  NetworkEstimator(PerceptionModel model) {
    // Unpacking the two native libraries is most of the time to the first step, so do both at once.
    CompletableFuture<Void> openCv = CompletableFuture.runAsync(OpenCv::load);
    this.model = model;
    this.camera = model.camera();
    this.network = LaneNetwork.open(model.onnx(), model.networkFile());
    openCv.join();
  }

  private NetworkEstimator(NetworkEstimator loaded, CameraSpec camera) {
    this.model = loaded.model;
    this.camera = camera;
    this.network = loaded.network;
  }

  /**
   * This estimator for the frames of another camera. The two share one network: close either.
   *
   * @throws dev.rocbf.core.BadInputException if the model cannot read that camera
   */
  public NetworkEstimator through(CameraSpec other) {
    model.requireCamera(other, "camera");
    // A network that knows one camera gets frames at the size that it learned from.
    boolean rescaled =
        !model.readsAnyCamera() && CameraGeometry.differences(other, model.camera()).isEmpty();
    return new NetworkEstimator(this, rescaled ? model.camera() : other);
  }

  @Override
  public Measurement measure(Frame frame) {
    return measure(frame, 0);
  }

  /** The same for a camera that looks higher than was stated. */
  public Measurement measure(Frame frame, double higherRad) {
    LaneStatus exposure = Exposure.of(frame);
    return exposure == LaneStatus.OK
        ? model.calibration().judge(predict(frame, higherRad))
        : new Measurement.Declined(exposure);
  }

  /** What the network says, whether or not calibration would accept it. */
  public Prediction predict(Frame frame) {
    return predict(frame, 0);
  }

  /** The same for a camera that looks higher than was stated. */
  public Prediction predict(Frame frame, double higherRad) {
    CameraSpec pitched = CameraGeometry.pitched(camera, Math.toDegrees(higherRad));
    return network.predict(frame, pitched, model.preprocessing());
  }

  @Override
  public double errorBoundM() {
    return model.errorBoundM();
  }

  @Override
  public double usualBoundM() {
    return model.calibration().usualBoundM();
  }

  @Override
  public void close() {
    network.close();
  }
}
