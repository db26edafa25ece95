package dev.rocbf.training.demonstration;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.road.RoadMap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Lays a log of poses on a map, which gives each row its state in the lane. */
final class LaneMatching {
  private static final double LOCK_DEG = 70;

  /** A car that is turned further from a lane is crossing it. */
  private static final double MOST_HEADING_RAD = 0.8;

  /** The lane's curvature is its mean over this far to either side. */
  private static final double BEND_REACH_M = 0.5;

  /**
   * Lanes that agree this well here are one lane to the driver, as the ways through a junction are
   * where they begin.
   */
  private static final double SAME_M = 0.05;

  private static final double SAME_PER_M = 0.005;

  /** A log's poses are of a point no further ahead of the rear axle than this. */
  private static final double FURTHEST_POINT_M = 2.5;

  private static final double LEAST_MATCHED_SHARE = 0.3;

  private LaneMatching() {}

  /**
   * The rows that lie in one driving lane and head along it. The speed PID's integral is {@code
   * integral} in all.
   */
  static List<Sample> samples(Path file, RoadMap map, double integral, Progress progress) {
    PoseLog log = PoseLog.read(file);
    double[] timesS = log.timesS();
    double[] steersTan = log.steersTan(LOCK_DEG);
    List<Pose> poses = log.poses();
    double aheadM = aheadOfAxleM(poses, timesS);
    List<Sample> samples = new ArrayList<>();
    for (int row = 1; row + 1 < poses.size(); row++) {
      Pose here = poses.get(row);
      if (isStep(timesS, row) && isStep(timesS, row + 1)) {
        Pose before = poses.get(row - 1);
        Pose after = poses.get(row + 1);
        double speedMps =
            (here.forwardTo(after.xM(), after.yM()) - here.forwardTo(before.xM(), before.yM()))
                / (timesS[row + 1] - timesS[row - 1]);
        LaneState state = stateIn(map, here.moved(-aheadM, 0), speedMps, integral);
        if (state != null) {
          samples.add(new Sample(timesS[row], state, steersTan[row], false));
        }
      }
    }
    if (samples.size() <= LEAST_MATCHED_SHARE * poses.size()) {
      throw BadInputException.in(
          file,
          "only "
              + samples.size()
              + " of its "
              + poses.size()
              + " rows lie in one lane of "
              + map.name()
              + " and head along it. Check that this is the map, that the rows are under 0.5 s apart, and that y and the yaw are as CARLA gives them: the negatives of OpenDRIVE's");
    }
    progress.message(
        String.format(
            Locale.ROOT,
            "%s: %d of %d rows lie in one lane; its poses are taken to be %.1f m ahead of the rear axle",
            file,
            samples.size(),
            poses.size(),
            aheadM));
    return samples;
  }

  private static boolean isStep(double[] timesS, int row) {
    return timesS[row] > timesS[row - 1]
        && timesS[row] - timesS[row - 1] <= Demonstrations.LONGEST_STEP_S;
  }

  /**
   * A point ahead of the rear axle moves sideways by its distance from it, for each radian that the
   * car turns.
   */
  private static double aheadOfAxleM(List<Pose> poses, double[] timesS) {
    double products = 0;
    double squares = 1e-9;
    for (int row = 1; row < poses.size(); row++) {
      Pose from = poses.get(row - 1);
      Pose to = poses.get(row);
      double turnRad = Angles.wrap(to.yawRad() - from.yawRad());
      double sidewaysM = from.turned(turnRad / 2).rightTo(to.xM(), to.yM());
      // A car that was put elsewhere moves further sideways than any point of it could.
      if (isStep(timesS, row)
          && Math.abs(sidewaysM) < 0.05 + FURTHEST_POINT_M * Math.abs(turnRad)
          && Math.abs(turnRad) < MOST_HEADING_RAD) {
        products += turnRad * sidewaysM;
        squares += turnRad * turnRad;
      }
    }
    return Math.max(0, Math.min(FURTHEST_POINT_M, products / squares));
  }

  /** Null if no lane fits, or if lanes that differ do. */
  private static @Nullable LaneState stateIn(
      RoadMap map, Pose axle, double speedMps, double integral) {
    LaneState found = null;
    for (LanePoint surface : map.lanesAt(axle.xM(), axle.yM())) {
      for (boolean forward : new boolean[] {true, false}) {
        LaneState state =
            LanePoint.facing(
                    surface.road(), surface.section(), surface.lane().id(), surface.sM(), forward)
                .map(lane -> stateIn(lane, axle, speedMps, integral))
                .orElse(null);
        if (state != null && Math.abs(state.headingErrorRad()) <= MOST_HEADING_RAD) {
          if (found != null
              && (Math.abs(found.crossTrackM() - state.crossTrackM()) > SAME_M
                  || Math.abs(found.curvaturePerM() - state.curvaturePerM()) > SAME_PER_M)) {
            return null;
          }
          found = state;
        }
      }
    }
    return found;
  }

  private static LaneState stateIn(LanePoint lane, Pose axle, double speedMps, double integral) {
    Pose centre = lane.laneCentre();
    Pose low = lane.at(Math.max(lane.section().startM(), lane.sM() - BEND_REACH_M)).laneCentre();
    Pose high = lane.at(Math.min(lane.section().endM(), lane.sM() + BEND_REACH_M)).laneCentre();
    double alongM = centre.forwardTo(high.xM(), high.yM()) - centre.forwardTo(low.xM(), low.yM());
    double curvaturePerM = alongM == 0 ? 0 : Angles.wrap(high.yawRad() - low.yawRad()) / alongM;
    double headingRad = centre.yawRad() + curvaturePerM * centre.forwardTo(axle.xM(), axle.yM());
    return new LaneState(
        speedMps,
        integral,
        centre.rightTo(axle.xM(), axle.yM()),
        Angles.wrap(axle.yawRad() - headingRad),
        curvaturePerM);
  }
}
