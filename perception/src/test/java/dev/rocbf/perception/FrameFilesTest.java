package dev.rocbf.perception;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The pictures are written by the JDK's codecs, which share nothing with OpenCV's. */
class FrameFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"png, 1", "png, 2", "png, 13", "jpg, 1"})
  void coloursArriveInTheirOwnChannels(String format, int imageType) throws IOException {
    BufferedImage image = new BufferedImage(16, 8, imageType);
    IntStream.range(0, 16 * 8).forEach(i -> image.setRGB(i % 16, i / 16, 0xFFCC6633));
    byte[] bgra = FrameFiles.read(saved(image, format)).bgra();
    int[] wanted = {0x33, 0x66, 0xCC, 0xFF};
    for (int i = 0; i < bgra.length; i++) {
      assertThat(Byte.toUnsignedInt(bgra[i])).isCloseTo(wanted[i % 4], within(2));
    }
  }

  @ParameterizedTest
  @CsvSource({"10, 128", "11, 32896"})
  void greyOfEightAndSixteenBitsKeepsItsLevel(int imageType, int sample) throws IOException {
    BufferedImage image = new BufferedImage(4, 2, imageType);
    image.getRaster().setSample(0, 0, 0, sample);
    assertThat(FrameFiles.read(saved(image, "png")).bgra()).startsWith(128, 128, 128, 255, 0);
  }

  @Test
  void aPngKeepsEveryPixel() {
    Frame frame = PaintedRoad.seenBy(CameraSpec.DASHBOARD, 0.1, 0.1, 1);
    Path file = folder.resolve("with space/frame.png");
    FrameFiles.write(file, frame);
    assertThat(FrameFiles.read(file).bgra()).isEqualTo(frame.bgra());
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "jpg"})
  void aFileCutShortAnywhereIsRefused(String format) throws IOException {
    byte[] whole =
        Files.readAllBytes(saved(new BufferedImage(16, 8, BufferedImage.TYPE_INT_RGB), format));
    for (int length = 0; length < whole.length - 4; length += 7) {
      Path cut = Files.write(folder.resolve("cut"), Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> FrameFiles.read(cut))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining(cut.toString());
    }
  }

  @Test
  void aHugeSizeIsRefusedBeforeDecoding() throws IOException {
    Path file = saved(new BufferedImage(4, 2, BufferedImage.TYPE_INT_RGB), "png");
    Files.write(
        file,
        ByteBuffer.wrap(Files.readAllBytes(file)).putInt(16, 50_000).putInt(20, 50_000).array());
    assertThatThrownBy(() -> FrameFiles.read(file)).hasMessageContaining("million pixels");
  }

  @ParameterizedTest
  @CsvSource({"0, BLACK", "0.03, BLACK", "0.2, OK", "1, OK"})
  void onlyARoadTooDarkToReadIsBlack(double light, LaneStatus status) {
    assertThat(Exposure.of(PaintedRoad.seenBy(CameraSpec.DASHBOARD, 0, 0, light)))
        .isEqualTo(status);
  }

  @ParameterizedTest
  @CsvSource({"255, WHITE", "128, BLANK"})
  void aFlatFrameShowsNothing(int level, LaneStatus status) {
    byte[] bgra = new byte[4 * 64 * 32];
    Arrays.fill(bgra, (byte) level);
    assertThat(Exposure.of(Frame.of(64, 32, bgra))).isEqualTo(status);
  }

  private Path saved(BufferedImage image, String format) throws IOException {
    Path file = folder.resolve("picture." + format);
    assertThat(ImageIO.write(image, format, file.toFile())).isTrue();
    return file;
  }
}
