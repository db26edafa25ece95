package dev.rocbf.simulator.roadgen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.Lane;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.road.LaneSection;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.core.road.Road;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.core.road.RoadMark;
import dev.rocbf.core.route.LanePath;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RoadGeneratorTest {
  private static final List<RoadMap> MAPS =
      LongStream.range(0, 60)
          .mapToObj(seed -> OpenDrive.parse(RoadGenerator.openDrive(seed), "seed " + seed))
          .toList();

  private static final List<RoadMap> TOWNS =
      LongStream.range(0, 25)
          .mapToObj(seed -> OpenDrive.parse(RoadGenerator.townOpenDrive(seed), "town " + seed))
          .toList();

  static final List<RoadMap> JUNCTIONS =
      LongStream.range(0, 25)
          .mapToObj(
              seed -> OpenDrive.parse(RoadGenerator.junctionsOpenDrive(seed), "junctions " + seed))
          .toList();

  private static final List<RoadMap> ALL =
      Stream.of(MAPS, TOWNS, JUNCTIONS).flatMap(List::stream).toList();

  /** The middle of every driving lane, every few metres. */
  static Stream<LanePoint> places(RoadMap map) {
    List<LanePoint> places = new ArrayList<>();
    for (Road road : map.roads()) {
      for (double sM = 1; sM < road.lengthM() - 1; sM += 4) {
        LaneSection section = road.sectionAt(sM);
        for (Lane lane : section.lanes()) {
          if (lane.id() != 0 && lane.driving()) {
            places.add(LanePoint.centreOf(road, section, lane.id(), sM));
          }
        }
      }
    }
    return places.stream();
  }

  /** Positive to the driver's right. */
  static double curvaturePerM(LanePoint place) {
    int id = place.lane().id();
    Pose here = place.laneCentre();
    Pose next =
        place
            .road()
            .laneCentre(
                place.section(), id, place.sM() + (place.road().runsForward(id) ? 0.2 : -0.2));
    return Angles.wrap(next.yawRad() - here.yawRad()) / here.distanceTo(next);
  }

  private static String outerMark(LanePoint place) {
    return place.lane().markAt(place.sM()).type();
  }

  private static RoadMark innerMark(LanePoint place) {
    int id = place.lane().id();
    return place.section().lane(id - Integer.signum(id)).markAt(place.sM());
  }

  private static boolean has(LanePoint place, String laneType) {
    return place.section().lanes().stream().anyMatch(lane -> lane.type().equals(laneType));
  }

  @Test
  void aSeedAlwaysGivesTheSameTextInAnyLocale() {
    Locale usual = Locale.getDefault();
    try {
      Locale.setDefault(Locale.GERMANY);
      assertThat(RoadGenerator.openDrive(7)).isEqualTo(MAPS.get(7).openDrive());
    } finally {
      Locale.setDefault(usual);
    }
    assertThat(MAPS.stream().map(map -> map.roads().get(0).lengthM())).doesNotHaveDuplicates();
  }

  /** Users' scenarios name maps by their seeds. The hashes are those of the released text. */
  @Test
  void seedsKeepTheirMaps() {
    assertThat(MAPS.stream().map(RoadMap::openDrive).toList().hashCode()).isEqualTo(731929606);
    assertThat(TOWNS.stream().map(RoadMap::openDrive).toList().hashCode()).isEqualTo(786244488);
  }

  @Test
  void townsHaveManyLanesBoundedByAKerbAloneAndCrossroads() {
    List<LanePoint> places =
        TOWNS.stream()
            .flatMap(RoadGeneratorTest::places)
            .filter(p -> !p.road().inJunction())
            .toList();
    long bare = places.stream().filter(p -> List.of("none", "curb").contains(outerMark(p))).count();
    assertThat(bare / (double) places.size()).isBetween(0.3, 0.7);
    assertThat(places).anyMatch(p -> p.widthM() < 3.1).anyMatch(p -> p.widthM() > 4.2);
    assertThat(TOWNS).anyMatch(map -> places(map).anyMatch(p -> map.next(p).size() == 3));
  }

  @Test
  void theRoadsCoverWhatTownsHave() {
    Map<String, Predicate<LanePoint>> features = new LinkedHashMap<>();
    features.put("narrow lanes", p -> p.widthM() > 2.8 && p.widthM() < 3.1);
    features.put("wide lanes", p -> p.widthM() > 4);
    features.put("fourth lanes", p -> Math.abs(p.lane().id()) >= 4);
    features.put("shoulders", p -> has(p, "shoulder"));
    features.put("sidewalks", p -> has(p, "sidewalk"));
    features.put("medians", p -> has(p, "median"));
    features.put("junctions", p -> p.road().inJunction());
    features.put("unmarked lanes", p -> !p.marked() && !p.road().inJunction());
    features.put("one-sided marks", p -> innerMark(p).visible() == outerMark(p).equals("none"));
    features.put("yellow lines", p -> innerMark(p).colour().equals("yellow"));
    features.put("double lines", p -> innerMark(p).type().contains(" "));
    features.put("tight right bends", p -> curvaturePerM(p) > 0.08);
    features.put("tight left bends", p -> curvaturePerM(p) < -0.08);
    features.put("grades", p -> Math.abs(p.road().grade(p.sM())) > 0.04);
    features.put("left-hand traffic", p -> p.road().runsForward(1));
    List<LanePoint> places = MAPS.stream().flatMap(RoadGeneratorTest::places).toList();
    features.forEach(
        (name, feature) ->
            assertThat(places.stream().filter(feature).count() / (double) places.size())
                .as("the share of %s", name)
                .isGreaterThan(0.002));
  }

  @Test
  void lanesJoinWithoutAStepOrAKink() {
    for (RoadMap map : ALL) {
      for (LanePoint place : places(map).filter(p -> p.sM() == 1).toList()) {
        Road road = place.road();
        double exitM = road.runsForward(place.lane().id()) ? road.lengthM() : 0;
        LanePoint exit = LanePoint.centreOf(road, place.section(), place.lane().id(), exitM);
        for (LanePoint entry : map.next(place)) {
          String where = map.name() + ", road " + road.id();
          assertThat(entry.laneCentre().distanceTo(exit.laneCentre())).as(where).isLessThan(0.005);
          assertThat(Angles.wrap(entry.laneCentre().yawRad() - exit.laneCentre().yawRad()))
              .as(where)
              .isCloseTo(0, within(1e-3));
          assertThat(entry.heightM()).as(where).isCloseTo(exit.heightM(), within(0.005));
        }
      }
    }
  }

  @Test
  void aLaneCanBeFollowedDownItsCorridor() {
    for (RoadMap map : Stream.concat(MAPS.stream(), TOWNS.stream()).toList()) {
      Road first = map.roads().get(0);
      int id = first.runsForward(-1) ? -1 : 1;
      LanePoint start = LanePoint.centreOf(first, first.sectionAt(0), id, 0);
      assertThat(LanePath.follow(map, start, 1000, LanePath::straightest).lengthM())
          .as(map.name())
          .isGreaterThan(400);
    }
  }

  @Test
  void roadsOverlapOnlyInJunctions() {
    for (RoadMap map : ALL) {
      for (LanePoint place : places(map).filter(p -> !p.road().inJunction()).toList()) {
        Pose at = place.laneCentre();
        assertThat(map.lanesAt(at.xM(), at.yM()))
            .as("%s, road %s", map.name(), place.road().id())
            .allMatch(other -> other.road().id().equals(place.road().id()));
      }
    }
  }
}
