package dev.rocbf.perception.internal.estimator;

import dev.rocbf.core.camera.Frame;
import dev.rocbf.perception.Measurement;

/** The network, as the estimator asks it. */
@FunctionalInterface
public interface FrameReader {
  /** Reads a frame of a camera that is believed to look this much higher than was stated. */
  Measurement read(Frame frame, double higherRad);
}
