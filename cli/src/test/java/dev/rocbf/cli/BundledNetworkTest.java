package dev.rocbf.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.io.Table;
import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The bundled network, through the commands that use it. */
class BundledNetworkTest {
  private static final Path DEMO = SharedData.projectFile("scenarios/demo.yaml");
  private static final double CROSS_TRACK_M = 0.5;

  @TempDir static Path shared;
  private static BufferedImage picture;

  @TempDir Path folder;

  @BeforeAll
  static void takeAPicture() throws IOException {
    Path run = shared.resolve("run");
    drive(run, "--set=start={cross_track_m: " + CROSS_TRACK_M + "}").exited(0);
    picture = ImageIO.read(run.resolve("frames/000000-00000.png").toFile());
  }

  private static Invocation drive(Path out, String change) {
    return Invocation.of(
        "drive",
        DEMO,
        "--set=duration_s=0.2",
        "--set=expect.min_distance_m=0",
        change,
        "--out",
        out);
  }

  private Path save(String name, int type, int widthPx, int heightPx) throws IOException {
    BufferedImage copy = new BufferedImage(widthPx, heightPx, type);
    Graphics2D pen = copy.createGraphics();
    pen.drawImage(
        picture.getScaledInstance(widthPx, heightPx, Image.SCALE_AREA_AVERAGING), 0, 0, null);
    pen.dispose();
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    assertThat(ImageIO.write(copy, name.endsWith("png") ? "png" : "jpg", file.toFile())).isTrue();
    return file;
  }

  @BeforeEach
  void nameTheCamera() {
    Json.write(
        folder.resolve("camera.json"), Json.read(shared.resolve("run/run.json")).path("camera"));
  }

  private Table table(Invocation estimate) throws IOException {
    return Table.read(
        Files.writeString(folder.resolve("estimates.csv"), estimate.out()),
        Column.text("image"),
        Column.numberOrGap("cross_track_m"),
        Column.numberOrGap("error_bound_m"),
        Column.text("status"));
  }

  @Test
  void aFolderOfPicturesOfEveryKindGivesTheTrueErrorWithinTheBound() throws IOException {
    save("alpha.png", BufferedImage.TYPE_INT_ARGB, 256, 128);
    save("grey, 8 bits.png", BufferedImage.TYPE_BYTE_GRAY, 256, 128);
    save("grey-16.png", BufferedImage.TYPE_USHORT_GRAY, 256, 128);
    save("below/LARGE.JPG", BufferedImage.TYPE_INT_RGB, 1280, 640);
    save("odd.jpeg", BufferedImage.TYPE_INT_RGB, 201, 100);
    Files.writeString(folder.resolve("notes.txt"), "not a picture");
    Table table = table(Invocation.of("estimate", folder).exited(0));
    assertThat(table.texts("status")).hasSize(5).containsOnly("ok");
    for (int row = 0; row < table.rows(); row++) {
      assertThat(table.numbers("cross_track_m")[row])
          .isCloseTo(CROSS_TRACK_M, within(table.numbers("error_bound_m")[row]));
    }
  }

  @Test
  void theLaneAheadIsWhereTheStraightRoadLies() throws IOException {
    Invocation estimate =
        Invocation.of("estimate", shared.resolve("run/frames/000000-00000.png")).exited(0);
    assertThat(estimate.out())
        .startsWith("image,cross_track_m,error_bound_m,status,centre_at_5_m,");
    Path csv = Files.writeString(folder.resolve("ahead.csv"), estimate.out());
    for (int aheadM : new int[] {5, 10, 15}) {
      ToDoubleFunction<String> cell =
          name ->
              Table.read(csv, Column.number(name + "_at_" + aheadM + "_m"))
                  .numbers(name + "_at_" + aheadM + "_m")[0];
      assertThat(cell.applyAsDouble("centre"))
          .isCloseTo(-CROSS_TRACK_M, within(cell.applyAsDouble("centre_bound")));
      assertThat(cell.applyAsDouble("centre_bound")).isLessThan(CROSS_TRACK_M);
      assertThat(cell.applyAsDouble("width"))
          .isCloseTo(3.5, within(cell.applyAsDouble("width_bound")));
    }
  }

