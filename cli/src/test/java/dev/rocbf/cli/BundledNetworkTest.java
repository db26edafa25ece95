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
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
    for (double estimateM : table.numbers("cross_track_m")) {
      assertThat(estimateM).isCloseTo(CROSS_TRACK_M, within(table.numbers("error_bound_m")[0]));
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

  @Test
  void anotherResolutionDrivesAndAnotherGeometryIsRefused() {
    drive(folder.resolve("large"), "--set=camera={width_px: 640, height_px: 320}").exited(0);
    Table steps = Table.read(folder.resolve("large/steps.csv"), Column.text("perception_status"));
    assertThat(steps.texts("perception_status")).containsOnly("ok");
    assertThat(
            drive(folder.resolve("low"), "--set=camera={height_m: 1.2, pitch_deg: -5}")
                .exited(2)
                .err())
        .contains("height_m is 1.2, not 1.5", "pitch_deg is -5.0, not -25.0");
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
}
