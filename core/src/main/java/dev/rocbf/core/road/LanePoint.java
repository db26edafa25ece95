package dev.rocbf.core.road;

import dev.rocbf.core.geometry.Pose;
import java.util.Optional;

/**
 * A place on a lane, in its road's coordinates.
 *
 * @param contraflow whether it faces against the usual direction of its lane, which is two-way
 */
public record LanePoint(
    Road road, LaneSection section, Lane lane, double sM, double tM, boolean contraflow) {
  /** A place that faces the lane's usual way. */
  public LanePoint(Road road, LaneSection section, Lane lane, double sM, double tM) {
    this(road, section, lane, sM, tM, false);
  }

  /** The middle of a lane at a station. */
  public static LanePoint centreOf(Road road, LaneSection section, int laneId, double sM) {
    return new LanePoint(road, section, section.lane(laneId), sM, section.centreM(laneId, sM));
  }

  /** The middle of a driving lane, facing higher or lower s, if traffic may move so there. */
  public static Optional<LanePoint> facing(
      Road road, LaneSection section, int laneId, double sM, boolean forward) {
    if (!section.has(laneId) || !section.lane(laneId).driving()) {
      return Optional.empty();
    }
    Lane lane = section.lane(laneId);
    boolean contraflow = road.runsForward(lane) != forward;
    return contraflow && !lane.twoWay()
        ? Optional.empty()
        : Optional.of(
            new LanePoint(road, section, lane, sM, section.centreM(laneId, sM), contraflow));
  }

  /** The middle of this lane at another station of its section, facing the same way. */
  public LanePoint at(double otherSM) {
    return new LanePoint(
        road, section, lane, otherSM, section.centreM(lane.id(), otherSM), contraflow);
  }

  /** Whether it faces higher s. */
  public boolean forward() {
    return road.runsForward(lane) != contraflow;
  }

  /** The station at which traffic enters this lane of this section. */
  public double entryM() {
    return forward() ? section.startM() : section.endM();
  }

  /** The station at which traffic leaves this lane of this section. */
  public double exitM() {
    return forward() ? section.endM() : section.startM();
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
    Pose centre = road.laneCentre(section, lane.id(), sM);
    return contraflow ? centre.turned(Math.PI) : centre;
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

  /**
   * The middle of the next lane across, if traffic there may move as it does here.
   *
   * @param side 1 towards higher lane ids, or -1
   */
  public Optional<LanePoint> beside(int side) {
    int id = lane.id() + side;
    return facing(road, section, id == 0 ? side : id, sM, forward());
  }

  /** Whether the marking lets traffic cross towards higher lane ids ({@code side} 1) or lower. */
  public boolean mayCross(int side) {
    boolean outwards = side * lane.id() > 0;
    return (outwards ? lane : section.lane(lane.id() + side)).crossingAt(sM).allows(side);
  }
}
