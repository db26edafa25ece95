package dev.rocbf.core.geometry;

/** A position and heading on the ground plane, in CARLA's world axes. */
public record Pose(double xM, double yM, double yawRad) {
  /** This pose shifted along its own axes. */
  public Pose moved(double forwardM, double rightM) {
    double cos = Math.cos(yawRad);
    double sin = Math.sin(yawRad);
    return new Pose(xM + forwardM * cos - rightM * sin, yM + forwardM * sin + rightM * cos, yawRad);
  }

  /** This pose turned on the spot, to the right for a positive angle. */
  public Pose turned(double angleRad) {
    return new Pose(xM, yM, Angles.wrap(yawRad + angleRad));
  }

  /** How far ahead of this pose a point lies. */
  public double forwardTo(double pointXM, double pointYM) {
    return (pointXM - xM) * Math.cos(yawRad) + (pointYM - yM) * Math.sin(yawRad);
  }

  /** How far to the right of this pose a point lies. */
  public double rightTo(double pointXM, double pointYM) {
    return (pointYM - yM) * Math.cos(yawRad) - (pointXM - xM) * Math.sin(yawRad);
  }

  /** The distance between the two positions. */
  public double distanceTo(Pose other) {
    double dx = other.xM - xM;
    double dy = other.yM - yM;
    return Math.sqrt(dx * dx + dy * dy);
  }
}
