package dev.rocbf.training.guard;

import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.barrier.SafeSet;
import dev.rocbf.core.model.Require;

/**
 * What a guard's claim is to allow for, beside its {@link Guard.Tolerances}. {@link SafeSet}
 * describes each.
 */
public record GuardLimits(double steeringOffsetRad, double tyreMps2, double gripMps2) {
  /** A degree and a half; and half, and three quarters, of what a tyre grips with on a dry road. */
  public static final GuardLimits USUAL = new GuardLimits(0.026, 4.9, 7.5);

  /** Rejects numbers that make no sense. */
  public GuardLimits {
    Require.between("steering_offset_rad", steeringOffsetRad, 0, 0.1);
    Require.positive("tyre_mps2", tyreMps2);
    Require.between("grip_mps2", gripMps2, tyreMps2, 100);
  }
}