  @Test
  void picturesWithoutALaneGetNoNumber() throws IOException {
    BufferedImage image = new BufferedImage(256, 128, BufferedImage.TYPE_INT_RGB);
    ImageIO.write(image, "png", folder.resolve("1-black.png").toFile());
    image.setRGB(0, 0, 256, 128, new Random(1).ints(256 * 128).toArray(), 0, 256);
    ImageIO.write(image, "png", folder.resolve("2-noise.png").toFile());
    for (int row = 0; row < 128; row++) {
      image.setRGB(0, row, 256, 1, picture.getRGB(0, 127 - row, 256, 1, null, 0, 256), 0, 256);
    }
    ImageIO.write(image, "png", folder.resolve("3-upside-down.png").toFile());
    Table table = table(Invocation.of("estimate", folder).exited(0));
    assertThat(table.texts("status")).containsExactly("black", "no_lane", "no_lane");
    assertThat(Arrays.stream(table.numbers("cross_track_m")).filter(Double::isFinite)).isEmpty();
  }

  @Test
  void anUnusableFileIsNamedAndTheOthersAreStillDone() throws IOException {
    Path square = save("square.png", BufferedImage.TYPE_INT_RGB, 128, 128);
    Path text = Files.writeString(folder.resolve("text.png"), "not a picture");
    Path good = save("good.png", BufferedImage.TYPE_INT_RGB, 256, 128);
    Invocation estimate = Invocation.of("estimate", square, text, good).exited(2);
    assertThat(table(estimate).texts("status")).containsExactly("unusable", "unusable", "ok");
    assertThat(estimate.err())
        .contains("128 x 128 pixels are not in the proportions of 256 x 128", "text.png");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{width_px: 640, height_px: 320}",
        "{height_m: 1.2, pitch_deg: -5, forward_m: 2.7, right_m: -0.4, fov_deg: 90}",
        "{height_m: 2.1, pitch_deg: -15, forward_m: 2.5, fov_deg: 70}"
      })
  void anotherCameraDrivesWithinItsBounds(String camera) {
    drive(folder.resolve("run"), "--set=camera=" + camera).exited(0);
    Table steps =
        Table.read(
            folder.resolve("run/steps.csv"),
            Column.number("cross_track_m"),
            Column.number("cross_track_estimate_m"),
            Column.number("error_bound_m"));
    for (int row = 0; row < steps.rows(); row++) {
      assertThat(steps.numbers("cross_track_estimate_m")[row])
          .isCloseTo(
              steps.numbers("cross_track_m")[row], within(steps.numbers("error_bound_m")[row]));
    }
  }

  @Test
  void aCameraThatLooksAtTheSkyIsRefused() {
    assertThat(drive(folder.resolve("sky"), "--set=camera={pitch_deg: 45}").exited(2).err())
        .contains("demo.yaml", "sees no road");
  }

  @Test
  void aCameraThatStaysDeadIsAFailureThoughTheCarStopsInItsLane() {
    Path out = folder.resolve("dead");
    Invocation.of(
            "drive",
            DEMO,
            "--set=stand_in.camera_outages=[{kind: lost, from_s: 3}]",
            "--set=expect.min_distance_m=0",
            "--out",
            out)
        .exited(1);
    JsonNode summary = Json.read(out.resolve("summary.json"));
    assertThat(summary.path("ending").asText()).isEqualTo("stopped");
    assertThat(summary.path("max_abs_cross_track_m").asDouble(1)).isLessThan(0.85);
  }

  @Test
  void aLaneIsACurveByArcLengthOnARoadOfAKind() throws IOException {
    Path csv =
        Files.writeString(
            folder.resolve("curve.csv"),
            Invocation.of("estimate", shared.resolve("run/frames/000000-00000.png"))
                .exited(0)
                .out());
    ToDoubleFunction<String> cell =
        name -> Table.read(csv, Column.numberOrGap(name)).numbers(name)[0];
    assertThat(Table.read(csv, Column.text("road")).texts("road")).containsExactly("straight");
    for (int alongM : new int[] {8, 12, 16}) {
      String after = "_after_" + alongM + "_m";
      assertThat(cell.applyAsDouble("ahead" + after)).isCloseTo(alongM, within(0.1));
      assertThat(cell.applyAsDouble("right" + after))
          .isCloseTo(-CROSS_TRACK_M, within(cell.applyAsDouble("bound" + after)));
      assertThat(cell.applyAsDouble("bound" + after)).isLessThan(CROSS_TRACK_M);
      assertThat(cell.applyAsDouble("left_turn_right" + after)).isNaN();
    }
  }
}
