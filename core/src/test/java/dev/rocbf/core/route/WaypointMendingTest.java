package dev.rocbf.core.route;

import static dev.rocbf.core.road.Xodr.lane;
import static dev.rocbf.core.route.RoutePlannerTest.sharpestPerM;
import static dev.rocbf.core.route.RoutePlannerTest.stations;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.core.SharedData;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.core.road.Xodr;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WaypointMendingTest {
  private static final double RADIUS_M = 80;

  /** A bend to the left about (0, -80), with two lanes and an oncoming one. */
  private static final RoadMap BEND =
      Xodr.map(Xodr.arc(1, 0, 0, 0, 1 / RADIUS_M, 200, "", lane(1) + lane(-1) + lane(-2)));

  private static Waypoint at(double sM, double rightM) {
    return Waypoint.at(BEND.roads().get(0).poseAt(sM, -rightM));
  }

  private static List<Waypoint> line(
      double fromM, double toM, double spacingM, DoubleUnaryOperator rightM) {
    List<Waypoint> points = new ArrayList<>();
    for (double sM = fromM; sM <= toM; sM += spacingM) {
      points.add(at(sM, rightM.applyAsDouble(sM)));
    }
    return points;
  }

  private static double rightM(Pose pose) {
    return Math.hypot(pose.xM(), pose.yM() + RADIUS_M) - RADIUS_M;
  }

  private static RoutePlanner.Plan plan(RoadMap map, List<Waypoint> points) {
    return new RoutePlanner(map, 20 / 3.6).along(points, null);
  }

  private static Route mended(RoadMap map, List<Waypoint> points) {
    RoutePlanner.Plan plan = plan(map, points);
    return Route.through(plan.waypoints(), Boolean.TRUE.equals(plan.closed()));
  }

  @Test
  void soundWaypointsComeBackAsTheyAre() {
    Random random = new Random(2);
    for (List<Waypoint> points :
        List.of(
            line(5, 190, 0.02, sM -> 1.75),
            line(5, 190, 10, sM -> 1.75),
            line(5, 190, 1, sM -> 1.75 + 0.03 * random.nextGaussian()),
            line(5, 190, 2, sM -> 1.75 + 0.6 * Math.sin(sM / 4)),
            line(5, 190, 6, sM -> 3.5 + 1.75 * Math.tanh((sM - 100) / 12)))) {
      assertThat(plan(BEND, points).waypoints()).hasSameSizeAs(points).isSameAs(points);
    }
  }

  @Test
  void repeatsAndStepsBackLeaveTheRouteAsItWas() {
    Random random = new Random(4);
    for (int trial = 0; trial < 30; trial++) {
      List<Waypoint> points = new ArrayList<>();
      for (int piece = 0; piece < 6; piece++) {
        double backM = piece == 0 ? 0 : random.nextDouble(5.5);
        points.addAll(line(5 + 30 * piece - backM, 35 + 30 * piece, 1, sM -> 1.75));
        points.add(at(35 + 30 * piece, 1.75));
      }
      Route route = mended(BEND, points);
      assertThat(route.lengthM()).isCloseTo(180 * (1 + 1.75 / RADIUS_M), within(0.05));
      assertThat(sharpestPerM(route)).isLessThan(1.1 / RADIUS_M);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "100, 0, 1, 5.25", "100, 5, 1, 5.25", "100, -2, 0.5, 5.25", "100, 10, 10, 5.25",
    "100, 0, 1, 2.75", "100, 4, 2, -1.75", "0, 5, 1, 5.25", "189, 5, 1, 5.25"
  })
  void aSidewaysJumpIsEased(double atM, double skippedM, double spacingM, double toRightM) {
    List<Waypoint> points = line(0, atM, spacingM, sM -> 1.75);
    points.addAll(line(atM + skippedM, 194, spacingM, sM -> toRightM));
    Route route = mended(BEND, points);
    assertThat(sharpestPerM(route)).isLessThan(atM == 100 ? 0.055 : 0.07);
    assertThat(rightM(route.poseAt(0))).isCloseTo(1.75, within(0.02));
    assertThat(rightM(route.poseAt(route.lengthM()))).isCloseTo(toRightM, within(0.02));
    assertThat(stations(route).map(sM -> rightM(route.poseAt(sM))))
        .allMatch(m -> m > Math.min(1.75, toRightM) - 0.1 && m < Math.max(1.75, toRightM) + 0.1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.75, 2.3})
  void farPointsKeepTheirPlaceInTheLane(double rightM) {
    Route route = mended(BEND, List.of(at(5, rightM), at(30, rightM), at(190, rightM)));
    assertThat(stations(route).map(sM -> rightM(route.poseAt(sM))))
        .allMatch(m -> Math.abs(m - rightM) < 0.02);
  }

  @Test
  void aSparseLoopIsFilledAllTheWayRound() {
    RoadMap map = OpenDrive.read(SharedData.projectFile("scenarios/maps/loop.xodr"));
    LanePath lap = LanePath.follow(map, Xodr.on(map, 1, -1, 30), 5000, LanePath::straightest);
    List<Waypoint> points = new ArrayList<>();
    for (int i = 0; i < lap.waypoints().size() - 20; i += 60) {
      points.add(lap.waypoints().get(i));
    }
    Route route = mended(map, points);
    Course course = new Course(map, route, Double.NaN);
    assertThat(route.closed()).isTrue();
    assertThat(route.lengthM()).isCloseTo(lap.lengthM(), within(0.1));
    assertThat(stations(route))
        .allMatch(sM -> Math.abs(course.groundAt(sM).laneCentreOffsetM()) < 0.03);
  }

  @Test
  void farPointsThatNoLaneJoinsAreWarnedOf() {
    assertThat(plan(BEND, line(5, 190, 20, sM -> -1.75)).warnings())
        .singleElement()
        .asString()
        .contains("no lane leads", "8 more");
  }

  @Test
  void pointsOutOfOrderAreStillRefused() {
    assertThatThrownBy(
            () -> plan(BEND, List.of(at(5, 1.75), at(45, 1.75), at(25, 1.75), at(65, 1.75))))
        .hasMessageContaining("doubles back");
    List<Waypoint> thereAndBack = line(5, 50, 1, sM -> 1.75);
    for (int sM = 49; sM > 20; sM--) {
      thereAndBack.add(at(sM, 1.75));
    }
    assertThatThrownBy(() -> plan(BEND, thereAndBack)).hasMessageContaining("doubles back");
  }
}
