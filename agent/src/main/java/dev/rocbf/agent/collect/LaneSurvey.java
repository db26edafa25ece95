package dev.rocbf.agent.collect;

import dev.rocbf.agent.internal.Ways;
import dev.rocbf.bridge.internal.DrawnVehicles;
import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.Lane;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.road.LaneSection;
import dev.rocbf.core.road.Road;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.core.route.LanePath;
import dev.rocbf.core.route.Waypoint;
import dev.rocbf.perception.LaneCurve;
import dev.rocbf.perception.internal.LaneShape;
import dev.rocbf.perception.internal.Surroundings;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the true lanes around a car. They owe nothing to its route, which no picture shows. */
final class LaneSurvey {
  private static final double LENGTH_M = 55;
  private static final double SPACING_M = 0.5;

  /** The ground that is searched for lanes: a little more than a network's view. */
  private static final double AHEAD_M = 46;

  private static final double ASIDE_M = 26;
  private static final double PROBE_M = 2;

  /** A narrower lane is opening or closing, and no car fits in it. */
  private static final double NARROWEST_M = 2.2;

  /** A lane that is higher or lower than this, and this slope, is on another level. */
  private static final double LEVEL_M = 1.5;

  private static final double STEEPEST_GRADE = 0.08;

  /** A way that turns off is labelled to this far past its road. */
  private static final double PAST_JUNCTION_M = 6;

  private final RoadMap map;
  private final Pose rearAxle;
  private final double heightM;
  private final @Nullable LanePoint own;

  /**
   * For one frame.
   *
   * @param centre a place on the centre line of the car's lane, facing along it
   * @param heightM tells levels apart at an overpass
   */
  LaneSurvey(RoadMap map, Pose rearAxle, Pose centre, double heightM) {
    this.map = map;
    this.rearAxle = rearAxle;
    this.heightM = heightM;
    own = Ways.laneAt(map, centre, heightM, lane -> true);
  }

  /** The car's lane, as far as it runs on. */
  LaneShape ownLane() {
    return own == null ? new LaneOutline(rearAxle).take() : shapeOf(runningOn(own, LENGTH_M), own);
  }

  Surroundings surroundings(List<DrawnVehicles.Box> vehicles) {
    return new Surroundings(
        throughLanes(),
        turningOff(LaneCurve.Way.LEFT),
        turningOff(LaneCurve.Way.RIGHT),
        vehicles.stream()
            .map(
                box ->
                    new Surroundings.Vehicle(
                        rearAxle.forwardTo(box.xM(), box.yM()),
                        rearAxle.rightTo(box.xM(), box.yM()),
                        Angles.wrap(box.yawRad() - rearAxle.yawRad()),
                        box.lengthM(),
                        box.widthM(),
                        box.heightM()))
            .toList());
  }

  private List<LaneShape> throughLanes() {
    Map<LanePoint, DoubleSummaryStatistics> stations = new LinkedHashMap<>();
    for (double aheadM = 0; aheadM <= AHEAD_M; aheadM += PROBE_M) {
      for (double rightM = -ASIDE_M; rightM <= ASIDE_M; rightM += PROBE_M) {
        Pose probe = rearAxle.moved(aheadM, rightM);
        for (LanePoint point : map.lanesAt(probe.xM(), probe.yM())) {
          if (point.lane().driving()
              && Math.abs(point.heightM() - heightM)
                  < LEVEL_M + STEEPEST_GRADE * probe.distanceTo(rearAxle)) {
            // Sections can be shorter than the probes are apart.
            for (LaneSection section : point.road().sections()) {
              if (section.startM() < point.sM() + 2 * PROBE_M
                  && section.endM() > point.sM() - 2 * PROBE_M) {
                drivingLanes(point.road(), section)
                    .forEach(
                        lane ->
                            stations
                                .computeIfAbsent(lane, absent -> new DoubleSummaryStatistics())
                                .accept(point.sM()));
              }
            }
          }
        }
      }
    }
    List<LaneShape> shapes = new ArrayList<>();
    stations.forEach(
        (lane, seen) -> {
          if (!lane.road().inJunction() || runsOnWithTheCar(lane)) {
            addWideParts(lane, seen.getMin() - 2 * PROBE_M, seen.getMax() + 2 * PROBE_M, shapes);
          }
        });
    shapes.removeIf(shape -> shape.aheadM().length == 0);
    return shapes;
  }

