package dev.rocbf.core.road;

import dev.rocbf.core.geometry.Pose;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One OpenDRIVE road. */
public final class Road {
  /** What a road's end joins: a junction, or the start or end of another road. */
  record Link(boolean junction, String id, boolean atStart) {}

  /** What a road's two ends join. */
  record Links(@Nullable Link predecessor, @Nullable Link successor) {}

  private final String id;
  private final double lengthM;
  private final boolean inJunction;
  private final boolean leftHandTraffic;
  private final ReferenceLine line;
  private final Profile elevation;
  private final List<LaneSection> sections;
  final Links links;

  Road(
      String id,
      double lengthM,
      boolean inJunction,
      boolean leftHandTraffic,
      ReferenceLine line,
      Profile elevation,
      List<LaneSection> sections,
      Links links) {
    this.id = id;
    this.lengthM = lengthM;
    this.inJunction = inJunction;
    this.leftHandTraffic = leftHandTraffic;
    this.line = line;
    this.elevation = elevation;
    this.sections = sections;
    this.links = links;
  }

  /** The map's name for it. */
  public String id() {
    return id;
  }

  /** The length of its reference line. */
  public double lengthM() {
    return lengthM;
  }

  /** Whether it is a path through a junction, where roads overlap. */
  public boolean inJunction() {
    return inJunction;
  }

  /** Whether traffic in this lane moves towards higher s, in the first section that has it. */
  public boolean runsForward(int laneId) {
    for (LaneSection section : sections) {
      if (section.has(laneId)) {
        return runsForward(section.lane(laneId));
      }
    }
    return (laneId < 0) != leftHandTraffic;
  }

  boolean runsForward(Lane lane) {
    return (lane.id() < 0) ^ leftHandTraffic ^ (lane.direction == Lane.Direction.REVERSED);
  }

  Road movedBy(double xM, double yM) {
    return new Road(
        id, lengthM, inJunction, leftHandTraffic, line.movedBy(xM, yM), elevation, sections, links);
  }

  /** Its sections in order. */
  public List<LaneSection> sections() {
    return sections;
  }

  /** The section at a station. */
  public LaneSection sectionAt(double sM) {
    return sections.get(Pieces.indexAt(sections, LaneSection::startM, sM));
  }

  /** The point {@code tM} left of the reference line, heading as the reference line does. */
  public Pose poseAt(double sM, double tM) {
    Pose pose = line.poseAt(sM);
    return tM == 0 ? pose : pose.moved(0, -tM);
  }

  /** The road's height, the same across its width. */
  public double elevationM(double sM) {
    return elevation.value(sM);
  }

  /** The rise for each metre of s. */
  public double grade(double sM) {
    return elevation.slope(sM);
  }

  /** The middle of a lane, heading along it as its traffic does. */
  public Pose laneCentre(LaneSection section, int laneId, double sM) {
    double tM = section.centreM(laneId, sM);
    double slope = section.centreSlope(laneId, sM);
    double leftwardRad = slope == 0 ? 0 : Math.atan2(slope, 1 - tM * line.leftCurvaturePerM(sM));
    return poseAt(sM, tM).turned((runsForward(section.lane(laneId)) ? 0 : Math.PI) - leftwardRad);
  }
}
