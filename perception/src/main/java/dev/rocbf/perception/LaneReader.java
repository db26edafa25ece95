package dev.rocbf.perception;

import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import org.jspecify.annotations.Nullable;

/**
 * Finds the lane in a frame, in place of rocbf's network. The estimator joins its readings with the
 * car's other sensors, and takes each bound as three standard deviations.
 */
@FunctionalInterface
public interface LaneReader {
  /**
   * Reads one frame.
   *
   * @param camera as it is believed to be mounted, which a learned error of its pitch changes
   */
  Measurement read(Frame frame, CameraSpec camera);

  /**
   * How its errors hang together along a drive, if it gives {@link Measurement#lanes}. With null,
   * the figures at the rear axle and {@link Measurement#ahead} are used.
   */
  default @Nullable ReadingErrors errors() {
    return null;
  }
}
