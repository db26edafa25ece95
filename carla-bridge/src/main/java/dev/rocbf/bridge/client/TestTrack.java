package dev.rocbf.bridge.client;

import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.RoadMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Chooses where on a server's map a car can swerve a little without meeting anything. */
final class TestTrack {
  private static final int WANTED_M = 40;
  private static final float JUST_AHEAD_M = 0.1f;
  private static final double SWERVE_M = 1.2;
  private static final double CLEARANCE_M = 6;
  private static final double MAX_HEADING_ERROR_RAD = 0.3;

  /** Spawn points of generated worlds are 3 m above the road. */
  private static final double HIGHEST_SPAWN_M = 5;

  private final RoadMap roads;
  private final List<Start> starts = new ArrayList<>();

  /** A place on a lane. */
  record Start(Pose pose, double heightM) {}

  TestTrack(RoadMap roads, List<Transform> spawnPoints) {
    this.roads = roads;
    for (Transform point : spawnPoints) {
      // Those of a bare world lie exactly on the end of their lane.
      Vector3 at = point.toWorld(new Vector3(JUST_AHEAD_M, 0, 0));
      Pose pose = new Pose(at.x(), at.y(), Math.toRadians(point.yawDeg()));
      roads.lanesAt(at.x(), at.y()).stream()
          .filter(
              lane -> lane.lane().driving() && Math.abs(at.z() - lane.heightM()) < HIGHEST_SPAWN_M)
          .filter(
              lane ->
                  Math.abs(Angles.wrap(lane.laneCentre().yawRad() - pose.yawRad()))
                      < MAX_HEADING_ERROR_RAD)
          .findFirst()
          .ifPresent(lane -> starts.add(new Start(pose, lane.heightM())));
    }
  }

  /** Returns how many spawn points lie on a driving lane, as we read the map, and face along it. */
  int pointsOnLanes() {
    return starts.size();
  }

  /** Returns the spawn points in order of how much free, straight road they have ahead. */
  List<Start> bestFirst(List<Vector3> obstacles) {
    Map<Start, Integer> freeM = new HashMap<>();
    starts.forEach(start -> freeM.put(start, freeM(start, obstacles)));
    return starts.stream()
        .sorted(Comparator.comparingInt(start -> -freeM.getOrDefault(start, 0)))
        .toList();
  }

  private int freeM(Start start, List<Vector3> obstacles) {
    int aheadM = 0;
    while (aheadM < WANTED_M && isFree(start.pose().moved(aheadM, 0), start.heightM(), obstacles)) {
      aheadM++;
    }
    return aheadM;
  }

  private boolean isFree(Pose middle, double heightM, List<Vector3> obstacles) {
    return Stream.of(middle.moved(0, -SWERVE_M), middle.moved(0, SWERVE_M))
            .allMatch(side -> roads.surfaceAt(side.xM(), side.yM(), heightM) != null)
        && obstacles.stream()
            .allMatch(at -> Math.hypot(at.x() - middle.xM(), at.y() - middle.yM()) > CLEARANCE_M);
  }
}
