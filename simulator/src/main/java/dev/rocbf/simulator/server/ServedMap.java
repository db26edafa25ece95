package dev.rocbf.simulator.server;

import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.Lane;
import dev.rocbf.core.road.LaneSection;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.core.road.Road;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.simulator.StandInMap;
import dev.rocbf.simulator.car.Footing;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A map as the server has it loaded.
 *
 * @param openDrive the text that clients get
 * @param bare whether it is built as CARLA builds a world from OpenDRIVE: the lanes' surface with
 *     no markings and no ground beside it
 */
record ServedMap(StandInMap scene, String openDrive, boolean bare) {
  private static final Pattern ROAD_MARK =
      Pattern.compile("(?s)<roadMark\\b[^>]*?(/>|>.*?</roadMark>)");
  private static final double BARE_SPAWN_HEIGHT_M = 3;

  /** A bare world's collision shape is prepared in the background. */
  private static final int FRAMES_WITHOUT_GROUND = 40;

  static ServedMap of(StandInMap scene) {
    return new ServedMap(scene, scene.roads().openDrive(), false);
  }

  static ServedMap bare(RoadMap roads) {
    String unpainted = ROAD_MARK.matcher(roads.openDrive()).replaceAll("");
    return new ServedMap(
        new StandInMap(OpenDrive.parse(unpainted, roads.name())), roads.openDrive(), true);
  }

  String name() {
    return MapLibrary.nameOf(scene);
  }

  Footing footingAfter(long frames) {
    return !bare
        ? Footing.ANYWHERE
        : frames < FRAMES_WITHOUT_GROUND ? Footing.NONE : Footing.ROAD_ONLY;
  }

  /** Those of a bare world are high above the very beginning of each lane. */
  List<Transform> spawnPoints() {
    if (!bare) {
      return scene.spawnPoints();
    }
    List<Transform> points = new ArrayList<>();
    for (Road road : scene.roads().roads()) {
      for (boolean forward : new boolean[] {true, false}) {
        double sM = forward ? 0 : road.lengthM();
        LaneSection section = road.sectionAt(sM);
        for (Lane lane : section.lanes()) {
          if (lane.driving() && road.runsForward(lane.id()) == forward) {
            Pose centre = road.laneCentre(section, lane.id(), sM);
            Vector3 above =
                Vector3.of(centre.xM(), centre.yM(), road.elevationM(sM) + BARE_SPAWN_HEIGHT_M);
            points.add(Transform.ofRadians(above, 0, centre.yawRad(), 0));
          }
        }
      }
    }
    return points;
  }
}
