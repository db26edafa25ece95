package dev.rocbf.core.barrier;

import dev.rocbf.core.model.Range;

/**
 * The conditions that a barrier is learned and proved for. Steering cannot hold speed, the speed
 * integral or curvature, so those three are assumptions. The other two ranges are the domain of h:
 * the safe set is the part of it where h is at least zero.
 *
 * @param speedMps v
 * @param speedIntegral d
 * @param curvaturePerM curvature of the route
 * @param crossTrackM c
 * @param headingErrorRad theta
 */
public record Envelope(
    Range speedMps,
    Range speedIntegral,
    Range curvaturePerM,
    Range crossTrackM,
    Range headingErrorRad) {
  /** Town driving around the paper's 20 km/h, with h defined for every heading. */
  public static final Envelope DEFAULT =
      new Envelope(
          new Range(3, 7),
          new Range(-22, 0),
          Range.symmetric(0.08),
          Range.symmetric(10),
          Range.symmetric(3.15));

  /** Rejects speeds at which steering does nothing. */
  public Envelope {
    if (speedMps.low() <= 0) {
      throw new IllegalArgumentException(
          "envelope.speed_mps must start above 0, since a car at rest cannot steer");
    }
  }
}
