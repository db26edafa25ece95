package dev.rocbf.core.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.core.SharedData;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.core.road.RoadMap;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CourseTest {
  @Test
  void theLeastRoomOverAStretchIsWhatACloseLookFinds() {
    RoadMap map = OpenDrive.read(SharedData.projectFile("scenarios/safety/maps/straight.xodr"));
    SplittableRandom random = new SplittableRandom(1);
    Pose start = map.roads().get(0).poseAt(10, -1.75);
    Course course =
        new Course(
            map,
            Route.through(
                IntStream.range(0, 60)
                    .mapToObj(sM -> Waypoint.at(start.moved(sM, 0.6 * Math.sin(sM / 2.5))))
                    .toList()),
            Double.NaN);
    for (int trial = 0; trial < 200; trial++) {
      double fromM = random.nextDouble(1, 50);
      double lengthM = random.nextDouble(6);
      double leastM =
          IntStream.rangeClosed(0, 3000)
              .mapToObj(i -> course.groundAt(fromM + lengthM * i / 3000))
              .mapToDouble(ground -> Math.min(ground.leftRoomM(), ground.rightRoomM()))
              .min()
              .orElseThrow();
      assertThat(course.leastRoomM(fromM, fromM + lengthM)).isCloseTo(leastM, within(1e-3));
    }
  }
}
