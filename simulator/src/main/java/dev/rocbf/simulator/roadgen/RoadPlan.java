package dev.rocbf.simulator.roadgen;

import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** One road of a network that is being laid out. */
final class RoadPlan {
  static final int NO_JUNCTION = -1;

  /** The height at the start, and the grade at either end. */
  record Rise(double fromM, double fromGrade, double toGrade) {
    double toM(double lengthM) {
      return fromM + (fromGrade + toGrade) / 2 * lengthM;
    }
  }

  /** What one end of a road meets. */
  sealed interface Link {}

  /** The start or the end of another road, with the id there of each of this road's lanes. */
  record ToRoad(RoadPlan road, boolean atStart, IntUnaryOperator laneThere) implements Link {
    /** The id there of a lane that does not go on. */
    static final int NO_LANE = 0;
  }

  record ToJunction(int id) implements Link {}

  final int id;
  final Alignment line;
  final Layout layout;
  final Rise rise;
  final boolean leftHandTraffic;
  int junction = NO_JUNCTION;

  /** How far to the left of the reference line the lanes have eased by the road's end. */
  double endShiftM;

  @Nullable Link predecessor;
  @Nullable Link successor;

  RoadPlan(int id, Alignment line, Layout layout, Rise rise, boolean leftHandTraffic) {
    this.id = id;
    this.line = line;
    this.layout = layout;
    this.rise = rise;
    this.leftHandTraffic = leftHandTraffic;
  }

  /** Whether traffic in a lane moves the way the reference line does. */
  boolean runsForward(int laneId) {
    return (laneId < 0) != leftHandTraffic;
  }

  /** Whether this road is in a junction, or starts or ends at it. */
  boolean touches(ToJunction other) {
    return junction == other.id || other.equals(predecessor) || other.equals(successor);
  }

  /** Makes this a path through a junction, between two roads that end or start there. */
  void connect(int junctionId, ToRoad from, ToRoad to) {
    junction = junctionId;
    predecessor = from;
    successor = to;
    for (ToRoad link : new ToRoad[] {from, to}) {
      if (link.atStart) {
        link.road.predecessor = new ToJunction(junctionId);
      } else {
        link.road.successor = new ToJunction(junctionId);
      }
    }
  }
}
