package dev.rocbf.core.road;

import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.geometry.Pose;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which lane leads into which: by the map's links, and by geometry where those are missing. */
final class LaneLinks {
  /**
   * A junction's way from one road into the start or end of another.
   *
   * @param direct whether the roads touch with no connecting road, so that it holds both ways
   * @param lanes empty if the map does not say which lanes join
   */
  record Connection(
      String incomingRoad, String road, boolean atStart, boolean direct, List<Pair> lanes) {}

  /** A lane of the incoming road, and the lane of the other road that it joins. */
  record Pair(int from, int to) {}

  /** A link to a lane that starts further off is a lane change, or the far end of a looped road. */
  private static final double JOINED_M = 1;

  private static final double ALIGNED_RAD = 0.5;

  private final Map<String, Road> roads;
  private final Map<String, List<Connection>> junctions;

  /** For each road, the roads that it names or that name it, in a link or a connection. */
  private final Map<String, Set<String>> related = new HashMap<>();

  LaneLinks(Map<String, Road> roads, Map<String, List<Connection>> junctions) {
    this.roads = roads;
    this.junctions = junctions;
    for (Road road : roads.values()) {
      relate(road, road.links.predecessor());
      relate(road, road.links.successor());
    }
    junctions.values().forEach(ways -> ways.forEach(way -> relate(way.incomingRoad, way.road)));
  }

  Map<String, List<Connection>> junctions() {
    return junctions;
  }

  List<LanePoint> next(LanePoint from) {
    Road road = from.road();
    boolean forward = from.forward();
    LanePoint exit = from.at(from.exitM());
    List<Integer> linked = forward ? from.lane().successors : from.lane().predecessors;
    int index = road.sections().indexOf(from.section()) + (forward ? 1 : -1);
    if (index >= 0 && index < road.sections().size()) {
      LaneSection section = road.sections().get(index);
      // Many maps leave out the links of a lane that simply keeps its id.
      List<LanePoint> ways =
          joined(
              exit,
              (linked.isEmpty() ? List.of(from.lane().id()) : linked)
                  .stream().flatMap(laneId -> entry(road, section, laneId, forward)));
      return ways.isEmpty() ? joined(exit, aligned(exit, entries(road, section, forward))) : ways;
    }
    Road.Link link = forward ? road.links.successor() : road.links.predecessor();
    List<LanePoint> ways = link == null ? List.of() : joined(exit, declared(exit, link, linked));
    return ways.isEmpty()
        ? joined(
            exit,
            related.getOrDefault(road.id(), Set.of()).stream()
                .flatMap(other -> aligned(exit, entriesAtBothEnds(other))))
        : ways;
  }

  private Stream<LanePoint> declared(LanePoint exit, Road.Link link, List<Integer> linked) {
    return link.junction()
        ? junctions.getOrDefault(link.id(), List.of()).stream().flatMap(way -> through(way, exit))
        : linked.stream().flatMap(laneId -> entry(link.id(), laneId, link.atStart()));
  }

  private Stream<LanePoint> through(Connection way, LanePoint exit) {
    String roadId = exit.road().id();
    int laneId = exit.lane().id();
    List<LanePoint> entries = new ArrayList<>();
    if (way.incomingRoad.equals(roadId)) {
      if (way.lanes.isEmpty()) {
        aligned(exit, entriesAtBothEnds(way.road)).forEach(entries::add);
      }
      way.lanes.stream()
          .filter(pair -> pair.from == laneId)
          .flatMap(pair -> entry(way.road, pair.to, way.atStart))
          .forEach(entries::add);
    }
    if (way.direct && way.road.equals(roadId)) {
      aligned(exit, entriesAtBothEnds(way.incomingRoad))
          .filter(
              entry ->
                  way.lanes.isEmpty() || way.lanes.contains(new Pair(entry.lane().id(), laneId)))
          .forEach(entries::add);
    }
    return entries.stream();
  }

  private static List<LanePoint> joined(LanePoint exit, Stream<LanePoint> entries) {
    Pose end = exit.laneCentre();
    return new ArrayList<>(
        entries.filter(entry -> entry.laneCentre().distanceTo(end) <= JOINED_M).toList());
  }

  /** Those of lanes that no link vouches for which go on the same way, on the same level. */
  private static Stream<LanePoint> aligned(LanePoint exit, Stream<LanePoint> entries) {
    double yawRad = exit.laneCentre().yawRad();
    return entries.filter(
        entry ->
            Math.abs(Angles.wrap(entry.laneCentre().yawRad() - yawRad)) <= ALIGNED_RAD
                && Math.abs(entry.heightM() - exit.heightM()) <= JOINED_M
                && !(entry.section() == exit.section() && exit.road().lengthM() <= JOINED_M));
  }

  private Stream<LanePoint> entriesAtBothEnds(String roadId) {
    Road road = roads.get(roadId);
    return road == null
        ? Stream.empty()
        : Stream.of(true, false)
            .flatMap(atStart -> entries(road, endSection(road, atStart), atStart));
  }

  private Stream<LanePoint> entry(String roadId, int laneId, boolean atStart) {
    Road road = roads.get(roadId);
    return road == null ? Stream.empty() : entry(road, endSection(road, atStart), laneId, atStart);
  }

  private static Stream<LanePoint> entries(Road road, LaneSection section, boolean atStart) {
    return section.lanes().stream().flatMap(lane -> entry(road, section, lane.id(), atStart));
  }

  private static Stream<LanePoint> entry(
      Road road, LaneSection section, int laneId, boolean atStart) {
    double sM = atStart ? section.startM() : section.endM();
    return LanePoint.facing(road, section, laneId, sM, atStart).stream();
  }

  private static LaneSection endSection(Road road, boolean atStart) {
    return road.sections().get(atStart ? 0 : road.sections().size() - 1);
  }

  private void relate(Road road, Road.@Nullable Link link) {
    if (link != null && !link.junction()) {
      relate(road.id(), link.id());
    }
  }

  private void relate(String one, String other) {
    related.computeIfAbsent(one, unused -> new LinkedHashSet<>()).add(other);
    related.computeIfAbsent(other, unused -> new LinkedHashSet<>()).add(one);
  }
}
