package dev.rocbf.core.road;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.geometry.Pose;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OpenDriveTest {
  private static final String LANES =
      """
      <laneSection s="0">
        <left><lane id="1" type="driving"><width sOffset="0" a="3"/></lane></left>
        <right>
          <lane id="-1" type="driving"><width sOffset="0" a="3" b="0.02"/>
            <roadMark sOffset="0" type="none"/><roadMark sOffset="10" type="broken" color="yellow"/></lane>
          <lane id="-2" type="sidewalk"><border sOffset="0" a="-8"/></lane>
        </right>
      </laneSection>
      """;

  private static String map(String attributes, String shape, double lengthM) {
    return "<OpenDRIVE><road id='1' "
        + attributes
        + " length='"
        + lengthM
        + "'><planView>"
        + "<geometry s='0' x='0' y='0' hdg='0' length='"
        + lengthM
        + "'>"
        + shape
        + "</geometry></planView>"
        + "<elevationProfile><elevation s='0' a='1' b='0.1' c='0.001'/></elevationProfile>"
        + "<lanes><laneOffset s='0' a='0.5'/>"
        + LANES
        + "</lanes></road></OpenDRIVE>";
  }

  private static Road road(String shape, double lengthM) {
    return OpenDrive.parse(map("", shape, lengthM), "test").roads().get(0);
  }

  private static void assertPose(Pose pose, double xM, double yM, double yawRad) {
    assertThat(pose.distanceTo(new Pose(xM, yM, 0))).isLessThan(1e-5);
    assertThat(Angles.wrap(pose.yawRad() - yawRad)).isCloseTo(0, within(1e-6));
  }

  @Test
  void aLeftArcTurnsTowardsNegativeYInCarlasAxes() {
    assertPose(road("<arc curvature='0.05'/>", 40).poseAt(10 * Math.PI, 0), 20, -20, -Math.PI / 2);
  }

  @Test
  void aSpiralEndsAtTheFresnelIntegralsOfOne() {
    Road road = road("<spiral curvStart='0' curvEnd='" + Math.PI / 50 + "'/>", 50);
    assertPose(road.poseAt(50, 0), 50 * 0.7798934004, -50 * 0.4382591474, -Math.PI / 2);
  }

  @Test
  void everyPolynomialFormWalksAParabolaByItsArcLength() {
    // v = 0.01 u^2, whose arc length has a closed form.
    DoubleUnaryOperator arcM =
        u ->
            (0.02 * u * Math.hypot(1, 0.02 * u) + Math.log(0.02 * u + Math.hypot(1, 0.02 * u)))
                / 0.04;
    double lengthM = arcM.applyAsDouble(50);
    for (String shape :
        List.of(
            "<poly3 c='0.01'/>",
            "<paramPoly3 bU='50' cV='25' pRange='normalized'/>",
            "<paramPoly3 pRange='arcLength' bU='"
                + 50 / lengthM
                + "' cV='"
                + 25 / lengthM / lengthM
                + "'/>")) {
      assertPose(road(shape, lengthM).poseAt(arcM.applyAsDouble(30), 0), 30, -9, -Math.atan(0.6));
    }
  }

  @Test
  void lanesFollowOffsetWidthBorderMarksAndElevation() {
    RoadMap map = OpenDrive.parse(map("", "<line/>", 100), "test");
    LanePoint point = map.lanesAt(50, 2).get(0);
    assertPose(point.laneCentre(), 50, 1.5, Math.atan(0.01));
    assertThat(point.widthM()).isCloseTo(4, within(1e-9));
    assertThat(point.heightM()).isCloseTo(8.5, within(1e-9));
    assertThat(point.lane().markAt(50).colour()).isEqualTo("yellow");
    assertThat(point.marked()).isTrue();
    assertThat(map.lanesAt(5, 2).get(0).marked()).isFalse();
    assertThat(map.lanesAt(50, 7.9).get(0).lane().type()).isEqualTo("sidewalk");
    assertThat(map.lanesAt(50, 8.1)).isEmpty();
    assertThat(map.surfaceAt(50, 7.9, 8.5)).isNull();
    assertThat(map.surfaceAt(50, 2, 0)).as("a level below").isNull();
  }

  @Test
  void leftHandTrafficRunsTheOtherWay() {
    RoadMap map = OpenDrive.parse(map("rule='LHT'", "<line/>", 100), "test");
    assertPose(map.lanesAt(50, -2).get(0).laneCentre(), 50, -2, 0);
    assertPose(
        road("<line/>", 100).laneCentre(map.roads().get(0).sectionAt(50), 1, 50), 50, -2, Math.PI);
  }

  @Test
  void laneHeadingIsTheDirectionInWhichItsCentreMoves() {
    Road road = road("<spiral curvStart='-0.05' curvEnd='0.08'/>", 60);
    LaneSection section = road.sectionAt(0);
    for (double sM = 1; sM < 59; sM += 3) {
      Pose before = road.laneCentre(section, -1, sM - 1e-4);
      Pose after = road.laneCentre(section, -1, sM + 1e-4);
      assertThat(road.laneCentre(section, -1, sM).yawRad())
          .isCloseTo(Math.atan2(after.yM() - before.yM(), after.xM() - before.xM()), within(1e-6));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Town01", "Town04", "Town06", "curves", "e6mini"})
  void realMapsJoinUpAndEveryLaneIsFoundUnderItsOwnCentre(String name) {
    RoadMap map = OpenDrive.read(SharedData.file("maps/" + name + ".xodr"));
    Random random = new Random(1);
    for (Road road : map.roads()) {
      // Each piece states its own start, which checks where we end the piece before it.
      for (double sM = 0; sM + 0.1 < road.lengthM(); sM += 0.1) {
        assertThat(road.poseAt(sM, 0).moved(0.1, 0).distanceTo(road.poseAt(sM + 0.1, 0)))
            .isLessThan(0.005);
      }
      double sM = random.nextDouble() * road.lengthM();
      LaneSection section = road.sectionAt(sM);
      for (Lane lane : section.lanes()) {
        if (lane.driving() && section.widthM(lane.id(), sM) > 1) {
          Pose centre = road.laneCentre(section, lane.id(), sM);
          assertThat(map.lanesAt(centre.xM(), centre.yM()))
              .anyMatch(
                  point ->
                      point.road() == road
                          && point.lane().id() == lane.id()
                          && Math.abs(point.sM() - sM) < 0.1);
        }
      }
    }
  }

  @Test
  void mistakesNameTheLineAndTheCause() {
    assertThatThrownBy(() -> road("\n<arc curvature='NaN'/>", 10))
        .hasMessageContainingAll("test: line 2", "curvature", "NaN");
    assertThatThrownBy(() -> road("<wiggle/>", 10)).hasMessageContaining("not a known geometry");
    assertThatThrownBy(() -> road("<line/>", 9e7)).hasMessageContaining("limit of 2,000 km");
    assertThatThrownBy(() -> OpenDrive.parse("<a>".repeat(100), "test"))
        .hasMessageContaining("nested more than 64");
    assertThatThrownBy(() -> OpenDrive.parse("<html/>", "test"))
        .hasMessageContaining("is this an OpenDRIVE map");
  }

  @Test
  void externalEntitiesAreNotRead(@TempDir Path folder) throws IOException {
    Path shape = Files.writeString(folder.resolve("shape.xml"), "<line/>");
    String text =
        "<!DOCTYPE OpenDRIVE [<!ENTITY shape SYSTEM '"
            + shape.toUri()
            + "'>]>"
            + map("", "&shape;", 10);
    assertThatThrownBy(() -> OpenDrive.parse(text, "test"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("shape");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void encodingsAndDecimalCommasGiveTheSameMap(String charset, @TempDir Path folder)
      throws IOException {
    String text =
        "\uFEFF<?xml version='1.0' encoding='"
            + charset
            + "'?>\r\n"
            + map("", "<ARC Curvature='0,05'/>", 40);
    RoadMap map = OpenDrive.read(Files.write(folder.resolve("a.xodr"), text.getBytes(charset)));
    assertPose(map.roads().get(0).poseAt(10 * Math.PI, 0), 20, -20, -Math.PI / 2);
    assertThat(map.openDrive()).startsWith("<?xml version='1.0' encoding='UTF-8'?>");
  }
}
