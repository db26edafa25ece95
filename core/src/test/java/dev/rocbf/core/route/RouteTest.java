package dev.rocbf.core.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.core.SharedData;
import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.core.road.Road;
import dev.rocbf.core.road.RoadMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RouteTest {
  private static List<Waypoint> circle(double radiusM, double spacingM, double turns) {
    int count = (int) (turns * 2 * Math.PI * radiusM / spacingM);
    return IntStream.rangeClosed(0, count)
        .mapToObj(
            i ->
                new Waypoint(
                    radiusM * Math.sin(i * spacingM / radiusM),
                    radiusM - radiusM * Math.cos(i * spacingM / radiusM)))
        .toList();
  }

  private static RoadMap ownMap(String name) {
    return OpenDrive.read(SharedData.projectFile("scenarios/maps/" + name + ".xodr"));
  }

  private static LanePoint startOf(RoadMap map, int laneId, double sM) {
    Road road = map.road("1").orElseThrow();
    return LanePoint.centreOf(road, road.sectionAt(sM), laneId, sM);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.5, 3})
  void aCircleOfAnySpacingHasItsLengthAndCurvature(double spacingM) {
    Route route = Route.through(circle(20, spacingM, 1));
    assertThat(route.closed()).isTrue();
    assertThat(route.lengthM()).isCloseTo(40 * Math.PI, within(0.02));
    for (double sM = -10; sM < 150; sM += 0.37) {
      assertThat(route.curvatureAt(sM)).isCloseTo(0.05, within(0.001));
      assertThat(Angles.wrap(route.poseAt(sM).yawRad() - sM / 20)).isCloseTo(0, within(0.002));
    }
  }

  @Test
  void anOpenArcKeepsItsEndsAndItsCurvatureThere() {
    Route route = Route.through(circle(20, 0.01, 0.5));
    assertThat(route.closed()).isFalse();
    assertThat(route.poseAt(0).distanceTo(new Pose(0, 0, 0))).isLessThan(0.002);
    assertThat(route.curvatureAt(0)).isCloseTo(0.05, within(0.002));
    assertThat(route.poseAt(-3).xM()).isCloseTo(-3, within(0.01));
  }

  @Test
  void theTrackerRecoversAnyOffsetLapAfterLap() {
    Route route =
        Route.through(
            LanePath.follow(
                    ownMap("loop"), startOf(ownMap("loop"), -1, 0), 300, LanePath::straightest)
                .waypoints());
    Route loop = Route.through(circle(13, 1, 1));
    Random random = new Random(7);
    for (Route each : List.of(route, loop)) {
      RouteTracker tracker = new RouteTracker(each, 0);
      for (double sM = 0; sM < 300; sM += random.nextDouble()) {
        double crossTrackM = random.nextDouble(-3, 3);
        double headingRad = random.nextDouble(-3, 3);
        RouteTracker.Fix fix =
            tracker.update(each.poseAt(sM).moved(0, crossTrackM).turned(headingRad));
        assertThat(fix.sM()).isCloseTo(sM, within(1e-5));
        assertThat(fix.crossTrackM()).isCloseTo(crossTrackM, within(1e-6));
        assertThat(fix.headingErrorRad()).isCloseTo(headingRad, within(1e-6));
      }
    }
  }

  @Test
  void theTrackerStaysOnItsLegOfAHairpin() {
    List<Waypoint> points = new ArrayList<>();
    IntStream.range(-40, 0).forEach(x -> points.add(new Waypoint(x, 0)));
    points.addAll(circle(2, 0.5, 0.5));
    IntStream.range(1, 40).forEach(x -> points.add(new Waypoint(-x, 4)));
    Route route = Route.through(points);
    assertThat(route.closed()).isFalse();
    RouteTracker.Fix fix = new RouteTracker(route, 19).update(new Pose(-20, 3.5, 0));
    assertThat(fix.sM()).isCloseTo(20, within(0.01));
    assertThat(fix.crossTrackM()).isCloseTo(3.5, within(0.001));
  }

  @Test
  void bothLanesOfTheLoopCloseAndDifferByOneTurnOfTheirSpacing() {
    RoadMap map = ownMap("loop");
    LanePath outer = LanePath.follow(map, startOf(map, -1, 30), 5000, LanePath::straightest);
    LanePath inner = LanePath.follow(map, startOf(map, 1, 30), 5000, LanePath::straightest);
    assertThat(outer.closed() && inner.closed()).isTrue();
    assertThat(outer.lengthM() - inner.lengthM()).isCloseTo(2 * Math.PI * 3.5, within(0.01));
  }

  @Test
  void aJunctionIsCrossedStraightUnlessAnotherWayIsChosen() {
    RoadMap map = ownMap("junction");
    List<Waypoint> straight =
        LanePath.follow(map, startOf(map, -1, 0), 500, LanePath::straightest).waypoints();
    List<Waypoint> turn =
        LanePath.follow(map, startOf(map, -1, 0), 500, ways -> ways.get(1)).waypoints();
    assertThat(straight.get(straight.size() - 1).distanceTo(new Waypoint(75, 1.75)))
        .isLessThan(1e-6);
    assertThat(turn.get(turn.size() - 1).distanceTo(new Waypoint(-1.75, 75))).isLessThan(1e-6);
  }

  @ParameterizedTest
  @CsvSource({"train, true, 457, 0.5", "test, false, 144, 0.03"})
  void thePapersCoursesAreSmoothAndLieOnTown06(
      String name, boolean closed, double lengthM, double offLaneM) {
    List<Waypoint> points = Waypoint.read(SharedData.file("courses/town06-" + name + ".csv"));
    Route route = Route.through(points);
    Course course =
        new Course(OpenDrive.read(SharedData.file("maps/Town06.xodr")), route, Double.NaN);
    assertThat(route.closed()).isEqualTo(closed);
    assertThat(route.lengthM()).isCloseTo(lengthM, within(1.0));
    for (double sM = 0; sM < route.lengthM(); sM += 0.1) {
      assertThat(route.curvatureAt(sM)).isBetween(-0.09, 0.09);
      assertThat(route.curvatureAt(sM + 0.1)).isCloseTo(route.curvatureAt(sM), within(0.006));
      assertThat(course.groundAt(sM).laneCentreOffsetM()).isBetween(-offLaneM, offLaneM);
    }
    RouteTracker tracker = new RouteTracker(route, 0);
    assertThat(points)
        .allMatch(
            point ->
                Math.abs(tracker.update(new Pose(point.xM(), point.yM(), 0)).crossTrackM()) < 0.02);
  }

  @Test
  void badRoutesSayWhatToDo() {
    assertThatThrownBy(() -> Route.through(List.of(new Waypoint(1, 1))))
        .hasMessageContaining("at least 2 waypoints");
    assertThatThrownBy(
            () ->
                Route.through(List.of(new Waypoint(0, 0), new Waypoint(9, 0), new Waypoint(4, 0))))
        .hasMessageContaining("driving order");
    RoadMap map = ownMap("junction");
    assertThatThrownBy(
            () ->
                new Course(
                    map, Route.through(List.of(new Waypoint(2, -20), new Waypoint(2, -60))), 0))
        .hasMessageContaining("negate y");
    assertThatThrownBy(
            () ->
                new Course(map, Route.through(List.of(new Waypoint(0, 2), new Waypoint(99, 2))), 0))
        .hasMessageContaining("after 76 m");
  }
}
