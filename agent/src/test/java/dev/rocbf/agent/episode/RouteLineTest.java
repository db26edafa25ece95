package dev.rocbf.agent.episode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.road.Lane;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.road.LaneSection;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.core.road.Road;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.core.route.Course;
import dev.rocbf.core.route.LanePath;
import dev.rocbf.core.route.Route;
import dev.rocbf.simulator.roadgen.RoadGenerator;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RouteLineTest {
  /** A way across a junction, by how far it turns and whether its middle runs on. */
  private record Crossing(double turnRad, boolean runsOn) {}

  private static List<Crossing> crossings(String openDrive) {
    RoadMap map = OpenDrive.parse(openDrive, "map");
    List<Crossing> crossings = new ArrayList<>();
    for (Road road : map.roads()) {
      LaneSection section = road.sectionAt(0);
      for (Lane lane : section.lanes()) {
        if (road.inJunction() && lane.driving() && road.lengthM() > 10) {
          LanePoint any = LanePoint.centreOf(road, section, lane.id(), 0);
          LanePath path =
              LanePath.followBy(end -> List.of(), any.at(any.entryM()), 100, LanePath::straightest);
          RouteLine line =
              new RouteLine(new Course(map, Route.through(path.waypoints()), Double.NaN));
          crossings.add(
              new Crossing(
                  Math.abs(
                      Angles.wrap(
                          road.poseAt(road.lengthM(), 0).yawRad() - road.poseAt(0, 0).yawRad())),
                  line.runsOn(0.5 * path.lengthM())));
        }
      }
    }
    return crossings;
  }

  @Test
  void theWayStraightAcrossRunsOnAndNeitherATurnNorAGentleExitDoes() {
    List<Crossing> all = new ArrayList<>();
    for (int seed = 0; seed < 5; seed++) {
      all.addAll(crossings(RoadGenerator.junctionsOpenDrive(seed)));
      all.addAll(crossings(RoadGenerator.splitsOpenDrive(seed)));
    }
    assertThat(all).filteredOn(way -> way.turnRad < 0.01).isNotEmpty().allMatch(Crossing::runsOn);
    assertThat(all).filteredOn(way -> way.turnRad > 1).isNotEmpty().noneMatch(Crossing::runsOn);
    assertThat(all)
        .filteredOn(way -> way.turnRad > 0.2 && way.turnRad < 0.6)
        .anyMatch(way -> !way.runsOn);
  }
}
