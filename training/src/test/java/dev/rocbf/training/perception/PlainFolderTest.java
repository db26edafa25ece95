package dev.rocbf.training.perception;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rocbf.core.camera.Frame;
import dev.rocbf.perception.FrameFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlainFolderTest {
  @TempDir Path folder;

  @BeforeEach
  void describeTheCamera() throws IOException {
    Files.writeString(
        folder.resolve("camera.json"), "{\"width_px\": 64, \"height_px\": 48, \"fov_deg\": 90}");
    FrameFiles.write(folder.resolve("day/a.png"), Frame.of(64, 48, new byte[4 * 64 * 48]));
    FrameFiles.write(folder.resolve("b.jpg"), Frame.of(64, 64, new byte[4 * 64 * 64]));
  }

  private List<Sample> read(String labels) throws IOException {
    Files.writeString(folder.resolve("labels.csv"), labels);
    return FrameSet.read(List.of(folder)).samples();
  }

  @Test
  void twoColumnsAreEnoughAndARowWithNoLabelIsLeftOut() throws IOException {
    List<Sample> samples = read("image,cross_track_m\r\nday\\a.png,0.25\r\nb.jpg,\r\n");
    assertThat(samples).hasSize(1).allMatch(Sample::inScope);
    assertThat(samples.get(0).crossTrackM()).isEqualTo(0.25);
    assertThat(samples.get(0).headingErrorRad()).isNaN();
    assertThat(samples.get(0).camera().fovDeg()).isEqualTo(90);
    assertThat(samples.get(0).picture().heightPx()).isEqualTo(48);
  }

  @Test
  void neighbouringRowsCountAsOneStretchUnlessTheTableSaysOtherwise() throws IOException {
    assertThat(
            read("image,cross_track_m\n" + "b.jpg,0\n".repeat(25)).stream()
                .map(Sample::stretch)
                .distinct())
        .hasSize(3);
    List<Sample> named =
        read("image,cross_track_m,clear,stretch\nb.jpg,0,1,north\nb.jpg,0,0,south\n");
    assertThat(named).extracting(Sample::stretch).doesNotHaveDuplicates();
    assertThat(named).extracting(Sample::inScope).containsExactly(true, false);
  }

  @Test
  void eachMistakeIsNamed() throws IOException {
    assertThatThrownBy(() -> read("image,cross_track_m\nb.jpg,0\nc.jpg,0\n"))
        .hasMessageContainingAll("labels.csv", "row 2", "c.jpg is missing");
    assertThatThrownBy(() -> read("image,cross_track_m\nb.jpg,40\n"))
        .hasMessageContaining("in metres");
    assertThatThrownBy(() -> read("image,cross_track_m\nb.jpg,0\n").get(0).picture())
        .hasMessageContainingAll("b.jpg", "64 x 64 pixels");
    Files.writeString(folder.resolve("camera.json"), "{\"fov\": 90}");
    assertThatThrownBy(() -> read("image,cross_track_m\nb.jpg,0\n"))
        .hasMessageContainingAll("camera.json", "fov_deg");
    Files.delete(folder.resolve("camera.json"));
    assertThatThrownBy(() -> read("image,cross_track_m\nb.jpg,0\n"))
        .hasMessageContaining("no camera.json");
  }

  @Test
  void picturesThatWereLearnedFromAreKnownHoweverTheLabelsAreSaved() throws IOException {
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < 60; i++) {
      byte[] pixels = new byte[4 * 64 * 48];
      Arrays.fill(pixels, (byte) i);
      FrameFiles.write(folder.resolve(i + ".png"), Frame.of(64, 48, pixels));
      rows.add(i + ".png,0.1");
    }
    Split split = Split.of(read("image,cross_track_m\n" + String.join("\n", rows)), Set.of());
    Set<String> seen = Set.copyOf(split.trainingPlaces());
    Collections.shuffle(rows, new Random(1));
    assertThat(
            read(
                "cross_track_m;image\r\n"
                    + String.join("\r\n", rows).replaceAll("(\\S+),0.1", "0.10;$1")
                    + "\r\n\r\n"))
        .filteredOn(sample -> sample.isOn(seen))
        .extracting(Sample::name)
        .hasSize(40)
        .hasSameElementsAs(split.training().stream().map(Sample::name).toList());
  }
}
