package dev.rocbf.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.core.system.SystemBarrier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnSystemTest {
  private static final String SYSTEM =
      "state: {x: [-2, 2]}\ninput: {y: [-1, 1]}\ndynamics: {x: y}\nerrors: {drift: {x: 0.1}}\nsafe: [1 - x, 1 + x]\n";

  @TempDir Path folder;

  /** Runs towards zero, in which the state follows its input at that rate. */
  private static String table(double gain, double farthest) {
    StringBuilder text = new StringBuilder("episode,time_s,x,y\n");
    for (int episode = 0; episode <= 10; episode++) {
      double x = farthest * (episode / 5.0 - 1);
      for (int step = 0; step < 20; step++) {
        text.append(episode + "," + step / 20.0 + "," + x + "," + -x + "\n");
        x -= gain * x / 20;
      }
    }
    return text.toString();
  }

  private Invocation train(String system, String table, String... more) throws IOException {
    return Invocation.of(
        Stream.concat(
                Stream.of(
                    "train",
                    "barrier",
                    Files.writeString(folder.resolve("shown.csv"), table),
                    "--system",
                    Files.writeString(folder.resolve("system.yaml"), system),
                    "--out",
                    folder.resolve("h.json"),
                    "--set=hidden=[6]",
                    "--set=steps=400"),
                Stream.of(more))
            .toArray());
  }

  @Test
  void aBarrierIsLearnedProvedAndReportedAndABrokenCopyIsRefuted() throws IOException {
    assertThat(train(SYSTEM, table(1, 0.9)).exited(0).out())
        .startsWith("proved")
        .contains("continuous time");
    assertThat(folder.resolve("h.html")).content().contains("The barrier is proved", "<svg");
    assertThat(train(SYSTEM, table(1, 0.9)).exited(2).err()).contains("--force");
    Path barrier = folder.resolve("h.json");
    assertThat(Invocation.of("verify", barrier, "--tick=0.02", "--record").exited(0).out())
        .contains("within 0.02 s");
    assertThat(SystemBarrier.read(barrier).tickS()).isEqualTo(0.02);
    Path weaker =
        Files.writeString(folder.resolve("weaker.yaml"), SYSTEM.replace("x: 0.1", "x: 1.1"));
    assertThat(Invocation.of("verify", barrier, "--system", weaker).exited(1).out())
        .startsWith("refuted")
        .contains("counterexample at x = ");
    Files.writeString(barrier, Files.readString(barrier).replace("1 - x", "0.2 - x"));
    assertThat(Invocation.of("verify", barrier).exited(1).out())
        .contains("but 0.2 - x is negative");
  }

  @Test
  void withMoreThanFourStatesItLearnsAndSaysThatNothingIsProved() throws IOException {
    String system =
        SYSTEM
            .replace("{x: [-2, 2]", "{x: [-2, 2], a: [-1, 1], b: [-1, 1], c: [-1, 1], d: [-1, 1]")
            .replace("{x: y", "{x: y, a: -a, b: -b, c: -c, d: -d");
    String table = table(1, 0.9).replace("\n", ",0,0,0,0\n").replaceFirst(",0,0,0,0", ",a,b,c,d");
    assertThat(train(system, table, "--set=rounds=1").exited(0).out())
        .startsWith("nothing is proved");
    assertThat(SystemBarrier.read(folder.resolve("h.json")).proved()).isFalse();
    Invocation.of("verify", folder.resolve("h.json")).exited(1);
  }

  @Test
  void eachMistakeIsNamedWithItsPlace() throws IOException {
    assertThat(train(SYSTEM, table(1, 0.9).replace(",y\n", ",u\n")).exited(2).err())
        .contains("shown.csv", "y");
    assertThat(train(SYSTEM, table(1, 1.2)).exited(2).err())
        .contains("shown.csv: row 1 (episode 0, 0.0 s)", "leaves the safe set: 1 + x");
    assertThat(train(SYSTEM, table(2, 0.9)).exited(2).err())
        .contains("shown.csv: row 2", "contradict the dynamics");
    assertThat(train(SYSTEM.replace("{x: y}", "{x: min(y, 1)}"), table(1, 0.9)).exited(2).err())
        .contains("system.yaml", "quotes");
    assertThat(train(SYSTEM.replace("errors", "erors"), table(1, 0.9)).exited(2).err())
        .contains("did you mean 'errors'");
    assertThat(train(SYSTEM, table(1, 0.9), "--limit=1").exited(2).err())
        .contains("--limit is for a car");
    assertThat(folder.resolve("h.json")).doesNotExist();
  }
}
