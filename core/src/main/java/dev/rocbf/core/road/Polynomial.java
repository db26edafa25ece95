package dev.rocbf.core.road;

import dev.rocbf.core.geometry.Pose;

/** OpenDRIVE's poly3 and paramPoly3, walked by arc length, which their parameter is not. */
final class Polynomial implements Curve {
  private final Cubic u;
  private final Cubic v;
  private final RunningIntegral arcLengthM;
  private final double stretch;

  private Polynomial(
      Cubic u, Cubic v, double parameterEnd, double lengthM, boolean endsAtParameterEnd) {
    this.u = u;
    this.v = v;
    arcLengthM =
        new RunningIntegral(
            p -> Math.sqrt(u.slope(p) * u.slope(p) + v.slope(p) * v.slope(p)),
            parameterEnd,
            lengthM);
    // The stated length is often approximate; stretching keeps the end where the next piece starts.
    stretch = endsAtParameterEnd ? arcLengthM.upTo(parameterEnd) / lengthM : 1;
  }

  static Polynomial poly3(Cubic v, double lengthM) {
    return new Polynomial(new Cubic(0, 0, 1, 0, 0), v, lengthM, lengthM, false);
  }

  static Polynomial parametric(Cubic u, Cubic v, double parameterEnd, double lengthM) {
    return new Polynomial(u, v, parameterEnd, lengthM, true);
  }

  @Override
  public Pose at(double distanceM) {
    double p = arcLengthM.inverse(distanceM * stretch);
    return new Pose(u.value(p), v.value(p), Math.atan2(v.slope(p), u.slope(p)));
  }
}
