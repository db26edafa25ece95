package dev.rocbf.training.identify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.rocbf.core.Progress;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Table;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecorderFileTest {
  private static final double TICK_S = 0.05;
  private static final int FRAMES = 600;

  @TempDir Path folder;
  private final ByteBuffer out = ByteBuffer.allocate(1 << 20).order(ByteOrder.LITTLE_ENDIAN);

  private void text(String text) {
    out.putShort((short) text.length()).put(text.getBytes(StandardCharsets.UTF_8));
  }

  private void packet(int id, Consumer<ByteBuffer> body) {
    int start = out.put((byte) id).putInt(0).position();
    body.accept(out);
    out.putInt(start - Integer.BYTES, out.position() - start);
  }

  /** Vehicle 7 stands; vehicle 8 is an ideal bicycle of 2.5 m that weaves at 5 m/s. */
  private Path recording(String roleOf8) throws IOException {
    out.clear().putShort((short) 1);
    text("CARLA_RECORDER");
    out.putLong(0);
    text("Town01");
    double xM = 0;
    double yM = 0;
    double yawRad = 0;
    for (int frame = 0; frame < FRAMES; frame++) {
      double timeS = frame * TICK_S;
      float steer = (float) (0.1 * Math.sin(timeS));
      float[] pose = {
        (float) (100 * xM), (float) (100 * yM), 0, 0, 0, (float) Math.toDegrees(yawRad)
      };
      packet(0, b -> b.putLong(0).putDouble(TICK_S).putDouble(timeS));
      if (frame == 0) {
        addVehicle(7, "autopilot");
        addVehicle(8, roleOf8);
      }
      packet(140, b -> b.putLong(-1));
      packet(
          6,
          b -> {
            b.putShort((short) 2).putInt(7).put(new byte[24]).putInt(8);
            for (float value : pose) {
              b.putFloat(value);
            }
          });
      packet(
          8,
          b ->
              b.putShort((short) 2)
                  .putInt(7)
                  .put(new byte[17])
                  .putInt(8)
                  .putFloat(steer)
                  .put(new byte[13]));
      packet(1, b -> {});
      double turnRad = 5 * TICK_S * Math.tan(steer * Math.toRadians(70)) / 2.5;
      xM += 5 * TICK_S * Math.cos(yawRad + turnRad / 2);
      yM += 5 * TICK_S * Math.sin(yawRad + turnRad / 2);
      yawRad += turnRad;
    }
    return Files.write(
        folder.resolve("run.log"), Arrays.copyOf(out.array(), out.arrayOffset() + out.position()));
  }

  private void addVehicle(int id, String role) {
    packet(
        2,
        b -> {
          b.putShort((short) 1).putInt(id).put(new byte[29]);
          text("vehicle.audi.a2");
          b.putShort((short) 1).put((byte) 3);
          text("role_name");
          text(role);
        });
  }

  @Test
  void theHeroIsIdentified() throws IOException {
    Identification found =
        Identifier.identify(List.of(recording("hero")), IdentifyOptions.DEFAULT, Progress.NONE);
    assertThat(found.model().curvaturePerSteer()).isCloseTo(1 / 2.5, withinPercentage(2));
  }

  @Test
  void withoutAHeroTheVehicleHasToBeNamed() throws IOException {
    Path file = recording("autopilot");
    assertThatThrownBy(() -> RecordedCar.read(file, 0, Progress.NONE))
        .hasMessageContainingAll("run.log", "--actor", "7 (vehicle.audi.a2, autopilot), 8");
    assertThatThrownBy(() -> RecordedCar.read(file, 9, Progress.NONE))
        .hasMessageContaining("no vehicle 9");
    assertThat(RecordedCar.read(file, 7, Progress.NONE))
        .hasSize(FRAMES)
        .allMatch(at -> at.xM() == 0);
  }

  @Test
  void aFileCutShortGivesItsWholeFrames() throws IOException {
    Path file = recording("hero");
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 20));
    assertThat(RecordedCar.read(file, 0, Progress.NONE)).hasSize(FRAMES - 1);
  }

  @Test
  void aRealRecordingAgreesWithItsIndependentCsv() {
    List<RecorderFile.State> states =
        RecordedCar.read(SharedData.file("logs/town01-lincoln.log"), 0, Progress.NONE);
    Table csv =
        Table.read(
            SharedData.file("logs/town01-lincoln.csv"),
            Column.number("time_s"),
            Column.number("x_m"),
            Column.number("y_m"),
            Column.number("yaw_deg"),
            Column.number("steer"));
    assertThat(states).hasSize(csv.rows());
    for (int row = 0; row < csv.rows(); row++) {
      RecorderFile.State state = states.get(row);
      assertThat(state.timeS()).isCloseTo(csv.numbers("time_s")[row], within(1e-5));
      assertThat(state.xM()).isCloseTo(csv.numbers("x_m")[row], within(1e-5));
      assertThat(state.yM()).isCloseTo(csv.numbers("y_m")[row], within(1e-5));
      assertThat(Math.toDegrees(state.yawRad()))
          .isCloseTo(csv.numbers("yaw_deg")[row], within(1e-5));
      assertThat(state.steer()).isCloseTo(csv.numbers("steer")[row], within(1e-5));
    }
  }
}
