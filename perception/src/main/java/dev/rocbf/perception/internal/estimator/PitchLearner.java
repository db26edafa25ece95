package dev.rocbf.perception.internal.estimator;

import dev.rocbf.perception.Measurement;

/**
 * Learns how far the camera's pitch is from the stated one. The network says what is left of the
 * error in each frame, and the next is warped with the mean so far, until nothing is left.
 */
final class PitchLearner {
  /** Long enough to average out the car's nodding. */
  private static final double MEMORY_M = 40;

  private static final double FIRST_MEMORY_M = 0.5;
  private static final double LEAST_STEP_M = 0.1;

  /** The network has seen no more than this. */
  private static final double MOST_RAD = Math.toRadians(3);

  private double errorRad;
  private double seenM = FIRST_MEMORY_M;

  /** How much higher the camera looks than was stated. */
  double errorRad() {
    return errorRad;
  }

  /** Takes a frame that was read with {@link #errorRad}. */
  void take(Measurement frame, double drivenM) {
    if (Double.isFinite(frame.pitchErrorRad())) {
      double stepM = Math.max(LEAST_STEP_M, drivenM);
      seenM = Math.min(MEMORY_M, seenM + stepM);
      double movedRad = errorRad + frame.pitchErrorRad() * stepM / seenM;
      errorRad = Math.max(-MOST_RAD, Math.min(MOST_RAD, movedRad));
    }
  }
}
