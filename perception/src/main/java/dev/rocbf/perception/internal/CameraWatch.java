package dev.rocbf.perception.internal;

import dev.rocbf.core.camera.Frame;
import dev.rocbf.perception.LaneStatus;
import dev.rocbf.perception.Measurement;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Measures a stream of frames, and notices when it stops or freezes. */
public final class CameraWatch {
  /** A standing car sees the same picture again and again; one that has gone this far does not. */
  private static final double FROZEN_AFTER_M = 0.1;

  private final Function<Frame, Measurement> network;
  private byte[] lastPixels = new byte[0];
  private Measurement lastMeasurement = new Measurement.Declined(LaneStatus.MISSING);
  private double unchangedM;

  public CameraWatch(Function<Frame, Measurement> network) {
    this.network = network;
  }

  /** Takes one step's frame, or null if it was lost. */
  public Measurement look(@Nullable Frame frame, double movedM) {
    unchangedM += movedM;
    if (frame == null) {
      return new Measurement.Declined(LaneStatus.MISSING);
    }
    if (!Arrays.equals(frame.bgra(), lastPixels)) {
      lastPixels = frame.bgra();
      lastMeasurement = network.apply(frame);
      unchangedM = 0;
    }
    return unchangedM > FROZEN_AFTER_M && !lastMeasurement.status().cameraFailed()
        ? new Measurement.Declined(LaneStatus.FROZEN)
        : lastMeasurement;
  }
}
