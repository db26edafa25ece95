package dev.rocbf.agent.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.agent.Fixtures;
import dev.rocbf.agent.episode.Step;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StepLogTest {
  private static final int PIPE_BYTES = 1 << 16;

  @TempDir Path path;

  @Test
  void aStuckDiskNeitherHoldsTheLoopUpNorLosesAStep() throws Exception {
    List<Step> steps = new ArrayList<>();
    Fixtures.drive(Fixtures.expert("duration_s=40"), steps);
    String wanted =
        StepRow.header()
            + steps.stream()
                .map(step -> new StepRow(0, step, "noon", "").line())
                .collect(Collectors.joining());
    assertThat(wanted.length()).isGreaterThan(2 * PIPE_BYTES);
    RunFolder folder = new RunFolder(path);
    // Writes to a pipe that nobody reads block once it is full.
    assertThat(new ProcessBuilder("mkfifo", folder.steps().toString()).start().waitFor()).isZero();

    try (FileChannel pipe =
            FileChannel.open(folder.steps(), StandardOpenOption.READ, StandardOpenOption.WRITE);
        StepLog log = new StepLog(folder, "noon", null)) {
      steps.forEach(log::add);

      byte[] written = Channels.newInputStream(pipe).readNBytes(wanted.length());
      assertThat(new String(written, UTF_8)).isEqualTo(wanted);
    }
  }
}
