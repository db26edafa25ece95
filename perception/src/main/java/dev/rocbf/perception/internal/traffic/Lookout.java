package dev.rocbf.perception.internal.traffic;

import dev.rocbf.core.following.Obstacle;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.traffic.RadarScan;
import dev.rocbf.core.traffic.RadarSpec;
import dev.rocbf.core.traffic.RoadUser;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells what the car has to mind, through one episode. Not thread-safe. */
public final class Lookout {
  /** What only touches the lane's edge is beside the lane. */
  private static final double TOUCHING_M = 0.05;

  /**
   * However wide the errors, what seems to be this far inside the lane is taken to be. The
   * threshold grows by that share of them.
   */
  private static final double CLEARLY_IN_M = 0.45;

  private static final double CLEARLY_IN_SHARE = 0.3;

  /**
   * A vehicle that drifts towards the lane may well stay in its own, and what crosses the road goes
   * on.
   */
  private static final double DRIFT_HORIZON_S = 0.8;

  private static final double CROSSING_HORIZON_S = 4;
  private static final double PASSING_S = 1;
  private static final double CLOSE_BEHIND_M = 1;

  /** What is less than this far into the lane may still be passed. */
  private static final double BESIDE_BODY_M = 0.75;

  private static final double PASSING_SHARE = 0.5;
  private static final double MOVING_MPS = 2;
  private static final double FULL_BRAKE_MPS2 = 8;

  /** Inside a bend, the car's nose gains on the route by up to this for each radian. */
  private static final double SHORTCUT_M = 1.75;

  /** A box's outline is followed round a bend in steps of this length. */
  private static final double OUTLINE_STEP_M = 2;

  private final double noseM;
  private final double tailM;
  private final RadarTracks tracks = new RadarTracks();

  /** For a car whose body reaches so far ahead of and behind its rear axle. */
  public Lookout(double noseM, double tailM) {
    this.noseM = noseM;
    this.tailM = tailM;
  }

  /**
   * From the true boxes.
   *
   * @param zM the road's height under the car
   */
  public List<Obstacle> among(
      List<RoadUser> users, Pose rearAxle, double zM, double speedMps, LaneFrame lane) {
    List<Sighting> sightings = new ArrayList<>();
    for (RoadUser user : users) {
      if (user.centre().distanceTo(rearAxle) < LaneFrame.AHEAD_M) {
        Sighting sighting = sight(user, rearAxle, lane);
        if (!(Math.abs(user.zM() - zM - lane.corridor.riseM(sighting.extent().nearM()))
            > RoadUser.OTHER_LEVEL_M)) {
          sightings.add(sighting);
        }
      }
    }
    return judge(sightings, speedMps, lane);
  }

  /** From a radar with these errors; {@code scan} is null on a step that has none. */
  public List<Obstacle> scanned(
      @Nullable RadarScan scan, RadarSpec radar, OwnMotion motion, LaneFrame lane) {
    List<Obstacle> obstacles =
        judge(
            tracks.update(
                scan == null ? List.of() : RadarClusters.of(scan, motion, lane), radar, motion),
            motion.speedMps(),
            lane);
    // A silent radar leaves the end of what it had shown where that was.
    obstacles.add(
        new Obstacle(
            Obstacle.Place.UNSEEN,
            radar.rangeM() - tracks.blindM(scan != null, motion),
            radar.rangeErrorM(),
            0,
            0));
    return obstacles;
  }

  private static Sighting sight(RoadUser user, Pose rearAxle, LaneFrame lane) {
    Extent extent = Extent.NONE;

    List<Pose> corners = user.corners();
    for (int side = 0; side < corners.size(); side++) {
      Pose from = corners.get(side);
      Pose to = corners.get((side + 1) % corners.size());
      double steps = Math.ceil(from.distanceTo(to) / OUTLINE_STEP_M);
      for (int step = 0; step < steps; step++) {
        double xM = from.xM() + (to.xM() - from.xM()) * step / steps;
        double yM = from.yM() + (to.yM() - from.yM()) * step / steps;
        LaneFrame.Place place = lane.place(rearAxle.forwardTo(xM, yM), rearAxle.rightTo(xM, yM));
        extent = extent.with(Extent.of(place));
      }
    }
    // A vehicle travels in the direction of its rear axle.
    Pose axle = user.centre().moved(-0.3 * user.size().lengthM(), 0);
    double laneRad =
        lane.place(rearAxle.forwardTo(axle.xM(), axle.yM()), rearAxle.rightTo(axle.xM(), axle.yM()))
            .yawRad();
    Pose axes = new Pose(0, 0, rearAxle.yawRad() + laneRad);
    return new Sighting(
        extent,
        axes.forwardTo(user.xMps(), user.yMps()),
        axes.rightTo(user.xMps(), user.yMps()),
        0,
        0,
        0);
  }

