package dev.rocbf.agent.openscenario;

import dev.rocbf.agent.traffic.LaneRail;
import dev.rocbf.agent.traffic.Rail;
import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.road.RoadMap;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * A position, in CARLA's axes.
 *
 * @param lane the one that it belongs to, facing its way; null off the road
 */
record Place(Pose pose, double heightM, @Nullable LanePoint lane) {
  private static final double ALONG_RAD = 0.35;
  private static final int PROJECTION_STEPS = 40;
  private static final double LONGEST_STEP_M = 30;

  /** Of the lanes under a pose, takes the one nearest its height that runs most nearly its way. */
  static Place inWorld(RoadMap map, Pose pose, double heightM) {
    return map.lanesAt(pose.xM(), pose.yM()).stream()
        .min(
            Comparator.comparingDouble(
                point ->
                    Math.abs(point.heightM() - heightM)
                        - Math.cos(point.laneCentre().yawRad() - pose.yawRad())
                        + (point.lane().driving() ? 0 : 2)))
        .map(point -> on(point, pose))
        .orElse(new Place(pose, heightM, null));
  }

  /** A pose that belongs to a lane, though it may be beside it. */
  static Place on(LanePoint point, Pose pose) {
    boolean against = Math.cos(point.laneCentre().yawRad() - pose.yawRad()) < 0;
    return new Place(pose, point.heightM(), against ? reversed(point) : point);
  }

  static LanePoint reversed(LanePoint point) {
    return new LanePoint(
        point.road(), point.section(), point.lane(), point.sM(), point.tM(), !point.contraflow());
  }

  boolean facesAlong() {
    return lane != null
        && Math.abs(Angles.wrap(lane.laneCentre().yawRad() - pose.yawRad())) < ALONG_RAD;
  }

  /**
   * Where another pose lies along this one's lane and to the right of it, and its angle to the lane
   * there. Off the road, that is in this pose's own axes.
   */
  Pose alongRoadTo(RoadMap map, Place other) {
    Rail rail = lane == null ? Rail.from(pose, heightM) : new LaneRail(map, lane);
    double sM =
        lane != null && other.lane != null && other.lane.road() == lane.road()
            ? (lane.forward() ? 1 : -1) * (other.lane.sM() - lane.sM())
            : 0;
    Pose foot = rail.poseAt(sM);
    for (int step = 0; step < PROJECTION_STEPS; step++) {
      double aheadM = foot.forwardTo(other.pose.xM(), other.pose.yM());
      if (Math.abs(aheadM) < 1e-4) {
        break;
      }
      sM += Math.max(-LONGEST_STEP_M, Math.min(LONGEST_STEP_M, aheadM));
      foot = rail.poseAt(sM);
    }
    Pose start = rail.poseAt(0);
    return new Pose(
        sM,
        foot.rightTo(other.pose.xM(), other.pose.yM()) - start.rightTo(pose.xM(), pose.yM()),
        foot.yawRad());
  }
}
