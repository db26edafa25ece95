package dev.rocbf.core.traffic;

import dev.rocbf.core.geometry.Pose;
import java.util.List;

/**
 * Something else on the road, as a box in CARLA's world axes.
 *
 * @param centre the middle of the box from above, and the way that it faces
 * @param zM the height of its underside
 */
public record RoadUser(
    String name, Kind kind, Pose centre, double zM, Size size, double xMps, double yMps) {
  /** Boxes whose undersides are further apart in height pass over each other. */
  public static final double OTHER_LEVEL_M = 2.5;

  /** The sides of a box. */
  public record Size(double lengthM, double widthM, double heightM) {}

  /** What a road user is. */
  public enum Kind {
    /** A passenger car. */
    CAR(4.5, 1.8, 1.5),
    /** A delivery van. */
    VAN(5.5, 2, 2.4),
    /** A lorry. */
    TRUCK(12, 2.5, 3.5),
    /** A bus. */
    BUS(12, 2.5, 3.2),
    /** A motorbike with its rider. */
    MOTORBIKE(2.2, 0.8, 1.5),
    /** A bicycle with its rider. */
    BICYCLE(1.8, 0.6, 1.7),
    /** Someone on foot. */
    PEDESTRIAN(0.4, 0.5, 1.8),
    /** Anything else. */
    OBSTACLE(1, 1, 1);

    private final double lengthM;
    private final double widthM;
    private final double heightM;

    Kind(double lengthM, double widthM, double heightM) {
      this.lengthM = lengthM;
      this.widthM = widthM;
      this.heightM = heightM;
    }

    /** The size of one that is given none. */
    public Size usualSize() {
      return new Size(lengthM, widthM, heightM);
    }
  }

  /** The corners from above, in turn from the front left. */
  public List<Pose> corners() {
    double aheadM = size.lengthM / 2;
    double asideM = size.widthM / 2;
    return List.of(
        centre.moved(aheadM, -asideM),
        centre.moved(aheadM, asideM),
        centre.moved(-aheadM, asideM),
        centre.moved(-aheadM, -asideM));
  }

  /**
   * The least distance between the two boxes from above: 0 if they overlap, and infinite on
   * different levels.
   */
  public double gapM(RoadUser other) {
    if (Math.abs(zM - other.zM) > OTHER_LEVEL_M) {
      return Double.POSITIVE_INFINITY;
    }
    return hasSideClearOf(other) || other.hasSideClearOf(this)
        ? Math.min(toNearestCornerM(other), other.toNearestCornerM(this))
        : 0;
  }

  /** How far a box reaches from its middle, in a direction of the world. */
  public double reachM(double yawRad) {
    double askewRad = centre.yawRad() - yawRad;
    return (size.lengthM * Math.abs(Math.cos(askewRad))
            + size.widthM * Math.abs(Math.sin(askewRad)))
        / 2;
  }

  /** This box in another place. */
  public RoadUser at(Pose otherCentre) {
    return new RoadUser(name, kind, otherCentre, zM, size, xMps, yMps);
  }

  /** Two rectangles are apart exactly when a side of one has the whole other beyond it. */
  private boolean hasSideClearOf(RoadUser other) {
    Pose there = other.centre;
    return Math.abs(centre.forwardTo(there.xM(), there.yM()))
            > size.lengthM / 2 + other.reachM(centre.yawRad())
        || Math.abs(centre.rightTo(there.xM(), there.yM()))
            > size.widthM / 2 + other.reachM(centre.yawRad() + Math.PI / 2);
  }

  private double toNearestCornerM(RoadUser other) {
    double leastM2 = Double.POSITIVE_INFINITY;
    for (Pose corner : other.corners()) {
      double aheadM =
          Math.max(0, Math.abs(centre.forwardTo(corner.xM(), corner.yM())) - size.lengthM / 2);
      double asideM =
          Math.max(0, Math.abs(centre.rightTo(corner.xM(), corner.yM())) - size.widthM / 2);
      leastM2 = Math.min(leastM2, aheadM * aheadM + asideM * asideM);
    }
    return Math.sqrt(leastM2);
  }
}
