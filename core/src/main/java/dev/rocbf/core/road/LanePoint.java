package dev.rocbf.core.road;

import dev.rocbf.core.geometry.Pose;

/** A place on a lane, in its road's coordinates. */
public record LanePoint(Road road, LaneSection section, Lane lane, double sM, double tM) {
  /** The middle of a lane at a station. */
  public static LanePoint centreOf(Road road, LaneSection section, int laneId, double sM) {
    return new LanePoint(road, section, section.lane(laneId), sM, section.centreM(laneId, sM));
  }

  /** The road's height here. */
  public double heightM() {
    return road.elevationM(sM);
  }

  /** The lane's width here. */
  public double widthM() {
    return section.widthM(lane.id(), sM);
  }

  /** The middle of the lane at this station, heading as its traffic does. */
  public Pose laneCentre() {
    return road.laneCentre(section, lane.id(), sM);
  }

  /** The rise of the road for each metre driven towards {@code yawRad}. */
  double gradeTowards(double yawRad) {
    return road.grade(sM) * Math.cos(yawRad - road.poseAt(sM, 0).yawRad());
  }

  /** Whether the map paints or kerbs either edge of the lane here. */
  public boolean marked() {
    Lane inner = section.lane(lane.id() - Integer.signum(lane.id()));
    return lane.markAt(sM).visible() || inner.markAt(sM).visible();
  }
}
