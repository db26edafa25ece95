package dev.rocbf.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.core.Progress;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ConsoleProgressTest {
  private final StringWriter err = new StringWriter();
  private long nowS;

  private Progress progress(boolean terminal) {
    return new ConsoleProgress(new PrintWriter(err), terminal, () -> nowS * 1_000_000_000);
  }

  @Test
  void aLogGetsPlainLinesWithTheTimeLeft() {
    try (Progress.Task task = progress(false).start("driving", 100)) {
      nowS = 30;
      task.advance(25);
      task.advance(1);
      nowS = 130;
      task.advance(74);
    }
    assertThat(err.toString().lines())
        .containsExactly(
            "driving [#####---------------] 25/100 1:30 left",
            "driving [####################] 100/100 0:00 left",
            "driving [####################] 100/100 took 2:10");
  }

  @Test
  void aTerminalGetsOneLineThatIsRedrawn() {
    try (Progress.Task task = progress(true).start("driving", 10)) {
      for (nowS = 1; nowS <= 10; nowS++) {
        task.advance(1);
      }
    }
    assertThat(err.toString()).containsOnlyOnce("\n").contains("\r", "5/10 0:05 left");
  }

  @Test
  void shortWorkSaysNothing() {
    try (Progress.Task task = progress(false).start("driving", 10)) {
      nowS = 1;
      task.advance(10);
    }
    assertThat(err.toString()).isEmpty();
  }
}
