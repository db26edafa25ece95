package dev.rocbf.core.road;

import static dev.rocbf.core.road.Xodr.lane;
import static dev.rocbf.core.road.Xodr.link;
import static dev.rocbf.core.road.Xodr.on;
import static dev.rocbf.core.road.Xodr.straight;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.core.geometry.Pose;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LaneLinksTest {
  private static final String TWO_WAYS = lane(1) + lane(-1);
  private static final String INTO_JUNCTION =
      straight(1, 0, 0, 50, link("successor", "junction", 9), TWO_WAYS);
  private static final String OUT_OF_JUNCTION =
      straight(2, 50, 0, 50, link("predecessor", "junction", 9), TWO_WAYS);

  private static List<String> next(RoadMap map, int roadId, int laneId) {
    return map.next(on(map, roadId, laneId, 1)).stream()
        .map(entry -> entry.road().id() + "/" + entry.lane().id() + "@" + Math.round(entry.sM()))
        .toList();
  }

  @Test
  void aDirectJunctionHoldsBothWaysThoughItIsWrittenOnce() {
    RoadMap map =
        Xodr.map(
            INTO_JUNCTION,
            OUT_OF_JUNCTION,
            Xodr.arc(3, 0, 0, 0, 0, 50, link("successor", "junction", 9), TWO_WAYS),
            """
            <junction id='9' type='direct'>
              <connection incomingRoad='1' linkedRoad='2' contactPoint='start'>
                <laneLink from='-1' to='-1'/><laneLink from='1' to='1'/></connection>
              <connection incomingRoad='2' linkedRoad='3' contactPoint='end'>
                <laneLink from='1' to='1'/></connection>
            </junction>
            """);
    assertThat(next(map, 1, -1)).containsExactly("2/-1@0");
    assertThat(next(map, 2, 1)).containsExactlyInAnyOrder("1/1@50", "3/1@50");
  }

  @Test
  void withoutLaneLinksALaneGoesOnIntoTheOneThatStartsThere() {
    // Road 2 has gained a lane on the inside, and only it names the other road.
    RoadMap map =
        Xodr.map(
            straight(1, 0, 0, 50, "", lane(-1)),
            straight(2, 50, 3.5, 50, link("predecessor", "road", 1), lane(-1) + lane(-2)));
    assertThat(next(map, 1, -1)).containsExactly("2/-2@0");
    assertThat(next(map, 2, -2)).isEmpty();
  }

  @Test
  void roadsThatTouchButDoNotNameEachOtherAreNotJoined() {
    RoadMap map =
        Xodr.map(straight(1, 0, 0, 50, "", lane(-1)), straight(2, 50, 0, 50, "", lane(-1)));
    assertThat(next(map, 1, -1)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<connection incomingRoad='1'><laneLink from='-1' to='-1'/></connection>",
        "<connection incomingRoad='1' connectingRoad='7'/>",
        "<connection incomingRoad='1' connectingRoad='2'><laneLink from='x' to='-1'/></connection>"
      })
  void aMalformedConnectionIsSkippedWithAWarning(String malformed) {
    RoadMap map =
        Xodr.map(
            INTO_JUNCTION,
            OUT_OF_JUNCTION,
            "<junction id='9'>" + malformed,
            "<connection incomingRoad='1' connectingRoad='2'/></junction>");
    assertThat(next(map, 1, -1)).containsExactly("2/-1@0");
    assertThat(map.warnings()).singleElement().asString().contains("test: line 4", "skipped");
  }

  @Test
  void aLanesDirectionOverridesItsSide() {
    RoadMap map =
        Xodr.map(
            straight(
                1, 0, 0, 50, link("successor", "road", 2), lane(1, "direction='reversed'", "")),
            straight(2, 50, 0, 50, "", lane(1, "direction='both'", "")));
    assertThat(on(map, 1, 1, 5).laneCentre().yawRad()).isCloseTo(0, within(1e-9));
    LanePoint entry = map.next(on(map, 1, 1, 5)).get(0);
    assertThat(entry.contraflow()).isTrue();
    assertThat(entry.laneCentre().yawRad()).isCloseTo(0, within(1e-9));
    assertThat(next(map, 2, 1)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "type='broken', true, true",
    "type='solid', false, false",
    "type='broken' laneChange='none', false, false",
    "type='solid broken', false, true",
    "type='broken solid', true, false",
    "type='solid' laneChange='increase', false, true",
    "type='solid' laneChange='decrease', true, false"
  })
  void aMarkSaysWhichWaysItMayBeCrossed(String mark, boolean outwards, boolean inwards) {
    RoadMap map =
        Xodr.map(straight(1, 0, 0, 50, "", lane(-1, "", "<roadMark " + mark + "/>") + lane(-2)));
    assertThat(on(map, 1, -1, 5).mayCross(-1)).isEqualTo(outwards);
    assertThat(on(map, 1, -2, 5).mayCross(1)).isEqualTo(inwards);
  }

  @ParameterizedTest
  @CsvSource({"-1, 5, 1/-2@20", "2, 30, 1/1@20"})
  void aLaneOffsetThatStartsWithASectionDoesNotShiftTheOneBefore(int id, double sM, String next) {
    // As in CARLA's junctions: the lanes are renumbered, and the offset keeps them in place.
    boolean right = id < 0;
    RoadMap map =
        Xodr.map(
            straight(
                    1,
                    0,
                    0,
                    40,
                    "",
                    right ? lane(-1, "", "<link><successor id='-2'/></link>") : lane(1))
                .replace(
                    "<lanes>",
                    "<lanes><laneOffset s='0' a='0'/><laneOffset s='20' a='"
                        + (right ? 3.5 : -3.5)
                        + "'/>")
                .replace(
                    "</lanes>",
                    "<laneSection s='20'>"
                        + (right
                            ? lane(-1) + lane(-2)
                            : lane(1) + lane(2, "", "<link><predecessor id='1'/></link>"))
                        + "</laneSection></lanes>"));
    LanePoint from = on(map, 1, id, sM);
    assertThat(map.next(from))
        .singleElement()
        .satisfies(
            entry -> {
              assertThat("1/" + entry.lane().id() + "@" + Math.round(entry.sM())).isEqualTo(next);
              assertThat(entry.laneCentre().distanceTo(from.at(20).laneCentre())).isLessThan(1e-9);
            });
  }

  @Test
  void aFarMapIsTheSameRoadsNearTheOrigin() {
    RoadMap far = Xodr.map(Xodr.arc(1, 690_123, 5_330_456, 0.3, 0.02, 50, "", lane(-1)));
    RoadMap near = Xodr.map(Xodr.arc(1, 123, 456, 0.3, 0.02, 50, "", lane(-1)));
    assertThat(far.localOrigin()).isEqualTo(new Pose(690_000, -5_330_000, 0));
    assertThat(on(far.nearOrigin(), 1, -1, 30).laneCentre())
        .isEqualTo(on(near, 1, -1, 30).laneCentre());
    assertThat(near.nearOrigin()).isSameAs(near);
  }
}