  private static Stream<LanePoint> drivingLanes(Road road, LaneSection section) {
    return section.lanes().stream()
        .filter(Lane::driving)
        .map(lane -> new LanePoint(road, section, lane, section.startM(), 0));
  }

  private void addWideParts(LanePoint lane, double leastM, double mostM, List<LaneShape> shapes) {
    double fromM = Math.max(leastM, lane.section().startM());
    double toM = Math.min(mostM, lane.section().endM());
    int steps = Math.max(1, (int) Math.ceil((toM - fromM) / SPACING_M));
    LaneOutline outline = new LaneOutline(rearAxle);
    for (int step = 0; step <= steps; step++) {
      LanePoint point = lane.at(fromM + (toM - fromM) * step / steps);
      if (point.widthM() >= NARROWEST_M) {
        Pose centre = point.laneCentre();
        outline.add(centre.xM(), centre.yM(), point.widthM());
      } else {
        shapes.add(outline.take());
      }
    }
    shapes.add(outline.take());
  }

  /** Lanes cross in a junction, so only those that go straight the car's way, or back, count. */
  private boolean runsOnWithTheCar(LanePoint lane) {
    return Math.abs(Math.cos(lane.laneCentre().yawRad() - rearAxle.yawRad())) > Math.sqrt(0.5)
        && Ways.runsOn(map, lane);
  }

  private List<LaneShape> turningOff(LaneCurve.Way side) {
    LanePoint lane = own != null && own.road().inJunction() ? Ways.laneBefore(map, own) : own;
    for (double drivenM = 0; lane != null && drivenM < AHEAD_M; ) {
      drivenM += Math.max(SPACING_M, Math.abs(lane.exitM() - lane.sM()));
      List<LanePoint> ways = map.next(lane);
      for (LanePoint way : Ways.pick(ways, side)) {
        double backM =
            Math.min(Surroundings.BEFORE_FORK_M, lane.section().endM() - lane.section().startM());
        LanePoint start = lane.at(lane.exitM() + (lane.forward() ? -backM : backM));
        LaneOutline outline = new LaneOutline(rearAxle);
        add(
            LanePath.followBy(end -> List.of(), start, LENGTH_M, LanePath::straightest),
            start,
            outline);
        add(
            runningOn(way, Math.min(LENGTH_M, way.road().lengthM() + PAST_JUNCTION_M)),
            way,
            outline);
        return drivenM < AHEAD_M ? List.of(outline.take()) : List.of();
      }
      lane = Ways.pick(ways, LaneCurve.Way.THROUGH).stream().findFirst().orElse(null);
    }
    return List.of();
  }

  private LanePath runningOn(LanePoint start, double lengthM) {
    return LanePath.followBy(
        end -> {
          List<LanePoint> ways = map.next(end);
          boolean sameRoad = ways.size() == 1 && ways.get(0).road().equals(end.road());
          return sameRoad ? ways : Ways.pick(ways, LaneCurve.Way.THROUGH);
        },
        start,
        lengthM,
        LanePath::straightest);
  }

  private LaneShape shapeOf(LanePath path, LanePoint start) {
    LaneOutline outline = new LaneOutline(rearAxle);
    add(path, start, outline);
    return outline.take();
  }

  private void add(LanePath path, LanePoint start, LaneOutline outline) {
    LanePoint lane = start;
    Waypoint last = null;
    for (Waypoint next : path.waypoints()) {
      if (last != null) {
        double yawRad = Math.atan2(next.yM() - last.yM(), next.xM() - last.xM());
        lane =
            Objects.requireNonNullElse(
                Ways.laneAt(
                    map, new Pose(next.xM(), next.yM(), yawRad), lane.heightM(), any -> true),
                lane);
      }
      outline.add(next.xM(), next.yM(), lane.widthM());
      last = next;
    }
  }
}