  private List<Obstacle> judge(List<Sighting> sightings, double speedMps, LaneFrame lane) {
    List<Obstacle> obstacles = new ArrayList<>();
    for (Sighting sighting : sightings) {
      Obstacle.Place place = placeOf(sighting, speedMps, lane.corridor);
      if (place != null) {
        double nearM = sighting.extent().nearM();
        obstacles.add(
            new Obstacle(
                place,
                nearM - noseM,
                sighting.alongBoundM() + SHORTCUT_M * lane.turnsRad(nearM),
                sighting.alongMps(),
                sighting.speedBoundMps()));
      }
    }
    return obstacles;
  }

  /**
   * How long a full brake takes to bring the car behind a vehicle that it is closing on; 0 if it
   * stays behind.
   */
  private static double fallingBackS(double gapM, double closingMps, double theirsMps) {
    double overshootM = closingMps * closingMps / (2 * FULL_BRAKE_MPS2) - gapM;
    return overshootM <= 0
        ? 0
        : closingMps / FULL_BRAKE_MPS2
            + Math.max(Math.sqrt(2 * overshootM / FULL_BRAKE_MPS2), overshootM / theirsMps);
  }

  private Obstacle.@Nullable Place placeOf(Sighting sighting, double speedMps, Corridor corridor) {
    Extent extent = sighting.extent();
    double atM = Math.max(0, extent.nearM());
    double boundM = sighting.acrossBoundM() + corridor.boundM(atM);
    double marginM = TOUCHING_M + Math.min(boundM, CLEARLY_IN_M + CLEARLY_IN_SHARE * boundM);
    // How far it would have to move to the right, or to the left, to be in the lane.
    double rightwardM = -corridor.leftM(atM) - extent.rightM();
    double leftwardM = extent.leftM() - corridor.rightM(atM);
    double outsideM = Math.max(rightwardM, leftwardM);
    double closingMps = speedMps - sighting.alongMps();
    double gapM = extent.nearM() - noseM;
    boolean moving = sighting.alongMps() > MOVING_MPS;
    // The car makes way for a vehicle that drifts in beside it, unless it is much sooner past.
    boolean passing =
        moving
            && outsideM > -BESIDE_BODY_M
            && extent.farM() + tailM
                < closingMps * PASSING_SHARE * fallingBackS(gapM, closingMps, sighting.alongMps());
    if (passing || extent.farM() <= (moving ? 0 : noseM)) {
      boolean near = extent.farM() > -tailM - CLOSE_BEHIND_M + PASSING_S * Math.min(0, closingMps);
      return near && outsideM < 0 ? Obstacle.Place.ALONGSIDE : null;
    }
    if (outsideM < -marginM) {
      return Obstacle.Place.IN_LANE;
    }
    double inwardMps = rightwardM > leftwardM ? sighting.acrossMps() : -sighting.acrossMps();
    if (inwardMps > 0) {
      double entersS = (outsideM + marginM) / inwardMps;
      double leavesS = -Math.min(rightwardM, leftwardM) / inwardMps;
      double reachedS = closingMps > 0 ? gapM / closingMps : 0;
      double passedS =
          closingMps > 0 ? (extent.farM() + tailM) / closingMps : Double.POSITIVE_INFINITY;
      boolean crossing = inwardMps > Math.abs(sighting.alongMps());
      if (entersS
              < Math.min(
                  passedS + (crossing ? PASSING_S : 0),
                  crossing ? CROSSING_HORIZON_S : DRIFT_HORIZON_S)
          && !(crossing && leavesS + PASSING_S < reachedS)) {
        return Obstacle.Place.ENTERING;
      }
    }
    return outsideM < boundM ? Obstacle.Place.DOUBTFUL : null;
  }
}
