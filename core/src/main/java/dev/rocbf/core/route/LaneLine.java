package dev.rocbf.core.route;

import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.route.LaneGraph.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/**
 * The middles of the lanes of a way, as a frame to draw a path in. A point is given by its station,
 * and by how far it is <em>across</em>: to the right of the first lane, as if that had gone on. The
 * middle jumps at a lane change, but a path with a smooth {@code acrossM} does not.
 */
final class LaneLine {
  private static final int SAMPLES_PER_PLACE = 4;
  private static final double LEAST_STEP_M = 0.05;

  /** A lane change as planned: the two lanes run together from one station to the other. */
  record Change(double fromM, double jumpM, double toM, double rightM, boolean allowed) {}

  /**
   * Where a key point is.
   *
   * @param laneAcrossM of the middle of its lane
   * @param offsetM how far right of that the point itself is
   * @param changes how many lane changes come before it
   */
  record Key(double sM, double laneAcrossM, double offsetM, double heightM, int changes) {}

  private record Sample(Pose centre, double acrossM) {}

  private final NavigableMap<Double, Sample> samples = new TreeMap<>();
  private final List<Change> changes = new ArrayList<>();
  private final List<Key> keys = new ArrayList<>();
  private Place place;
  private Pose last;
  private double sM;
  private double acrossM;

  LaneLine(LaneSearch.Way way) {
    List<LaneSearch.Way> stages = way.stages();
    place = stages.get(0).place();
    last = place.centre;
    samples.put(0.0, new Sample(last, 0));
    for (LaneSearch.Way stage : stages) {
      NearbyLanes.Match key = stage.key();
      if (key != null) {
        Pose level = key.point().laneCentre();
        double keyM = sM + last.forwardTo(level.xM(), level.yM());
        keys.add(new Key(keyM, acrossM, key.offsetM(), key.point().heightM(), changes.size()));
      } else if (stage.change().isEmpty()) {
        advance(stage.place());
      } else {
        change(stage.change());
      }
    }
  }

  List<Change> changes() {
    return changes;
  }

  List<Key> keys() {
    return keys;
  }

  /** The point at a station, heading as the lane does there. */
  Pose poseAt(double atM, double pointAcrossM) {
    Map.Entry<Double, Sample> near = sampleAt(atM);
    return near.getValue()
        .centre
        .moved(atM - near.getKey(), pointAcrossM - near.getValue().acrossM);
  }

  /** The middle of the lane at a station. */
  Pose poseAt(double atM) {
    return poseAt(atM, sampleAt(atM).getValue().acrossM);
  }

  private Map.Entry<Double, Sample> sampleAt(double atM) {
    return Objects.requireNonNullElse(samples.floorEntry(atM), samples.firstEntry());
  }

  /** A path from the first key point to the last, by how far across it is at each station. */
  List<Waypoint> path(DoubleUnaryOperator pathAcrossM) {
    double fromM = keys.get(0).sM;
    double toM = Math.max(fromM, keys.get(keys.size() - 1).sM);
    List<Double> stations = new ArrayList<>(List.of(fromM));
    stations.addAll(samples.subMap(fromM, false, toM, false).keySet());
    stations.add(toM);
    return stations.stream()
        .map(atM -> Waypoint.at(poseAt(atM, pathAcrossM.applyAsDouble(atM))))
        .toList();
  }

  private void change(List<LaneSearch.Abreast> run) {
    double fromM = sM;
    int middle = run.size() / 2;
    run.subList(1, middle + 1).forEach(pair -> advance(pair.from()));
    double jumpM = sM;
    Place beside = run.get(middle).to();
    double rightM = place.centre.rightTo(beside.centre.xM(), beside.centre.yM());
    acrossM += rightM;
    place = beside;
    last = beside.centre;
    run.subList(middle + 1, run.size()).forEach(pair -> advance(pair.to()));
    changes.add(
        new Change(fromM, jumpM, sM, rightM, run.get(middle).from().mayCross(rightM > 0 ? 1 : -1)));
  }

  private void advance(Place next) {
    if (place.precedesInLane(next)) {
      LanePoint from = place.point;
      for (int i = 1; i <= SAMPLES_PER_PLACE; i++) {
        add(
            from.at(from.sM() + (next.point.sM() - from.sM()) * i / SAMPLES_PER_PLACE)
                .laneCentre());
      }
    }
    place = next;
  }

  private void add(Pose centre) {
    // Where roads overlap, the second begins behind the end of the first.
    if (LaneStep.between(last, centre).aheadM() >= LEAST_STEP_M) {
      sM += last.distanceTo(centre);
      last = centre;
      samples.put(sM, new Sample(centre, acrossM));
    }
  }
}
