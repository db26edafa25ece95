package dev.rocbf.core.road;

import dev.rocbf.core.geometry.Pose;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A road network. Immutable, and safe to share between threads. */
public final class RoadMap {
  /** Surfaces further apart in height than this are different levels, as at an overpass. */
  private static final double LEVEL_M = 2.5;

  /** Up to here single precision resolves a millimetre. */
  private static final double NEAR_ORIGIN_M = 16_384;

  private final String name;
  private final String openDrive;
  private final List<Road> roads;
  private final Map<String, Road> byId;
  private final LaneLinks links;
  private final List<String> warnings;
  private final RoadIndex index;

  RoadMap(
      String name,
      String openDrive,
      Map<String, Road> byId,
      Map<String, List<LaneLinks.Connection>> junctions,
      List<String> warnings) {
    this.name = name;
    this.openDrive = openDrive;
    this.roads = List.copyOf(byId.values());
    this.byId = byId;
    this.links = new LaneLinks(byId, junctions);
    this.warnings = warnings;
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

  /** What was wrong in its text and was skipped, a sentence each. */
  public List<String> warnings() {
    return warnings;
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
    return links.next(from);
  }

  /**
   * Those of {@link #next} that the map's links name, in their usual direction, and not across a
   * step in the road's lane offset. This set will stay as it is, for draws that a seed must repeat.
   */
  public List<LanePoint> plainNext(LanePoint from) {
    return links.plainNext(from);
  }

  /**
   * A point among the roads to count from where single precision is used: whole kilometres for a
   * map in survey coordinates such as UTM, and zero for a map that is near its origin.
   */
  public Pose localOrigin() {
    Pose first = roads.get(0).poseAt(0, 0);
    return Math.max(Math.abs(first.xM()), Math.abs(first.yM())) < NEAR_ORIGIN_M
        ? new Pose(0, 0, 0)
        : new Pose(1000 * Math.rint(first.xM() / 1000), 1000 * Math.rint(first.yM() / 1000), 0);
  }

  /** These roads, counted from {@link #localOrigin}. Its {@link #openDrive} is still this map's. */
  public RoadMap nearOrigin() {
    Pose origin = localOrigin();
    if (origin.xM() == 0 && origin.yM() == 0) {
      return this;
    }
    Map<String, Road> moved = new LinkedHashMap<>();
    roads.forEach(road -> moved.put(road.id(), road.movedBy(-origin.xM(), -origin.yM())));
    return new RoadMap(name, openDrive, moved, links.junctions(), warnings);
  }
}
