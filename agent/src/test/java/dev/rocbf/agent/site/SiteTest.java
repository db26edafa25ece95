package dev.rocbf.agent.site;

import static dev.rocbf.core.road.Xodr.lane;
import static dev.rocbf.core.road.Xodr.link;
import static dev.rocbf.core.road.Xodr.straight;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.rocbf.agent.Fixtures;
import dev.rocbf.agent.episode.Ending;
import dev.rocbf.agent.episode.Score;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.core.road.Xodr;
import dev.rocbf.core.route.KeyPoint;
import dev.rocbf.core.route.Route;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SiteTest {
  private static final RoadMap TWO_LANES =
      Xodr.map(straight(1, 0, 0, 400, "", lane(-1) + lane(-2)));

  @TempDir Path folder;

  private static Site site(RoadMap map, String route) {
    return new Site(Fixtures.expert("route=" + route), map);
  }

  @ParameterizedTest
  @CsvSource({"0, Town01, 760", "1, Town03, 1202", "2, Town04, 2644", "3, Town06, 1280"})
  void theLeaderboardsDevelopmentRoutesAreDrivenToTheirEnds(int id, String town, double lengthM) {
    for (String route :
        List.of(
            "{leaderboard: '"
                + SharedData.file("routes/leaderboard-devtest.xml")
                + "', id: "
                + id
                + "}",
            "{waypoints: '" + SharedData.file("routes/planned-" + id + ".csv") + "'}")) {
      Score score =
          Fixtures.drive(
              Fixtures.expert(
                  "map=" + SharedData.file("maps/" + town + ".xodr"),
                  "route=" + route,
                  "filter=default",
                  "duration_s=600"),
              new ArrayList<>());
      assertThat(score.broken()).as(route).isEmpty();
      assertThat(score.ending()).isEqualTo(Ending.ROUTE_END);
      assertThat(score.summary().laneInvasions()).isZero();
      assertThat(score.summary().distanceM()).isCloseTo(lengthM, withinPercentage(1));
    }
  }

  @Test
  void spawnPointsAreTheSimulators() {
    List<KeyPoint> points =
        List.of(
            new KeyPoint(10, 1.75, 0.3, 0),
            new KeyPoint(50, 5.25, 0.3, 0),
            new KeyPoint(150, 1.75, 0.3, 0));
    Route route = site(TWO_LANES, "{spawn_points: [1, 2]}").plan(1, () -> points).track().route();
    assertThat(route.poseAt(0).distanceTo(new Pose(50, 5.25, 0))).isLessThan(0.01);
    assertThat(route.poseAt(route.lengthM()).distanceTo(new Pose(150, 1.75, 0))).isLessThan(0.01);
    assertThatThrownBy(() -> site(TWO_LANES, "{spawn_points: 3}").plan(1, () -> points))
        .hasMessageContainingAll("demo.yaml: route.spawn_points", "no spawn point 3", "0 to 2");
  }

  @Test
  void onePlaceFollowsItsLane() {
    Route route = site(TWO_LANES, "{through: [20, 6], length_m: 50}").plan(1).track().route();
    assertThat(route.poseAt(route.lengthM()).distanceTo(new Pose(70, 5.25, 0))).isLessThan(0.01);
  }

  @Test
  void whatAFileAsksAndIsNotDoneIsSaid() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("r.xml"),
            """
            <routes><route id="4" town="Town05">
              <waypoints><position x="5" y="1.75"/><position x="395" y="1.75"/></waypoints>
              <scenarios><scenario/><scenario/></scenarios>
            </route></routes>
            """);
    String route = "{leaderboard: '" + file + "'}";
    assertThat(site(TWO_LANES, route).plan(1).track().warnings())
        .allMatch(warning -> warning.startsWith(file + ": route 4: "))
        .satisfiesExactly(
            first -> assertThat(first).contains("scenarios (2) are not run"),
            second -> assertThat(second).contains("for Town05, but the map is test"),
            third -> assertThat(third).contains("390.0 m long", "set duration_s to 100"));
    assertThatThrownBy(() -> site(OpenDrive.parse(TWO_LANES.openDrive(), "Town01"), route))
        .hasMessageContainingAll("r.xml", "for Town05, but the map is Town01");
    assertThatThrownBy(() -> site(TWO_LANES, "{waypoints: '" + file + "'}"))
        .hasMessageContainingAll("r.xml", "route.leaderboard");
  }

  @Test
  void aRouteFileMovesWithItsScenario() {
    Scenario scenario = Fixtures.expert("route={leaderboard: routes/r.xml, id: 2}");
    assertThat(scenario.treeWithPaths(path -> "moved/" + path).at("/route/leaderboard").asText())
        .isEqualTo("moved/routes/r.xml");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{through: [[1, 2, 3, 4]]} | each [x, y] or [x, y, z]",
        "{through: [[1, 2], [9, 2]], length_m: 5} | length_m goes only with",
        "{spawn_points: [-1]} | count from 0",
        "{road: 1} | needs a lane",
        "{waypoints: a.csv, id: 1} | id goes only with leaderboard",
        "{road: 1, lane: -1, s_m: 399} | right after this start",
        "{through: [[5, 1.75], [90, 40]]} | route.through: place 2"
      })
  void aMistakeNamesItsKey(String route, String message) {
    assertThatThrownBy(() -> site(TWO_LANES, route))
        .hasMessageContainingAll("demo.yaml: route", message);
  }

  @Test
  void aRandomRouteTakesAMissingLinkWhenNothingElseIsLongEnough() {
    RoadMap map =
        Xodr.map(
            straight(1, 0, 0, 60, link("successor", "road", 2), lane(-1)),
            straight(2, 60, 0, 60, "", lane(-1)));
    Site site = site(map, "{random: true, length_m: 90}");
    for (long seed = 0; seed < 10; seed++) {
      assertThat(site.plan(seed).track().route().lengthM()).isCloseTo(90, within(0.01));
    }
  }

  @Test
  void aMapOfNothingButTightTurnsIsRefused() {
    RoadMap map = Xodr.map(Xodr.arc(1, 0, 0, 0, 2, 2.5, "", lane(-1)));
    assertThatThrownBy(() -> site(map, "random").plan(1))
        .hasMessageContainingAll("demo.yaml: route", "no driving lane");
  }
}
