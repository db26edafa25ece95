package dev.rocbf.core.road;

import dev.rocbf.core.geometry.Pose;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A road network. Immutable, and safe to share between threads. */
public final class RoadMap {
  /** A junction's way from a lane of one road into a lane at the start or end of another. */
  record Connection(String incomingRoad, int fromLane, String road, int toLane, boolean atStart) {}

  /** Surfaces further apart in height than this are different levels, as at an overpass. */
  private static final double LEVEL_M = 2.5;

  private final String name;
  private final String openDrive;
  private final List<Road> roads;
  private final Map<String, Road> byId;
  private final Map<String, List<Connection>> junctions;
  private final RoadIndex index;

  RoadMap(
      String name,
      String openDrive,
      Map<String, Road> byId,
      Map<String, List<Connection>> junctions) {
    this.name = name;
    this.openDrive = openDrive;
    this.roads = List.copyOf(byId.values());
    this.byId = byId;
    this.junctions = junctions;
    this.index = new RoadIndex(roads);
  }

  /** The name it was read under. */
  public String name() {
    return name;
  }

  /** The text it was read from. */
  public String openDrive() {
    return openDrive;
  }

  /** Every road, in the file's order. */
  public List<Road> roads() {
    return roads;
  }

  /** The road of an id. */
  public Optional<Road> road(String id) {
    return Optional.ofNullable(byId.get(id));
  }

  /** Every lane of any type that covers a point; junctions and overpasses give several. */
  public List<LanePoint> lanesAt(double xM, double yM) {
    return index.lanesAt(xM, yM);
  }

  /** The paved lane under a point, on the level of {@code heightM}; null off the road. */
  public @Nullable LanePoint surfaceAt(double xM, double yM, double heightM) {
    LanePoint nearest = null;
    double nearestM = LEVEL_M;
    for (LanePoint point : lanesAt(xM, yM)) {
      double gapM = Math.abs(point.heightM() - heightM);
      if (point.lane().paved() && gapM < nearestM) {
        nearest = point;
        nearestM = gapM;
      }
    }
    return nearest;
  }

  /** Where traffic can go on from the end of this point's lane: the entry of each next lane. */
  public List<LanePoint> next(LanePoint from) {
    Road road = from.road();
    boolean forward = road.runsForward(from.lane().id());
    List<Integer> linked = forward ? from.lane().successors : from.lane().predecessors;
    int section = road.sections().indexOf(from.section()) + (forward ? 1 : -1);
    List<LanePoint> entries = new ArrayList<>();
    Road.Link link = forward ? road.links.successor() : road.links.predecessor();
    if (section >= 0 && section < road.sections().size()) {
      // Many maps leave out the links of a lane that simply keeps its id.
      for (int laneId : linked.isEmpty() ? List.of(from.lane().id()) : linked) {
        addEntry(entries, road, road.sections().get(section), laneId, forward);
      }
    } else if (link != null && link.junction()) {
      for (Connection way : junctions.getOrDefault(link.id(), List.of())) {
        if (way.incomingRoad.equals(road.id()) && way.fromLane == from.lane().id()) {
          addEntry(entries, way.road, way.toLane, way.atStart);
        }
      }
    } else if (link != null) {
      linked.forEach(laneId -> addEntry(entries, link.id(), laneId, link.atStart()));
    }
    Pose exit =
        road.laneCentre(
            from.section(),
            from.lane().id(),
            forward ? from.section().endM() : from.section().startM());
    // A link to a lane that starts elsewhere is a lane change, or the far end of a looped road.
    entries.removeIf(entry -> entry.laneCentre().distanceTo(exit) > 1);
    return entries;
  }

  private void addEntry(List<LanePoint> entries, String roadId, int laneId, boolean atStart) {
    Road road = byId.get(roadId);
    if (road != null) {
      addEntry(
          entries,
          road,
          road.sections().get(atStart ? 0 : road.sections().size() - 1),
          laneId,
          atStart);
    }
  }

  private static void addEntry(
      List<LanePoint> entries, Road road, LaneSection section, int laneId, boolean atStart) {
    if (section.has(laneId)
        && section.lane(laneId).driving()
        && road.runsForward(laneId) == atStart) {
      entries.add(
          LanePoint.centreOf(road, section, laneId, atStart ? section.startM() : section.endM()));
    }
  }
}
