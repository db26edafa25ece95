package dev.rocbf.simulator.server;

import dev.rocbf.bridge.protocol.ActorDescription;
import dev.rocbf.bridge.protocol.BoundingBox;
import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.Lane;
import dev.rocbf.core.road.LaneSection;
import dev.rocbf.core.road.Road;
import dev.rocbf.core.road.RoadMap;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;

/** A sign or prop that comes with a map. In CARLA it is an actor with an id of its own. */
final class ServedProp extends ServedActor {
  private static final BoundingBox POST =
      new BoundingBox(new Vector3(0, 0, 1), new Vector3(0.1f, 0.1f, 1));
  private static final double OFF_THE_LANE_M = 0.15;
  private static final int MOST = 1000;

  ServedProp(int id, Transform pose) {
    super(
        id,
        new ActorDescription(0, id % 2 == 0 ? "traffic.stop" : "static.prop.mesh", List.of()),
        pose,
        null,
        null);
  }

  /** Returns places just outside the outermost driving lanes, away from junctions. */
  static List<Transform> places(RoadMap roads, int spacingM) {
    List<Transform> places = new ArrayList<>();
    for (Road road : roads.roads()) {
      for (double sM = spacingM / 2.0; !road.inJunction() && sM < road.lengthM(); sM += spacingM) {
        LaneSection section = road.sectionAt(sM);
        IntSummaryStatistics driving =
            section.lanes().stream().filter(Lane::driving).mapToInt(Lane::id).summaryStatistics();
        if (driving.getMin() < 0) {
          places.add(beside(road, section, driving.getMin(), sM));
        }
        if (driving.getMax() > 0) {
          places.add(beside(road, section, driving.getMax(), sM));
        }
      }
    }
    return places.subList(0, Math.min(MOST, places.size()));
  }

  @Override
  BoundingBox box() {
    return POST;
  }

  private static Transform beside(Road road, LaneSection section, int laneId, double sM) {
    Pose centre = road.laneCentre(section, laneId, sM);
    double outwardM = section.widthM(laneId, sM) / 2 + OFF_THE_LANE_M;
    Pose place = centre.moved(0, road.runsForward(laneId) == (laneId < 0) ? outwardM : -outwardM);
    return Transform.ofRadians(
        Vector3.of(place.xM(), place.yM(), road.elevationM(sM)), 0, place.yawRad(), 0);
  }
}
