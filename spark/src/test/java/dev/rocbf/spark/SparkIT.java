package dev.rocbf.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.core.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher against a real standalone cluster. */
class SparkIT {
  private static final Path SCENARIO = SharedData.projectFile("scenarios/robustness.yaml");

  @TempDir Path folder;

  private Process evaluate(String out, String... more) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                SharedData.projectFile("rocbf").toString(),
                "evaluate",
                SCENARIO.toString(),
                "--worst=1",
                "--out",
                out));
    command.addAll(List.of(more));
    return new ProcessBuilder(command)
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve(out + ".log").toFile())
        .start();
  }

  private String finish(Process process, String out, int exitCode) throws Exception {
    try {
      assertThat(process.waitFor(10, TimeUnit.MINUTES)).as("%s ended", out).isTrue();
    } finally {
      Standalone.kill(process);
    }
    String log = Files.readString(folder.resolve(out + ".log"));
    assertThat(process.exitValue()).as(log).isEqualTo(exitCode);
    return log;
  }

  private void assertSameResults(String one, String other) {
    for (String file : List.of("episodes.csv", "summary.json", "run.json")) {
      assertThat(folder.resolve(one).resolve(file))
          .hasSameBinaryContentAs(folder.resolve(other).resolve(file));
    }
  }

  @Test
  void resultsEqualTheLocalOnesAlsoWhenAWorkerIsKilledMidway() throws Exception {
    finish(evaluate("local", "--episodes=600"), "local", 0);
    String[] camera = {
      "--episodes=4", "--set=state=camera", "--set=estimation_error=none", "--set=duration_s=1"
    };
    finish(evaluate("local-camera", camera), "local-camera", 0);
    try (Standalone cluster = new Standalone(folder.resolve("spark"))) {
      Process doomed = cluster.addWorker("doomed");
      cluster.addWorker("survivor");
      Process driver =
          evaluate("cluster", "--episodes=600", "--spark", cluster.url(), "--reconnect-s=240");
      try {
        Standalone.await(
            "a worker to be inside its second task",
            () -> {
              long finished = cluster.executorLogged("doomed", "Finished task");
              return !driver.isAlive()
                  || (finished > 0 && cluster.executorLogged("doomed", "Running task") > finished);
            });
        assertThat(folder.resolve("cluster/summary.json")).doesNotExist();
        Standalone.kill(doomed);
      } finally {
        finish(driver, "cluster", 0);
      }
      assertThat(cluster.executorLogged("survivor", "Finished task")).isPositive();
      finish(
          evaluate(
              "cluster-camera",
              Stream.concat(Stream.of(camera), Stream.of("--spark", cluster.url()))
                  .toArray(String[]::new)),
          "cluster-camera",
          0);
    }
    assertSameResults("cluster", "local");
    assertSameResults("cluster-camera", "local-camera");
  }

  @Test
  void aClusterWithoutWorkersIsGivenUp() throws Exception {
    try (Standalone cluster = new Standalone(folder.resolve("spark"))) {
      assertThat(finish(evaluate("idle", "--spark", cluster.url(), "--reconnect-s=2"), "idle", 3))
          .contains("gave no executor");
    }
  }

  @Test
  void aMistypedMasterIsBadInput() throws Exception {
    assertThat(finish(evaluate("typo", "--spark", "7077"), "typo", 2))
        .contains("spark://HOST:PORT");
  }
}
