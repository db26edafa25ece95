package dev.rocbf.core.route;

import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.road.RoadMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A map's driving lanes as places about two metres apart, level with those of the lanes beside
 * them. A city has millions, so each is made when a search first reaches it. Use it from one
 * thread.
 */
final class LaneGraph {
  static final double SPACING_M = 2;

  /** One place on a lane. There is one object for each, so they compare by identity. */
  final class Place {
    final LanePoint point;
    final Pose centre;
    private final List<Place> lane;
    private final int index;
    private @Nullable List<Place> ahead;

    private Place(LanePoint point, List<Place> lane) {
      this.point = point;
      this.centre = point.laneCentre();
      this.lane = lane;
      this.index = lane.size();
    }

    /** The next place, or at the end of a lane the first of each lane that it leads into. */
    List<Place> ahead() {
      if (ahead == null) {
        List<Place> next =
            index + 1 < lane.size()
                ? List.of(lane.get(index + 1))
                : map.next(point).stream().map(entry -> placesOf(entry).get(0)).toList();
        ahead = next.stream().filter(this::joins).toList();
      }
      return ahead;
    }

    /** The place in the next lane to the right ({@code right} 1) or left (-1), going this way. */
    Optional<Place> beside(int right) {
      return point.beside(side(right)).map(other -> placesOf(other).get(index));
    }

    boolean mayCross(int right) {
      return point.mayCross(side(right));
    }

    /** Whether the marking on that side may be crossed anywhere in this section of the road. */
    boolean mayCrossSomewhere(int right) {
      return crossable.computeIfAbsent(
          new Edge(lane.get(0), right),
          edge -> lane.stream().anyMatch(place -> place.mayCross(right)));
    }

    boolean precedesInLane(Place other) {
      return other.index == index + 1 && other.lane.get(index).equals(this);
    }

    private int side(int right) {
      return point.forward() ? -right : right;
    }

    private boolean joins(Place next) {
      return !LaneStep.between(centre, next.centre).breaks(SPACING_M, next.point.tM())
          && Math.abs(next.point.heightM() - point.heightM()) <= SPACING_M;
    }
  }

  private record Edge(Place first, int right) {}

  private final RoadMap map;
  private final Map<Edge, Boolean> crossable = new HashMap<>();
  private final Map<LanePoint, List<Place>> lanes = new HashMap<>();

  LaneGraph(RoadMap map) {
    this.map = map;
  }

  RoadMap map() {
    return map;
  }

  Place nearest(LanePoint point) {
    List<Place> places = placesOf(point);
    double lengthM = point.exitM() - point.entryM();
    double share = lengthM == 0 ? 0 : (point.sM() - point.entryM()) / lengthM;
    return places.get((int) Math.round(Math.max(0, Math.min(1, share)) * (places.size() - 1)));
  }

  private List<Place> placesOf(LanePoint point) {
    return lanes.computeIfAbsent(point.at(point.entryM()), this::divide);
  }

  private List<Place> divide(LanePoint entry) {
    double lengthM = entry.exitM() - entry.entryM();
    int steps = (int) Math.max(1, Math.round(Math.abs(lengthM) / SPACING_M));
    List<Place> places = new ArrayList<>();
    for (int step = 0; step <= steps; step++) {
      places.add(new Place(entry.at(entry.entryM() + lengthM * step / steps), places));
    }
    return places;
  }
}
