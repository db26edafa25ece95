package dev.rocbf.agent.pilot;

import dev.rocbf.bridge.Control;

/** Holds any speed with throttle and brake: a PI controller whose target rises gently. */
final class CruiseControl {
  private static final double PEDAL_PER_MPS = 0.5;
  private static final double PEDAL_PER_M = 0.4;
  private static final double SPEEDING_UP_MPS2 = 2;
  private static final double HARDEST_BRAKE = 0.7;

  /** A car that cannot keep up is not left further behind its target than this. */
  private static final double MOST_SHORTFALL_MPS = 2;

  private final double tickS;
  private double targetMps = Double.NaN;
  private double heldThrottle;

  CruiseControl(double tickS) {
    this.tickS = tickS;
  }

  Control control(double steerTan, double speedMps, double wantedMps) {
    double risenMps = (Double.isNaN(targetMps) ? speedMps : targetMps) + SPEEDING_UP_MPS2 * tickS;
    targetMps = Math.min(wantedMps, Math.min(risenMps, speedMps + MOST_SHORTFALL_MPS));
    double shortfallMps = targetMps - speedMps;
    double pedal = PEDAL_PER_MPS * shortfallMps + heldThrottle;
    if (pedal < 1) {
      heldThrottle = Math.max(0, heldThrottle + PEDAL_PER_M * shortfallMps * tickS);
    }
    return new Control(
        steerTan, Math.max(0, Math.min(1, pedal)), Math.max(0, Math.min(HARDEST_BRAKE, -pedal)));
  }

  /**
   * Notes that something else has the pedals, so that it takes over from the speed that it finds.
   */
  void rest(double throttle) {
    targetMps = Double.NaN;
    heldThrottle = throttle;
  }
}
