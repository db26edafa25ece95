package dev.rocbf.core.route;

import static dev.rocbf.core.road.Xodr.lane;
import static dev.rocbf.core.road.Xodr.link;
import static dev.rocbf.core.road.Xodr.straight;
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
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoutePlannerTest {
  private static final double SPEED_MPS = 20 / 3.6;

  /** 300 m along x, with lanes at y = 1.75, 5.25 and 8.75, and an oncoming one at -1.75. */
  private static RoadMap road(String marksOfFirstLane) {
    return Xodr.map(
        straight(1, 0, 0, 300, "", lane(1) + lane(-1, "", marksOfFirstLane) + lane(-2) + lane(-3)));
  }

  private static Route plan(RoadMap map, double speedMps, double... xy) {
    List<KeyPoint> places = new ArrayList<>();
    for (int i = 0; i < xy.length; i += 2) {
      places.add(new KeyPoint(xy[i], xy[i + 1]));
    }
    return Route.through(
        new RoutePlanner(map, speedMps).through(places, at -> "place " + at).waypoints(), false);
  }

  static DoubleStream stations(Route route) {
    return DoubleStream.iterate(0, sM -> sM < route.lengthM(), sM -> sM + 0.25);
  }

  static double sharpestPerM(Route route) {
    return stations(route).map(sM -> Math.abs(route.curvatureAt(sM))).max().orElseThrow();
  }

  private static double crossingX(Route route, double yM) {
    return stations(route)
        .mapToObj(route::poseAt)
        .filter(at -> at.yM() >= yM)
        .findFirst()
        .orElseThrow()
        .xM();
  }

  @ParameterizedTest
  @ValueSource(doubles = {20, 50, 90})
  void aLaneChangeAsksOneMetrePerSecondSquaredAtAnySpeed(double kmh) {
    double speedMps = kmh / 3.6;
    Route route = plan(road(""), speedMps, 10, 1.75, 290, 8.75);
    assertThat(route.poseAt(0).distanceTo(new Pose(10, 1.75, 0))).isLessThan(0.01);
    assertThat(route.poseAt(route.lengthM()).distanceTo(new Pose(290, 8.75, 0))).isLessThan(0.01);
    assertThat(sharpestPerM(route) * speedMps * speedMps).isBetween(0.5, 1.02);
  }

  @Test
  void theLaneIsChangedWhereTheLineIsBroken() {
    RoadMap map =
        road(
            "<roadMark sOffset='0' type='solid'/><roadMark sOffset='150' type='broken'/><roadMark sOffset='190' type='solid'/>");
    Route route = plan(map, SPEED_MPS, 10, 1.75, 290, 5.25);
    assertThat(crossingX(route, 1.8)).isGreaterThan(150);
    assertThat(crossingX(route, 5.2)).isLessThan(190);
    assertThatThrownBy(() -> plan(map, SPEED_MPS, 10, 1.75, 100, 5.25))
        .hasMessageContainingAll("place 0", "place 1", "the markings forbid");
  }

  @Test
  void aRouteFileMayCrossALineThatIsBrokenElsewhereAndSaysSo() {
    RouteFile file =
        new RouteFile("0", "", List.of(new KeyPoint(10, 1.75), new KeyPoint(100, 5.25)), 0, false);
    RoadMap partly =
        road("<roadMark sOffset='0' type='solid'/><roadMark sOffset='250' type='broken'/>");
    assertThat(new RoutePlanner(partly, SPEED_MPS).through(file).warnings())
        .singleElement()
        .asString()
        .contains("against the marking");
    assertThatThrownBy(
            () -> new RoutePlanner(road("<roadMark type='solid'/>"), SPEED_MPS).through(file))
        .hasMessageContaining("the markings forbid");
  }

  @Test
  void aChangeBetweenCloseKeyPointsBorrowsRoomAroundThem() {
    Route route = plan(road(""), SPEED_MPS, 10, 1.75, 100, 1.75, 99, 5.25, 200, 5.25);
    assertThat(sharpestPerM(route)).isLessThan(0.035);
    assertThat(crossingX(route, 3.5)).isCloseTo(100, within(3.0));
  }

  @Test
  void whatCannotBeDrivenSaysWhy() {
    RoadMap map = road("");
    assertThatThrownBy(() -> plan(map, SPEED_MPS, 100, 1.75, 20, 1.75))
        .hasMessageContaining("the other way");
    assertThatThrownBy(() -> plan(map, SPEED_MPS, 10, 1.75, 14, 8.75))
        .hasMessageContaining("too little room");
    assertThatThrownBy(() -> plan(map, SPEED_MPS, 10, 1.75, 11, 1.75))
        .hasMessageContaining("under 3 m apart");
    assertThatThrownBy(() -> plan(map, SPEED_MPS, 10, -8.75, 90, -8.75))
        .hasMessageContaining("negate y");
    assertThatThrownBy(() -> plan(map, SPEED_MPS, 10, 1.75, 50, 1.75, 90, 60))
        .hasMessageContainingAll("place 2 (x = 90.0, y = 60.0)", "check the points there");
  }

  @Test
  void aTurnTighterThanACarsIsRefused() {
    RoadMap map =
        Xodr.map(
            straight(1, 0, 0, 50, link("successor", "road", 2), lane(1) + lane(-1)),
            Xodr.arc(2, 50, 0.01, 0, 100, Math.PI / 100, link("successor", "road", 1), lane(-1)));
    assertThatThrownBy(() -> plan(map, SPEED_MPS, 10, 1.75, 10, -1.75))
        .hasMessageContaining("turns tighter than a car can");
  }

  @Test
  void aCornerTighterThanACarsIsWidenedWithinItsLane() {
    // A right turn whose lane has a radius of 2 m.
    RoadMap map =
        Xodr.map(
            straight(1, 0, 0, 50, link("successor", "road", 2), lane(-1)),
            Xodr.arc(
                2, 50, 0, 0, -1 / 3.75, 3.75 * Math.PI / 2, link("successor", "road", 3), lane(-1)),
            Xodr.arc(3, 53.75, -3.75, -Math.PI / 2, 0, 50, "", lane(-1)));
    List<Waypoint> middle =
        LanePath.follow(map, Xodr.on(map, 1, -1, 10), 80, LanePath::straightest).waypoints();
    assertThat(Route.through(middle).firstTooTightM()).isFinite();
    for (Route route :
        List.of(
            plan(map, SPEED_MPS, 10, 1.75, 52, 40),
            Route.through(new RoutePlanner(map, SPEED_MPS).along(middle, false).waypoints()))) {
      Course course = new Course(map, route, 0);
      assertThat(sharpestPerM(route)).isLessThan(1 / 3.0);
      assertThat(stations(route))
          .allMatch(sM -> Math.abs(course.groundAt(sM).laneCentreOffsetM()) < 0.85);
    }
  }

  @Test
  void heightTellsABridgeFromTheRoadBelow() {
    String bridge =
        Xodr.arc(2, 50, -50, Math.PI / 2, 0, 100, "", lane(-1))
            .replace(
                "<lanes>", "<elevationProfile><elevation s='0' a='6'/></elevationProfile><lanes>");
    RoutePlanner planner =
        new RoutePlanner(Xodr.map(straight(1, 0, 0, 100, "", lane(-1)), bridge), SPEED_MPS);
    assertThat(planner.laneAt(new KeyPoint(51.75, 1.75, 6.5, Double.NaN), "").road().id())
        .isEqualTo("2");
    assertThat(planner.laneAt(new KeyPoint(51.75, 1.75, 0.5, Double.NaN), "").road().id())
        .isEqualTo("1");
  }

  @Test
  void onARingTheWayIsAsLongAsItsArc() {
    RoadMap ring =
        Xodr.map(
            Xodr.arc(1, 0, 0, 0, 1 / 40.0, 80 * Math.PI, link("successor", "road", 1), lane(-1)));
    Random random = new Random(5);
    for (int i = 0; i < 20; i++) {
      double fromRad = random.nextDouble(2 * Math.PI);
      double turnRad = random.nextDouble(0.2, 6);
      Pose from = Xodr.on(ring, 1, -1, 40 * fromRad).laneCentre();
      Pose to = Xodr.on(ring, 1, -1, 40 * ((fromRad + turnRad) % (2 * Math.PI))).laneCentre();
      assertThat(plan(ring, SPEED_MPS, from.xM(), from.yM(), to.xM(), to.yM()).lengthM())
          .isCloseTo(41.75 * turnRad, within(0.05));
    }
  }

  @Test
  void aLaterPointDecidesWhichOfOverlappingLanesWasMeant() {
    RoadMap map = OpenDrive.read(SharedData.projectFile("scenarios/maps/junction.xodr"));
    LanePath turn = LanePath.follow(map, Xodr.on(map, 1, -1, 0), 500, ways -> ways.get(1));
    List<KeyPoint> places = new ArrayList<>();
    for (int i = 0; i < turn.waypoints().size(); i += 7) {
      places.add(new KeyPoint(turn.waypoints().get(i).xM(), turn.waypoints().get(i).yM()));
    }
    List<Waypoint> planned = new RoutePlanner(map, SPEED_MPS).through(places, at -> "").waypoints();
    assertThat(planned)
        .allMatch(point -> turn.waypoints().stream().anyMatch(on -> on.distanceTo(point) < 0.3));
  }

  @Test
  void aChangeHasTheRoomOfBothLanesOnlyWhileItLasts() {
    RoadMap map = road("");
    Route route = plan(map, SPEED_MPS, 10, 1.75, 100, 1.75, 200, 5.25);
    Course course = new Course(map, route, 0);
    stations(route)
        .forEach(
            sM -> {
              double yM = route.poseAt(sM).yM();
              double leftEdgeM = yM - course.groundAt(sM).leftRoomM();
              double rightEdgeM = yM + course.groundAt(sM).rightRoomM();
              if (yM < 1.8 || yM > 5.2) {
                assertThat(rightEdgeM - leftEdgeM).isCloseTo(3.5, within(0.01));
              } else if (yM > 2 && yM < 5) {
                assertThat(leftEdgeM).isCloseTo(0, within(0.25));
                assertThat(rightEdgeM).isCloseTo(7, within(0.25));
              }
            });
  }

  @Test
  void aChangeThatRunsOnThroughAJunctionHasRoomForACar() {
    RoadMap town = OpenDrive.read(SharedData.file("maps/Town05.xodr"));
    Route route = plan(town, 50 / 3.6, 35.1, 26.7, -47.39, -1.89);
    Course course = new Course(town, route, 0);
    assertThat(stations(route).mapToObj(course::groundAt))
        .allMatch(ground -> Math.min(ground.leftRoomM(), ground.rightRoomM()) > 1);
  }

  @Test
  void aRouteIntoOncomingTrafficGetsNoSuchRoom() {
    Route route = Route.through(List.of(new Waypoint(10, 1.75), new Waypoint(110, -1.75)));
    Course.Ground ground = new Course(road(""), route, 0).groundAt(45);
    assertThat(ground.leftRoomM()).isCloseTo(route.poseAt(45).yM(), within(0.01));
  }
}
