package dev.rocbf.simulator.car;

/**
 * Factors by which one episode's car differs from its parameters.
 *
 * @param mass scales mass and yaw inertia, and leaves the forces as they are
 * @param grip scales the tyres' friction and stiffness
 */
public record Variation(double mass, double grip, double steeringGain) {
  /** The car as its parameters describe it. */
  public static final Variation NONE = new Variation(1, 1, 1);
}
