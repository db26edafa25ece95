package dev.rocbf.simulator.scene;

import static dev.rocbf.simulator.scene.TestRoads.OVERCAST;
import static dev.rocbf.simulator.scene.TestRoads.green;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.core.SharedData;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.core.road.Road;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.simulator.internal.PictureEffects;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where a lane that has no edge line ends, and how differently maps draw it. */
class LookTest {
  /** From 3 m above, a pixel is 2 cm on the road. */
  private static final CameraSpec OVERHEAD = TestRoads.lens(300, 8, 90);

  /** A 4 m lane to the right of the x axis, a shoulder that ends in a kerb, and a pavement. */
  private static RoadMap street(double shoulderM) {
    String lane = "<lane id='%d' type='%s'><width sOffset='0' a='%s' b='0' c='0' d='0'/>%s</lane>";
    return TestRoads.withLanes(
        "<line/>",
        0,
        lane.formatted(-1, "driving", 4, "")
            + lane.formatted(-2, "shoulder", shoulderM, TestRoads.mark("curb", "white"))
            + lane.formatted(-3, "sidewalk", 3, ""));
  }

  private static Material[] across(Scene scene, CameraPose pose) {
    return TestRoads.materials(scene, OVERHEAD, pose, PictureEffects.NONE)[4];
  }

  private static int firstColumnBeyondTheAsphalt(Material[] row) {
    int column = row.length / 2;
    while (row[column].isRoad() && row[column] != Material.GUTTER) {
      column++;
    }
    return column;
  }

  @ParameterizedTest
  @CsvSource({"0.15, KERB_FACE", "0.3, KERB_FACE", "0.4, GUTTER", "0.65, GUTTER"})
  void theAsphaltEndsWhereTheLaneDoes(double shoulderM, Material beyond) {
    for (long seed = 0; seed < 20; seed++) {
      Scene scene = new Scene(street(shoulderM), Look.of(seed));
      Material[] row = across(scene, new CameraPose(50, 2, 3, 0, -Math.PI / 2, 0));
      int column = firstColumnBeyondTheAsphalt(row);
      assertThat(column).isCloseTo(250, within(1));
      assertThat(row[column]).isEqualTo(beyond);
    }
  }

  @Test
  void town01HasItsKerbAtTheLanesEdgeAsInCarla() {
    RoadMap town = OpenDrive.read(SharedData.file("maps/Town01.xodr"));
    Road road = town.road("1").orElseThrow();
    Pose centre = road.laneCentre(road.sectionAt(60), -1, 60);
    CameraPose pose = new CameraPose(centre.xM(), centre.yM(), 3, centre.yawRad(), -Math.PI / 2, 0);
    assertThat(firstColumnBeyondTheAsphalt(across(Scene.of(town), pose))).isCloseTo(250, within(1));
  }

  @Test
  void roadsArePaleOrDarkWithKerbsAndPavementsPalerOrDarker() {
    List<Integer> roads = new ArrayList<>();
    List<Integer> kerbs = new ArrayList<>();
    List<Integer> pavements = new ArrayList<>();
    for (long seed = 0; seed < 60; seed++) {
      Frame frame =
          new Scene(street(0.3), Look.of(seed))
              .render(OVERHEAD, new CameraPose(50, 3.5, 3, 0, -Math.PI / 2, 0), OVERCAST);
      int road = green(frame, 150, 4);
      roads.add(road);
      kerbs.add(green(frame, 184, 4) - road);
      pavements.add(green(frame, 205, 4) - road);
    }
    assertThat(roads).anyMatch(level -> level < 70).anyMatch(level -> level > 145);
    for (List<Integer> contrasts : List.of(kerbs, pavements)) {
      assertThat(contrasts)
          .anyMatch(contrast -> contrast < -30)
          .anyMatch(contrast -> Math.abs(contrast) < 8)
          .anyMatch(contrast -> contrast > 50);
    }
  }
}
