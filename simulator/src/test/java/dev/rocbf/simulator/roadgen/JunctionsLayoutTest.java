package dev.rocbf.simulator.roadgen;

import static dev.rocbf.simulator.roadgen.RoadGeneratorTest.JUNCTIONS;
import static dev.rocbf.simulator.roadgen.RoadGeneratorTest.places;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.core.road.RoadMap;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class JunctionsLayoutTest {

  /** One place on every driving lane. */
  private static Stream<LanePoint> lanes(RoadMap map) {
    return places(map).filter(place -> place.sM() == 1);
  }

  /** For each road into a junction, the roads that its lanes reach on the other side. */
  private static Map<String, Set<String>> waysOut(RoadMap map, boolean forward) {
    Map<String, Set<String>> ways = new HashMap<>();
    for (LanePoint lane : lanes(map).filter(p -> p.forward() == forward).toList()) {
      for (LanePoint path : map.plainNext(lane)) {
        if (path.road().inJunction()) {
          assertThat(map.plainNext(path)).hasSize(1);
          ways.computeIfAbsent(lane.road().id(), id -> new HashSet<>())
              .add(map.plainNext(path).get(0).road().id());
        }
      }
    }
    return ways;
  }

  @Test
  void everySeedParsesAndRepeats() {
    assertThat(JUNCTIONS).allMatch(map -> map.warnings().isEmpty());
    assertThat(RoadGenerator.junctionsOpenDrive(7)).isEqualTo(JUNCTIONS.get(7).openDrive());
    assertThat(JUNCTIONS).anyMatch(map -> map.roads().get(0).runsForward(1));
  }

  @Test
  void cornersAndTurnsReachFiveMetresBothWaysAndNoLess() {
    for (boolean inJunction : new boolean[] {false, true}) {
      DoubleSummaryStatistics bends =
          JUNCTIONS.stream()
              .flatMap(RoadGeneratorTest::places)
              .filter(place -> place.road().inJunction() == inJunction)
              .mapToDouble(RoadGeneratorTest::curvaturePerM)
              .summaryStatistics();
      assertThat(1 / bends.getMax()).isBetween(4.9, 5.4);
      assertThat(-1 / bends.getMin()).isBetween(4.9, 5.4);
    }
  }

  @Test
  void everyArmOfAJunctionLeadsToEveryOther() {
    Set<Integer> armCounts = new HashSet<>();
    for (RoadMap map : JUNCTIONS) {
      // The road that ends at a junction names the others, which all start there.
      Map<String, Set<String>> fromEnds = waysOut(map, true);
      Map<String, Set<String>> fromStarts = waysOut(map, false);
      fromEnds.forEach(
          (first, others) -> {
            if (others.size() > 1 && fromStarts.keySet().containsAll(others)) {
              armCounts.add(others.size() + 1);
              for (String arm : others) {
                Set<String> expected = new HashSet<>(others);
                expected.remove(arm);
                expected.add(first);
                assertThat(fromStarts.get(arm)).as("%s, %s", map.name(), arm).isEqualTo(expected);
              }
            }
          });
    }
    assertThat(armCounts).containsExactlyInAnyOrder(3, 4);
  }

  @Test
  void aJunctionIsPavedBetweenItsPaths() {
    for (RoadMap map : JUNCTIONS) {
      for (LanePoint lane : lanes(map).filter(p -> map.next(p).size() > 1).toList()) {
        List<LanePoint> ways = map.next(lane);
        for (double alongM = 1; alongM < 8; alongM++) {
          Pose one = onward(ways.get(0), alongM);
          Pose other = onward(ways.get(ways.size() - 1), alongM);
          assertThat(map.surfaceAt((one.xM() + other.xM()) / 2, (one.yM() + other.yM()) / 2, 0))
              .as("%s, after road %s", map.name(), lane.road().id())
              .isNotNull();
        }
      }
    }
  }

  private static Pose onward(LanePoint entry, double alongM) {
    return entry.at(entry.sM() + (entry.forward() ? alongM : -alongM)).laneCentre();
  }

  @Test
  void lanesOpenAndCloseOnEitherSidePaintedOrNot() {
    Set<String> seen = new HashSet<>();
    for (LanePoint lane : JUNCTIONS.stream().flatMap(JunctionsLayoutTest::lanes).toList()) {
      boolean closes = lane.at(lane.exitM()).widthM() < 1e-3;
      if (closes || lane.at(lane.road().lengthM() - lane.exitM()).widthM() < 1e-3) {
        int id = lane.lane().id();
        int outward = Integer.signum(id);
        boolean inner =
            lane.section().lanes().stream().anyMatch(l -> l.id() == id + outward && l.driving());
        boolean painted = lane.section().lane(inner ? id : id - outward).markAt(1).visible();
        seen.add(closes + " " + inner + " " + painted);
      }
    }
    assertThat(seen).hasSize(8);
  }

  @Test
  void onlyALaneThatTapersAwayOrARoadsEndHasNoWayOn() {
    for (RoadMap map : JUNCTIONS) {
      for (LanePoint lane : lanes(map).filter(p -> map.plainNext(p).isEmpty()).toList()) {
        LanePoint exit = lane.at(lane.exitM());
        Pose beyond = exit.laneCentre().moved(0.5, 0);
        assertThat(exit.widthM() < 1e-3 || map.lanesAt(beyond.xM(), beyond.yM()).isEmpty())
            .as("%s, road %s", map.name(), lane.road().id())
            .isTrue();
      }
    }
  }

  @Test
  void theSplitsLayoutHasNoCornerAndManyLanesThatOpenOrClose() {
    for (int seed = 0; seed < 10; seed++) {
      RoadMap map = OpenDrive.parse(RoadGenerator.splitsOpenDrive(seed), "splits");
      assertThat(map.warnings()).isEmpty();
      assertThat(RoadGeneratorTest.places(map).mapToDouble(RoadGeneratorTest::curvaturePerM))
          .allMatch(perM -> Math.abs(perM) < 0.12);
      assertThat(
              lanes(map)
                  .filter(
                      lane ->
                          Math.min(lane.widthM(), lane.at(lane.road().lengthM()).widthM()) < 0.1))
          .hasSizeGreaterThan(12);
    }
  }
}
