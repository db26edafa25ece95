package dev.rocbf.training.perception;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rocbf.core.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SafeTensorsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"F32, 0000803f000020c00000803e", "F16, 003c00c10034", "BF16, 803f20c0803e"})
  void eachFloatTypeIsRead(String type, String hex) throws IOException {
    Path file = written(type, 3, hex.length() / 2, hex);
    assertThat(Objects.requireNonNull(SafeTensors.read(file).tensors().get("a")).values())
        .containsExactly(1, -2.5f, 0.25f);
  }

  @ParameterizedTest
  @CsvSource({"1, 8, cut short", "2, 4, does not match its shape"})
  void anArrayThatDoesNotAddUpIsNamed(int count, int end, String problem) throws IOException {
    Path file = written("F32", count, end, "0000803f");
    assertThatThrownBy(() -> SafeTensors.read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(": a: ", problem);
  }

  @Test
  void aPickleIsNotTakenForSafetensors() throws IOException {
    Path file = Files.writeString(folder.resolve("model.pth"), "PK\3\4 and the rest of an archive");
    assertThatThrownBy(() -> SafeTensors.read(file)).hasMessageContaining("must be converted");
  }

  private Path written(String type, int count, int end, String hex) throws IOException {
    byte[] header =
        "{\"a\":{\"dtype\":\"%s\",\"shape\":[%s],\"data_offsets\":[0,%s]}}"
            .formatted(type, count, end)
            .getBytes(StandardCharsets.UTF_8);
    byte[] data = HexFormat.of().parseHex(hex);
    ByteBuffer bytes =
        ByteBuffer.allocate(8 + header.length + data.length).order(ByteOrder.LITTLE_ENDIAN);
    return Files.write(
        folder.resolve("a.safetensors"),
        bytes.putLong(header.length).put(header).put(data).array());
  }
}
