package dev.rocbf.simulator;

import dev.rocbf.bridge.BridgeSetup;
import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.camera.Weather;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.Lane;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.road.LaneSection;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.core.road.Road;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.simulator.car.Ground;
import dev.rocbf.simulator.internal.PictureEffects;
import dev.rocbf.simulator.scene.CameraPose;
import dev.rocbf.simulator.scene.Scene;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A loaded map: the road that the car rolls on and the scene that its camera sees. Thread-safe. */
public final class StandInMap implements Ground {
  /** A road further above the car than this is a bridge over it. */
  private static final double HEADROOM_M = 2.5;

  private static final double SPAWN_SPACING_M = 30;
  private static final double SPAWN_MARGIN_M = 3;
  private static final double SPAWN_HEIGHT_M = 0.3;
  private static final double NARROWEST_SPAWN_LANE_M = 2;

  private final RoadMap roads;
  private @Nullable Scene scene;
  private @Nullable Ground ground;

  /** Wraps a road network. Its scene is built when the first picture is taken. */
  public StandInMap(RoadMap roads) {
    this.roads = roads;
  }

  /** Loads the map that a setup asks for; a town is looked up in {@code towns}. */
  public static StandInMap of(BridgeSetup setup, Towns towns) {
    String text = setup.openDrive();
    return new StandInMap(
        text != null
            ? OpenDrive.parse(text, setup.mapName())
            : OpenDrive.read(towns.file(setup.mapName())));
  }

  /** Returns the road network. */
  public RoadMap roads() {
    return roads;
  }

  @Override
  public double heightAt(double xM, double yM, double nearZM, double reachDownM) {
    double heightM = Double.NaN;
    for (LanePoint point : roads.lanesAt(xM, yM)) {
      double riseM = point.heightM() - nearZM;
      if (point.lane().paved()
          && riseM < HEADROOM_M
          && riseM > -reachDownM
          && !(Math.abs(heightM - nearZM) <= Math.abs(riseM))) {
        heightM = point.heightM();
      }
    }
    return heightM;
  }

  /** This map as a radar meets it. On a level map, the ground needs no looking up. */
  public synchronized Ground ground() {
    if (ground == null) {
      double levelM = roads.roads().get(0).elevationM(0);
      boolean level =
          roads.roads().stream()
              .allMatch(
                  road ->
                      DoubleStream.iterate(0, sM -> sM < road.lengthM(), sM -> sM + 2)
                          .allMatch(sM -> road.elevationM(sM) == levelM));
      ground = level ? (xM, yM, nearZM, reachDownM) -> levelM : this;
    }
    return ground;
  }

  /**
   * Returns poses a little above the driving lanes outside junctions, facing along the traffic.
   * They count from where each lane begins, so that the first have their road ahead of them.
   */
  public List<Transform> spawnPoints() {
    // CARLA's towns give that type to their medians, and its client does not count them as lanes.
    List<Transform> points = spawnPointsOn(lane -> !lane.type().equals("bidirectional"));
    return points.isEmpty() ? spawnPointsOn(lane -> true) : points;
  }

  private List<Transform> spawnPointsOn(Predicate<Lane> wanted) {
    List<Transform> points = new ArrayList<>();
    for (Road road : roads.roads()) {
      for (double alongM = SPAWN_MARGIN_M;
          !road.inJunction() && alongM <= road.lengthM() - SPAWN_MARGIN_M;
          alongM += SPAWN_SPACING_M) {
        addSpawnPoints(points, wanted, road, alongM, true);
        addSpawnPoints(points, wanted, road, road.lengthM() - alongM, false);
      }
    }
    return points;
  }

  private static void addSpawnPoints(
      List<Transform> points, Predicate<Lane> wanted, Road road, double sM, boolean forward) {
    LaneSection section = road.sectionAt(sM);
    for (Lane lane : section.lanes()) {
      LanePoint point = LanePoint.centreOf(road, section, lane.id(), sM);
      if (lane.driving()
          && wanted.test(lane)
          && point.forward() == forward
          && point.widthM() >= NARROWEST_SPAWN_LANE_M) {
        Pose centre = point.laneCentre();
        Vector3 above = Vector3.of(centre.xM(), centre.yM(), point.heightM() + SPAWN_HEIGHT_M);
        points.add(Transform.ofRadians(above, 0, centre.yawRad(), 0));
      }
    }
  }

  /** Returns the picture of a camera at a pose in the world, which is rendered on first use. */
  public Frame picture(CameraSpec lens, Transform pose, Weather weather) {
    return picture(lens, pose, weather, PictureEffects.NONE);
  }

  /** The same with effects, whose type is internal to the simulator and may change. */
  public Frame picture(CameraSpec lens, Transform pose, Weather weather, PictureEffects effects) {
    return Frame.deferred(
        lens.widthPx(),
        lens.heightPx(),
        () -> scene().render(lens, inRadians(pose), weather, effects).bgra());
  }

  /** The other vehicles that such a picture is drawn with; nothing is rendered. */
  List<PictureEffects.Body> vehicles(Transform pose, PictureEffects effects) {
    return Scene.vehicles(roads, inRadians(pose), effects);
  }

  private synchronized Scene scene() {
    if (scene == null) {
      scene = Scene.of(roads);
    }
    return scene;
  }

  private static CameraPose inRadians(Transform pose) {
    Vector3 place = pose.locationM();
    return new CameraPose(
        place.x(),
        place.y(),
        place.z(),
        Math.toRadians(pose.yawDeg()),
        Math.toRadians(pose.pitchDeg()),
        Math.toRadians(pose.rollDeg()));
  }
}
