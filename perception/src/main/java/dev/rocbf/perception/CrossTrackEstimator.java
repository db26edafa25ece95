package dev.rocbf.perception;

import dev.rocbf.core.camera.Frame;

/** Measures the car's place in its lane from a single frame, and from nothing else. */
public interface CrossTrackEstimator {
  /** The same frame always gives the same result. */
  Measurement measure(Frame frame);

  /** The largest bound that a measurement carries. */
  double errorBoundM();

  /** The bound of an ordinary measurement, which a barrier must allow for. */
  default double usualBoundM() {
    return errorBoundM();
  }
}
