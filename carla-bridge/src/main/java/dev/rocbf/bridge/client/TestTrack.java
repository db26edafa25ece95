package dev.rocbf.bridge.client;

import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.RoadMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Chooses where on a server's map a car can swerve a little without meeting anything. */
final class TestTrack {
  private static final int WANTED_M = 40;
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
      Vector3 at = point.locationM();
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

  /** Returns the spawn point with the most free, straight road ahead. */
  Start best(List<Vector3> obstacles) {
    return starts.stream()
        .max(Comparator.comparingInt(start -> freeM(start, obstacles)))
        .orElseThrow();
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
