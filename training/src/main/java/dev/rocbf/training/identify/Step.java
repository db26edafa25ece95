package dev.rocbf.training.identify;

/**
 * What happened from one row of a log to the next. A quantity that the log lacks is NaN.
 *
 * @param ageS the time since the episode began; zero on its first step
 * @param settled false just after the episode's start, where the wheels' angle is unknown, and just
 *     after steering so hard that the tyres may slide
 * @param heldOut whether the step is kept out of the fit, to test it
 * @param speedMps the mean over the step
 * @param steerTan the input held over the step
 * @param turnRadps the car's yaw rate, as the model would have to give it
 * @param slipMps c' less v sin(theta)
 * @param speedIntegral the mean of d over the step; NaN if the speed PID was not in control
 * @param integralRate d'
 */
record Step(
    double ageS,
    boolean settled,
    double durationS,
    boolean heldOut,
    double speedMps,
    double steerTan,
    double turnRadps,
    double slipMps,
    double accelerationMps2,
    double speedIntegral,
    double integralRate) {
  /** A slower car turns too little to measure. */
  static final double MOVING_MPS = 1;

  boolean showsSteering() {
    return speedMps >= MOVING_MPS && settled;
  }
}
