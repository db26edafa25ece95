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
    LanePoint exit = from.at(from.exitM());
    List<LanePoint> ways = joined(exit, named(exit));
    for (LanePoint way :
        joined(exit, aligned(exit, ways.isEmpty() ? nearby(exit) : implied(exit)))) {
      if (!ways.contains(way)) {
        ways.add(way);
      }
    }
    return ways;
  }

  List<LanePoint> plainNext(LanePoint from) {
    LanePoint exit = from.at(from.exitM());
    LaneSection section = nextSection(exit);
    boolean shifted =
        section != null
            && Math.abs(section.outerEdgeM(0, exit.sM()) - exit.section().outerEdgeM(0, exit.sM()))
                > JOINED_M;
    return joined(exit, named(exit).filter(entry -> !shifted && !entry.contraflow()));
  }

  private static @Nullable LaneSection nextSection(LanePoint exit) {
    List<LaneSection> sections = exit.road().sections();
    int index = sections.indexOf(exit.section()) + (exit.forward() ? 1 : -1);
    return index >= 0 && index < sections.size() ? sections.get(index) : null;
  }

  private static Road.@Nullable Link roadLink(LanePoint exit) {
    return exit.forward() ? exit.road().links.successor() : exit.road().links.predecessor();
  }

  /** The lanes that the map's links lead to. */
  private Stream<LanePoint> named(LanePoint exit) {
    int laneId = exit.lane().id();
    List<Integer> linked = exit.forward() ? exit.lane().successors : exit.lane().predecessors;
    LaneSection section = nextSection(exit);
    if (section != null) {
      // Many maps leave out the links of a lane that simply keeps its id.
      return (linked.isEmpty() ? List.of(laneId) : linked)
          .stream().flatMap(id -> entry(exit.road(), section, id, exit.forward()));
    }
    Road.Link link = roadLink(exit);
    if (link != null && !link.junction()) {
      return linked.stream().flatMap(id -> entry(link.id(), id, link.atStart()));
    }
    return connections(exit)
        .filter(way -> way.incomingRoad.equals(exit.road().id()))
        .flatMap(
            way ->
                way.lanes.stream()
                    .filter(pair -> pair.from == laneId)
                    .flatMap(pair -> entry(way.road, pair.to, way.atStart)));
  }

  /** The lanes of connections that name no lanes, and of direct ones taken the other way. */
  private Stream<LanePoint> implied(LanePoint exit) {
    String roadId = exit.road().id();
    return Stream.concat(
        connections(exit)
            .filter(way -> way.incomingRoad.equals(roadId) && way.lanes.isEmpty())
            .flatMap(way -> entriesAtBothEnds(way.road)),
        connections(exit)
            .filter(way -> way.direct && way.road.equals(roadId))
            .flatMap(way -> entriesAtBothEnds(way.incomingRoad)));
  }

  /** Every lane that a missing link could have led to. */
  private Stream<LanePoint> nearby(LanePoint exit) {
    LaneSection section = nextSection(exit);
    return section != null
        ? entries(exit.road(), section, exit.forward())
        : related.getOrDefault(exit.road().id(), Set.of()).stream()
            .flatMap(this::entriesAtBothEnds);
  }

  private Stream<Connection> connections(LanePoint exit) {
    Road.Link link = roadLink(exit);
    return link != null && link.junction() && nextSection(exit) == null
        ? junctions.getOrDefault(link.id(), List.of()).stream()
        : Stream.empty();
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
