package dev.rocbf.simulator.scene;

import static dev.rocbf.simulator.scene.TestRoads.OVERCAST;
import static dev.rocbf.simulator.scene.TestRoads.blue;
import static dev.rocbf.simulator.scene.TestRoads.red;
import static dev.rocbf.simulator.scene.TestRoads.rows;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.core.SharedData;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.camera.Weather;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.Lane;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.road.LaneSection;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.core.road.Road;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.simulator.internal.PictureEffects;
import dev.rocbf.simulator.roadgen.RoadGenerator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SceneTest {
  private static final CameraSpec LENS = CameraSpec.DASHBOARD;
  private static final CameraPose DRIVER = new CameraPose(10, 5.25, 1.5, 0, -0.44, 0);

  private static Scene marked(String type, String colour) {
    return TestRoads.plain(TestRoads.road("<line/>", 0, TestRoads.mark(type, colour)));
  }

  private static Frame in(String preset) {
    Weather weather = Objects.requireNonNull(Weather.presets().get(preset));
    return marked("solid", "white").render(LENS, DRIVER, weather);
  }

  /** Places on driving lanes of full width, spread over the map. */
  private static List<LanePoint> places(RoadMap map, int count) {
    Random random = new Random(1);
    List<LanePoint> places = new ArrayList<>();
    while (places.size() < count) {
      Road road = map.roads().get(random.nextInt(map.roads().size()));
      double sM = random.nextDouble(road.lengthM());
      LaneSection section = road.sectionAt(sM);
      Lane lane = section.lanes().get(random.nextInt(section.lanes().size()));
      if (lane.id() != 0 && lane.driving() && section.widthM(lane.id(), sM) > 2.8) {
        places.add(LanePoint.centreOf(road, section, lane.id(), sM));
      }
    }
    return places;
  }

  private static CameraPose above(LanePoint place, double pitchRad) {
    Pose pose = place.laneCentre();
    return new CameraPose(pose.xM(), pose.yM(), place.heightM() + 1.5, pose.yawRad(), pitchRad, 0);
  }

  @Test
  void framesDependOnNeitherOrderNorThread() {
    RoadMap map = OpenDrive.parse(RoadGenerator.openDrive(3), "generated");
    List<LanePoint> places = places(map, 44);
    List<Weather> weathers = List.copyOf(Weather.presets().values());
    Function<Scene, IntFunction<byte[]>> camera =
        scene ->
            i ->
                scene
                    .render(LENS, above(places.get(i), -0.4), weathers.get(i % weathers.size()))
                    .bgra();
    List<byte[]> atOnce =
        IntStream.range(0, 44).parallel().mapToObj(camera.apply(Scene.of(map))).toList();
    IntFunction<byte[]> alone = camera.apply(Scene.of(map));
    for (int i = 43; i >= 0; i--) {
      assertThat(alone.apply(i)).isEqualTo(atOnce.get(i));
    }
  }

  @Test
  void aMapSavedByAnotherToolLooksTheSame() {
    RoadMap map = TestRoads.road("<line/>", 0, "");
    RoadMap saved =
        OpenDrive.parse("<!-- saved -->" + map.openDrive().replace("><", ">\r\n<"), "copy");
    assertThat(Scene.of(saved).render(LENS, DRIVER, OVERCAST).bgra())
        .isEqualTo(Scene.of(map).render(LENS, DRIVER, OVERCAST).bgra());
  }

  @Test
  void marksHaveTheMapsColourAndNumberOfLines() {
    CameraSpec lens = TestRoads.lens(100, 100, 90);
    // From a metre above, a pixel is 2 cm, and the border runs down the middle.
    CameraPose overhead = new CameraPose(30, 3.5, 1, 0, -Math.PI / 2, 0);
    Frame white = marked("solid", "white").render(lens, overhead, OVERCAST);
    Frame yellow = marked("solid solid", "yellow").render(lens, overhead, OVERCAST);
    assertThat(blue(white, 50, 50)).isGreaterThan(blue(white, 58, 50) + 15);
    for (int column : new int[] {42, 57}) {
      assertThat(red(yellow, column, 50)).isGreaterThan(blue(yellow, column, 50) + 20);
    }
    assertThat(red(yellow, 50, 50)).isLessThan(blue(yellow, 50, 50) + 15);
  }

  @Test
  void weatherChangesTheLight() {
    double noon = rows(in("ClearNoon"), 80, 128).getAverage();
    assertThat(rows(in("ClearNight"), 0, 20).getAverage()).isLessThan(40);
    assertThat(rows(in("ClearNight"), 80, 128).getAverage()).as("headlamps").isBetween(25.0, noon);
    assertThat(rows(in("WetNoon"), 80, 128).getAverage()).isLessThan(0.95 * noon);
    Frame dust = in("DustStorm");
    assertThat(red(dust, 128, 20)).isGreaterThan(blue(dust, 128, 20) + 30);
    Set<Integer> pictures = new HashSet<>();
    Weather.presets().keySet().forEach(name -> pictures.add(Arrays.hashCode(in(name).bgra())));
    assertThat(pictures).hasSize(Weather.presets().size());
  }

  @Test
  void fogHidesTheDistance() {
    Weather fog = new Weather(100, 0, 0, 0, 0, 45, 100, 0, 0, 0, 1, 0, 0, 0);
    Scene scene = marked("solid", "white");
    assertThat(rows(scene.render(LENS, DRIVER, fog), 26, 30).getMin())
        .isGreaterThan(rows(scene.render(LENS, DRIVER, OVERCAST), 26, 30).getMin() + 20);
  }

  @Test
  void anyLensPoseAndWeatherGiveAnOpaqueFrame() {
    RoadMap map = OpenDrive.parse(RoadGenerator.openDrive(5), "generated");
    Scene scene = Scene.of(map);
    Random random = new Random(2);
    for (LanePoint place : places(map, 150)) {
      CameraSpec lens =
          TestRoads.lens(random.nextInt(8, 120), random.nextInt(8, 120), random.nextDouble(5, 170));
      Pose at = place.laneCentre().moved(0, random.nextDouble(-15, 15));
      double[] a = random.doubles(3, -Math.PI, Math.PI).toArray();
      double[] w = random.doubles(14, -100, 200).toArray();
      Frame frame =
          scene.render(
              lens,
              new CameraPose(
                  at.xM(), at.yM(), place.heightM() + random.nextDouble(-2, 10), a[0], a[1], a[2]),
              new Weather(
                  w[0], w[1], w[2], w[3], w[4], w[5], w[6], w[7], w[8], w[9], w[10], w[11], w[12],
                  w[13]));
      assertThat(
              IntStream.range(0, lens.widthPx() * lens.heightPx())
                  .map(i -> frame.bgra()[4 * i + 3])
                  .distinct())
          .containsExactly(-1);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void nothingInventedCoversAGeneratedLane(long seed) {
    assertLanesAreClear(OpenDrive.parse(RoadGenerator.openDrive(seed), "generated"), 150);
    assertLanesAreClear(OpenDrive.parse(RoadGenerator.townOpenDrive(seed), "town"), 150);
    assertLanesAreClear(OpenDrive.parse(RoadGenerator.junctionsOpenDrive(seed), "junctions"), 150);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Town01", "Town04", "Town06", "curves", "e6mini"})
  void nothingInventedCoversALaneOfARealMap(String name) {
    assertLanesAreClear(OpenDrive.read(SharedData.file("maps/" + name + ".xodr")), 400);
  }

  /** Looks straight down on the middle of lanes: most of the view must be the map's asphalt. */
  private static void assertLanesAreClear(RoadMap map, int count) {
    Scene scene = Scene.of(map);
    for (LanePoint place : places(map, count)) {
      Material[][] seen =
          TestRoads.materials(
              scene, TestRoads.lens(16, 16, 60), above(place, -Math.PI / 2), PictureEffects.NONE);
      assertThat(Arrays.stream(seen).flatMap(Arrays::stream).filter(Material::isRoad).count())
          .as("road %s, lane %d, s %.1f", place.road().id(), place.lane().id(), place.sM())
          .isGreaterThan(128);
    }
  }
}
