package dev.rocbf.simulator.scene;

import static dev.rocbf.simulator.internal.PictureEffects.NONE;
import static dev.rocbf.simulator.scene.TestRoads.OVERCAST;
import static dev.rocbf.simulator.scene.TestRoads.green;
import static dev.rocbf.simulator.scene.TestRoads.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.camera.Weather;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.simulator.internal.PictureEffects;
import dev.rocbf.simulator.internal.PictureEffects.Body;
import dev.rocbf.simulator.internal.PictureEffects.Lens;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PictureEffectsTest {
  private static final CameraSpec LENS = CameraSpec.DASHBOARD;
  private static final RoadMap ROAD =
      TestRoads.road("<line/>", 0, TestRoads.mark("broken", "white"));
  private static final Scene SCENE = TestRoads.plain(ROAD);
  private static final Body AUDI = new Body(10, 5.25, 0, 0, 0, 0, 3.7, 1.79, 1.5);
  private static final CameraPose LEVEL = new CameraPose(10, 5.25, 1.5, 0, 0, 0);
  private static final Set<Material> CAR_PAINTS =
      EnumSet.of(Material.PALE_CAR, Material.DARK_CAR, Material.BRIGHT_CAR);

  private static Frame through(Lens lens) {
    return SCENE.render(LENS, LEVEL, OVERCAST, NONE.withLens(lens));
  }

  private static double ownCarShareOfMiddleColumn(double aheadOfAxleM) {
    CameraPose pose =
        new CameraPose(10 - 1.26 + aheadOfAxleM, 5.25, 1.5, 0, Math.toRadians(-25), 0);
    Material[][] seen = TestRoads.materials(SCENE, LENS, pose, NONE.withBody(AUDI));
    return Arrays.stream(seen).filter(row -> row[128].isOwnCar()).count() / 128.0;
  }

  private static double changedShare(Frame a, Frame b) {
    return IntStream.range(0, 256 * 128)
        .map(at -> Math.abs(green(a, at % 256, at / 256) - green(b, at % 256, at / 256)))
        .mapToDouble(difference -> difference > 2 ? 1 : 0)
        .average()
        .orElseThrow();
  }

  private static double roughness(Frame frame, int fromRow) {
    return IntStream.range(256 * fromRow + 1, 256 * 128)
        .map(at -> (frame.bgra()[4 * at + 1] & 255) - (frame.bgra()[4 * at - 3] & 255))
        .mapToDouble(step -> step * step)
        .sum();
  }

  @Test
  void theCarIsSeenFromTheWindscreenButNotFromTheNose() {
    assertThat(ownCarShareOfMiddleColumn(1.8)).isCloseTo(0.45, within(0.03));
    assertThat(ownCarShareOfMiddleColumn(2.5)).isBetween(0.05, 0.25);
    assertThat(ownCarShareOfMiddleColumn(3)).isZero();
  }

  @Test
  void aCameraInTheCabinSeesOut() {
    CameraPose seat = new CameraPose(10, 5, 1.2, 0, 0, 0);
    assertThat(TestRoads.materials(SCENE, LENS, seat, NONE.withBody(AUDI))[70][128].isRoad())
        .isTrue();
  }

  @Test
  void aStopOfExposureIsTwiceTheLight() {
    double usual = rows(through(Lens.CLEAN), 90, 128).getAverage();
    double darker = rows(through(Lens.CLEAN.withExposure(-1)), 90, 128).getAverage();
    assertThat(Math.pow(usual / darker, 2.2)).isCloseTo(2, within(0.06));
  }

  @Test
  void defocusSoftensWithoutDarkening() {
    Frame sharp = through(Lens.CLEAN);
    Frame soft = through(new Lens(0, 0, 1, 0, 0));
    assertThat(roughness(soft, 0)).isLessThan(0.4 * roughness(sharp, 0));
    assertThat(rows(soft, 0, 128).getAverage())
        .isCloseTo(rows(sharp, 0, 128).getAverage(), within(2.0));
  }

  @Test
  void motionBlursTheNearRoadAndNotTheSky() {
    Frame still = through(Lens.CLEAN);
    Frame moving = through(Lens.CLEAN.withTravel(0.3));
    assertThat(roughness(moving, 110)).isLessThan(0.7 * roughness(still, 110));
    assertThat(green(moving, 128, 10)).isEqualTo(green(still, 128, 10));
  }

  @Test
  void dropsAndDustCoverSomeOfThePicture() {
    Frame clean = through(Lens.CLEAN);
    assertThat(changedShare(clean, through(Lens.CLEAN.withDeposits(1, 0)))).isBetween(0.005, 0.2);
    assertThat(changedShare(clean, through(Lens.CLEAN.withDeposits(0, 1)))).isBetween(0.005, 0.3);
  }

  @Test
  void headlampsLightTheRoadAtNightOnly() {
    Weather night = Objects.requireNonNull(Weather.presets().get("ClearNight"));
    PictureEffects off = NONE.withHeadlamps(false);
    assertThat(green(SCENE.render(LENS, LEVEL, night), 128, 85))
        .isGreaterThan(3 * green(SCENE.render(LENS, LEVEL, night, off), 128, 85) / 2);
    assertThat(SCENE.render(LENS, LEVEL, OVERCAST, off).bgra())
        .isEqualTo(SCENE.render(LENS, LEVEL, OVERCAST).bgra());
  }

  @Test
  void aWetRoadGlaresTowardsTheSun() {
    int[] levels = new int[2];
    for (int i = 0; i < 2; i++) {
      Weather wet = new Weather(0, 0, 0, 0, 180 * i, 15, 0, 0, 0, 100, 1, 0, 0, 0);
      // The sun's mirror image is 15 degrees below the horizon.
      levels[i] = green(SCENE.render(LENS, LEVEL, wet), 128, 84);
    }
    assertThat(levels[0]).isGreaterThan(levels[1] + 40);
  }

  @Test
  void vehiclesAppearAheadButNeverOnTopOfTheCamera() {
    int seenAhead = 0;
    for (int seed = 1; seed <= 40; seed++) {
      PictureEffects busy = new PictureEffects(seed, seed, null, Lens.CLEAN, false, 1);
      Material[][] seen = TestRoads.materials(SCENE, LENS, LEVEL, busy);
      seenAhead += Arrays.stream(seen).anyMatch(row -> CAR_PAINTS.contains(row[128])) ? 1 : 0;
      // This row shows the road 4 m ahead.
      assertThat(seen[92][128].isRoad()).isTrue();
      assertThat(Arrays.stream(TestRoads.materials(SCENE, LENS, LEVEL, busy.withTraffic(0))))
          .noneMatch(row -> CAR_PAINTS.contains(row[128]));
    }
    assertThat(seenAhead).isBetween(15, 35);
  }

  @Test
  void theVehiclesBoxesCoverThePixelsThatTrafficChanges() {
    Material[][] empty = TestRoads.materials(SCENE, LENS, LEVEL, NONE);
    int changed = 0;
    int covered = 0;
    for (int seed = 1; seed <= 30; seed++) {
      PictureEffects busy = new PictureEffects(seed, 0, null, Lens.CLEAN, false, 0.5);
      Material[][] seen = TestRoads.materials(SCENE, LENS, LEVEL, busy);
      List<Body> boxes = Scene.vehicles(ROAD, LEVEL, busy);
      for (int at = 0; at < 256 * 128; at++) {
        int column = at % 256;
        int row = at / 256;
        boolean inABox = boxes.stream().anyMatch(box -> spans(box, column, row));
        covered += inABox ? 1 : 0;
        if (seen[row][column] != empty[row][column]) {
          changed++;
          assertThat(inABox).as("seed %d, column %d, row %d", seed, column, row).isTrue();
        }
      }
    }
    assertThat(changed).isGreaterThan(5000).isGreaterThan(covered / 2);
  }

  /** Whether a pixel's ray from {@link #LEVEL} meets a box that is aligned with x, or nearly. */
  private static boolean spans(Body box, int column, int row) {
    double focalPx = 128 / Math.tan(Math.toRadians(LENS.fovDeg() / 2));
    double tailM = box.xM() - LEVEL.xM() - box.lengthM() / 2;
    for (double aheadM = Math.max(0, tailM); aheadM < tailM + box.lengthM() + 0.1; aheadM += 0.1) {
      double slackM = 0.1 + aheadM / focalPx;
      double yM = LEVEL.yM() + (column + 0.5 - 128) * aheadM / focalPx;
      double zM = LEVEL.zM() - (row + 0.5 - 64) * aheadM / focalPx;
      if (Math.abs(yM - box.yM()) < box.widthM() / 2 + slackM
          && Math.abs(zM - box.zM() - box.heightM() / 2) < box.heightM() / 2 + slackM) {
        return true;
      }
    }
    return false;
  }

  @Test
  void someWetEpisodesMirrorTheSkyNearTheCarAndSomeAreDark() {
    Weather rain = Objects.requireNonNull(Weather.presets().get("HardRainNoon"));
    double usual = rows(SCENE.render(LENS, LEVEL, rain), 0, 128).getAverage();
    int mirrors = 0;
    int dark = 0;
    for (int seed = 1; seed <= 60; seed++) {
      Frame frame =
          SCENE.render(LENS, LEVEL, rain, new PictureEffects(seed, 0, null, Lens.CLEAN, false, 0));
      double road = rows(frame, 90, 110).getAverage();
      mirrors += road > 0.75 * rows(frame, 10, 30).getAverage() ? 1 : 0;
      dark += road < 0.45 * usual ? 1 : 0;
    }
    assertThat(mirrors).isBetween(10, 45);
    assertThat(dark).isBetween(5, 30);
  }

  @Test
  void anyEpisodeGivesAnOpaqueFrameThatItsSeedDecides() {
    Random random = new Random(3);
    for (int seed = 0; seed < 150; seed++) {
      CameraSpec lens =
          TestRoads.lens(random.nextInt(8, 90), random.nextInt(8, 90), random.nextDouble(5, 170));
      double[] a = random.doubles(3, -2, 2).toArray();
      CameraPose pose = new CameraPose(random.nextDouble(8, 13), 5, 1.4, a[0], a[1], a[2]);
      Weather storm = new Weather(50, 100, 100, 0, 0, 10, 0, 0, 0, 100, 1, 0, 0, 100);
      byte[][] takes = new byte[2][];
      for (int take = 0; take < 2; take++) {
        PictureEffects effects = PictureEffects.ofEpisode(seed, storm, seed, 60, AUDI);
        takes[take] = SCENE.render(lens, pose, storm, effects).bgra();
      }
      assertThat(takes[1]).isEqualTo(takes[0]);
      assertThat(IntStream.range(0, takes[0].length / 4).map(i -> takes[0][4 * i + 3]).distinct())
          .containsExactly(-1);
    }
  }
}
