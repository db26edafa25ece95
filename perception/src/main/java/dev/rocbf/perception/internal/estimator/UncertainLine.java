package dev.rocbf.perception.internal.estimator;

import dev.rocbf.core.geometry.Angles;

/** A centreline, and how its shape depends on the filter's states. A map's depends on none. */
interface UncertainLine {
  /** These four are as a {@link Centreline} has them. */
  double yawRad(double sM);

  double laneOffsetM(double sM);

  boolean marked(double sM);

  boolean turnsOff(double sM);

  /** Adds {@code weight} times the slopes of {@link #yawRad} at a fixed station. */
  void addYawSlopes(double sM, double weight, double[] slopes);

  /** The farthest station of which it says anything. */
  double endM();

  /** How far along it a change of curvature may lie from where it has it. */
  double resolutionM();

  /**
   * The bounds on heading and curvature, in standard deviations. Fewer than three will do where the
   * large errors come at changes of curvature, and {@link #resolutionM} allows for those.
   */
  double shapeDeviations();

  /**
   * Asks it to allow for a bend that it did not expect, just short of a station.
   *
   * @param slopes of the reading that shows the bend
   * @return false if its shape is not in doubt
   */
  boolean allowBend(double sM, double[] slopes, double surpriseM);

  default double curvaturePerM(double fromM, double toM) {
    return Angles.wrap(yawRad(toM) - yawRad(fromM)) / (toM - fromM);
  }

  /** Over a metre, since a filter's slope has to hold across its uncertainty. */
  default double curvaturePerM(double sM) {
    return curvaturePerM(sM - 0.5, sM + 0.5);
  }

  /** A map's line. */
  record Mapped(Centreline line) implements UncertainLine {
    @Override
    public double yawRad(double sM) {
      return line.yawRad(sM);
    }

    @Override
    public double laneOffsetM(double sM) {
      return line.laneOffsetM(sM);
    }

    @Override
    public boolean marked(double sM) {
      return line.marked(sM);
    }

    @Override
    public boolean turnsOff(double sM) {
      return line.turnsOff(sM);
    }

    @Override
    public void addYawSlopes(double sM, double weight, double[] slopes) {}

    @Override
    public double endM() {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public double resolutionM() {
      return 0;
    }

    @Override
    public double shapeDeviations() {
      return LaneFilter.BOUND_DEVIATIONS;
    }

    @Override
    public boolean allowBend(double sM, double[] slopes, double surpriseM) {
      return false;
    }
  }
}
