package dev.rocbf.agent.openscenario;

import dev.rocbf.agent.traffic.LaneRail;
import dev.rocbf.agent.traffic.Mover;
import dev.rocbf.agent.traffic.Rail;
import dev.rocbf.bridge.Observation;
import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.core.traffic.RoadUser;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A road user of a running scenario. The ego's mover only mirrors the car. */
final class Entity {
  private static final double STANDING_MPS = 0.05;

  final String name;
  final Mover mover;

  boolean present;
  double travelledM;
  double accelerationMps2;
  double standingS;

  private final RoadMap map;
  private @Nullable Motion pace;
  private @Nullable Motion sideways;

  Entity(String name, RoadMap map, Mover mover) {
    this.name = name;
    this.map = map;
    this.mover = mover;
  }

  Pose pose() {
    return mover.pose();
  }

  double speedMps() {
    return mover.speedMps();
  }

  RoadUser box() {
    return mover.user();
  }

  Place place() {
    return Place.inWorld(map, pose(), mover.rail().heightM(mover.sM()));
  }

  /** The lane that it is in, facing its way; null off the road. */
  @Nullable LanePoint lane() {
    return place().lane();
  }

  /** From there it follows its lane, or goes straight on if it faces across. */
  void put(Place place) {
    present = true;
    LanePoint lane = place.lane();
    Pose at = place.pose();
    if (lane != null && place.facesAlong()) {
      Pose centre = lane.laneCentre();
      mover.place(
          new LaneRail(map, lane),
          0,
          centre.rightTo(at.xM(), at.yM()),
          Angles.wrap(at.yawRad() - centre.yawRad()));
    } else {
      mover.place(Rail.from(at, place.heightM()), 0, 0, 0);
    }
  }

  /** Each ends the one before. */
  Motion setPace(Motion motion) {
    end(pace);
    pace = motion;
    return motion;
  }

  Motion setSideways(Motion motion) {
    end(sideways);
    sideways = motion;
    return motion;
  }

  void endSideways() {
    end(sideways);
  }

  private static void end(@Nullable Motion motion) {
    if (motion != null) {
      motion.ended = true;
    }
  }

  void advance(double tickS) {
    Motion along = pace == null || pace.ended ? null : pace;
    Motion across = sideways == null || sideways.ended ? null : sideways;
    double beforeMps = speedMps();
    Pose before = pose();
    mover.advance(
        tickS,
        along == null ? beforeMps : along.next(tickS),
        across == null ? mover.rightM() : across.next(tickS));
    Stream.of(along, across)
        .filter(motion -> motion != null && motion.ended)
        .forEach(Motion::finish);
    count(before, beforeMps, tickS);
  }

  void observe(Observation car, double tickS) {
    double beforeMps = speedMps();
    Pose before = pose();
    double heightM = place().heightM();
    mover.place(Rail.from(car.rearAxle(), heightM), 0, 0, 0);
    mover.setSpeed(car.speedMps());
    count(before, beforeMps, tickS);
  }

  private void count(Pose before, double beforeMps, double tickS) {
    travelledM += before.distanceTo(pose());
    accelerationMps2 = (speedMps() - beforeMps) / tickS;
    standingS = Math.abs(speedMps()) < STANDING_MPS ? standingS + tickS : 0;
  }
}
