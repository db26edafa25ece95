package dev.rocbf.core.road;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A stretch of road with a fixed set of lanes. Stations are the road's; t is to the left. */
public final class LaneSection {
  private final double startM;
  private final double endM;
  private final List<Lane> lanes;
  private final Profile laneOffset;

  /** {@code lanes} have consecutive ids in rising order, with 0 among them. */
  LaneSection(double startM, double endM, List<Lane> lanes, Profile laneOffset) {
    this.startM = startM;
    this.endM = endM;
    this.lanes = lanes;
    this.laneOffset = laneOffset;
  }

  /** The station where it begins. */
  public double startM() {
    return startM;
  }

  /** The station where it ends. */
  public double endM() {
    return endM;
  }

  /** Every lane from the rightmost to the leftmost, the centre lane included. */
  public List<Lane> lanes() {
    return lanes;
  }

  /** Whether there is a lane of this id. */
  public boolean has(int laneId) {
    return laneId >= lanes.get(0).id() && laneId < lanes.get(0).id() + lanes.size();
  }

  /** The lane of an id that {@link #has} confirms. */
  public Lane lane(int laneId) {
    return lanes.get(laneId - lanes.get(0).id());
  }

  /** The t of a lane's edge away from the centre; for lane 0, of the centre line. */
  public double outerEdgeM(int laneId, double sM) {
    int side = Integer.signum(laneId);
    double edgeM = laneOffset.value(sM);
    for (int count = 1; count <= Math.abs(laneId); count++) {
      edgeM = edgeBeyond(lane(side * count), edgeM, sM);
    }
    return edgeM;
  }

  /** The t of a lane's edge towards the centre. */
  double innerEdgeM(int laneId, double sM) {
    return outerEdgeM(laneId - Integer.signum(laneId), sM);
  }

  /** The t of a lane's middle. */
  double centreM(int laneId, double sM) {
    return (innerEdgeM(laneId, sM) + outerEdgeM(laneId, sM)) / 2;
  }

  /** A lane's width. */
  public double widthM(int laneId, double sM) {
    return Math.abs(outerEdgeM(laneId, sM) - innerEdgeM(laneId, sM));
  }

  /** The change of {@link #centreM} with s. */
  double centreSlope(int laneId, double sM) {
    int side = Integer.signum(laneId);
    double outer = laneOffset.slope(sM);
    double inner = outer;
    for (int count = 1; count <= Math.abs(laneId); count++) {
      Lane lane = lane(side * count);
      inner = outer;
      outer =
          lane.border.pieces().isEmpty()
              ? inner + side * lane.width.slope(sM)
              : lane.border.slope(sM);
    }
    return (inner + outer) / 2;
  }

  /** The lane that covers {@code tM}, if any. */
  @Nullable Lane laneAt(double sM, double tM) {
    double edgeM = laneOffset.value(sM);
    int side = tM > edgeM || !has(-1) ? 1 : -1;
    if (side * (tM - edgeM) < 0) {
      return null;
    }
    for (int id = side; has(id); id += side) {
      edgeM = edgeBeyond(lane(id), edgeM, sM);
      if (side * (tM - edgeM) <= 0) {
        return lane(id);
      }
    }
    return null;
  }

  private static double edgeBeyond(Lane lane, double innerEdgeM, double sM) {
    return lane.border.pieces().isEmpty()
        ? innerEdgeM + Integer.signum(lane.id()) * Math.max(0, lane.width.value(sM))
        : lane.border.value(sM);
  }
}
