package dev.rocbf.perception;

import dev.rocbf.core.camera.Frame;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Measures a stream of frames, and notices when it stops or freezes. */
final class CameraWatch {
  /** A standing car sees the same picture again and again; one that has gone this far does not. */
  private static final double FROZEN_AFTER_M = 0.1;

  private final CrossTrackEstimator estimator;
  private byte[] lastPixels = new byte[0];
  private Measurement lastMeasurement = new Measurement.Declined(LaneStatus.MISSING);
  private double unchangedM;

  CameraWatch(CrossTrackEstimator estimator) {
    this.estimator = estimator;
  }

  Measurement look(@Nullable Frame frame, double movedM) {
    unchangedM += movedM;
    if (frame == null) {
      return new Measurement.Declined(LaneStatus.MISSING);
    }
    if (!Arrays.equals(frame.bgra(), lastPixels)) {
      lastPixels = frame.bgra();
      lastMeasurement = estimator.measure(frame);
      unchangedM = 0;
    }
    return unchangedM > FROZEN_AFTER_M && !lastMeasurement.status().cameraFailed()
        ? new Measurement.Declined(LaneStatus.FROZEN)
        : lastMeasurement;
  }
}
