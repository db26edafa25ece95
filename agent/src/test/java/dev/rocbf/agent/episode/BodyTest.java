package dev.rocbf.agent.episode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.agent.Fixtures;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.site.Site;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.core.route.Course;
import dev.rocbf.core.route.RouteTracker;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class BodyTest {
  private static final VehicleInfo CAR = new VehicleInfo("car", 2.5, 1.8, 1.2, 3.7, 1.5, 3.1);
  private static final Scenario CORNER =
      Scenario.read(SharedData.projectFile("scenarios/safety/nose-over-the-line.yaml"));

  /** The first bend of the map: 20 m to the left, after 30 m of straight along x. */
  private static final double RADIUS_M = 1 / 0.077;

  @Test
  void agreesWithTheWholeOutlineMeasuredFromTheCentreOfABend() {
    Course course =
        new Site(CORNER, OpenDrive.read(CORNER.resolve("maps/corner.xodr")))
            .plan(1)
            .track()
            .course();
    Body body = new Body(CAR, course);
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 300; trial++) {
      double sM = random.nextDouble(30, 37);
      Pose car =
          course
              .route()
              .poseAt(sM)
              .moved(0, random.nextDouble(-1.2, 1.2))
              .turned(random.nextDouble(-0.3, 0.3));
      double leastM = Double.POSITIVE_INFINITY;
      for (int cm = -60; cm <= 310; cm++) {
        for (double rightM : new double[] {-0.9, 0.9}) {
          double fromCentreM = car.moved(cm / 100.0, rightM).distanceTo(new Pose(30, -RADIUS_M, 0));
          leastM = Math.min(leastM, 1.75 - Math.abs(fromCentreM - RADIUS_M));
        }
      }
      assertThat(body.clearanceM(car, new RouteTracker(course.route(), sM).update(car)))
          .isCloseTo(leastM, within(0.01));
    }
  }

  @Test
  void aNoseOverTheLineIsAnInvasionThoughTheRearAxleStaysInside() {
    List<Step> steps = new ArrayList<>();
    Score score =
        Fixtures.drive(
            CORNER
                .withFilter(Fixtures.FIRST_BARRIER.toString())
                .with("expect.min_body_clearance_m", "0")
                .with("expect.max_lane_invasions", "9"),
            steps);
    assertThat(score.summary().maxAbsCrossTrackM()).isLessThan(0.85);
    assertThat(score.summary().laneInvasions()).isPositive();
    assertThat(score.summary().minBodyClearanceM())
        .isNegative()
        .isEqualTo(steps.stream().mapToDouble(Step::bodyClearanceM).min().orElseThrow());
    assertThat(score.broken()).singleElement().asString().contains("min_body_clearance_m: 0.0");
  }
}
