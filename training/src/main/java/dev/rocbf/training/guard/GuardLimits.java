package dev.rocbf.training.guard;
import dev.rocbf.core.model.Require;

/**
 * What a guard's proof is to allow for, beside its {@link dev.rocbf.core.barrier.Guard.Tolerances}.
 *
 * @param steeringOffsetRad how far from straight the wheels may point at a command of zero
 * @param tyreMps2 each axle's sideways force, for the mass on it, up to which the tyres are linear
 */
public record GuardLimits(double steeringOffsetRad, double tyreMps2) {
/** A tenth of a degree, and half of what a tyre grips with on a dry road. */
public static final GuardLimits USUAL = new GuardLimits(0.00175, 4.9);

/** Rejects numbers that make no sense. */
public GuardLimits { Require.between("steering_offset_rad", steeringOffsetRad, 0, 0.1); Require.positive("tyre_mps2", tyreMps2); }
}
