package dev.rocbf.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.core.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One command in a JVM of its own, which a test can stop or kill. */
record Launched(Process process, Path log) implements AutoCloseable {
  private static final Duration DEADLINE = Duration.ofMinutes(3);

  static Launched in(Path folder, Object... arguments) throws IOException {
    return withOption("-Xms16m", folder, arguments);
  }

  static Launched withOption(String javaOption, Path folder, Object... arguments)
      throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                javaOption,
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Drocbf.home=" + SharedData.projectFile(""),
                "-cp",
                System.getProperty("java.class.path"),
                Rocbf.class.getName()));
    Stream.of(arguments).map(Object::toString).forEach(command::add);
    Path log = Files.createTempFile(folder, "output", ".txt");
    return new Launched(
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start(),
        log);
  }

  /** Waits, while the command runs, until a condition holds. */
  void await(Callable<Boolean> condition) throws Exception {
    long endNanos = System.nanoTime() + DEADLINE.toNanos();
    while (!condition.call()) {
      assertThat(process.isAlive() && System.nanoTime() < endNanos).as(output()).isTrue();
      Thread.sleep(10);
    }
  }

  int exitCode() throws InterruptedException {
    assertThat(process.waitFor(DEADLINE.toSeconds(), TimeUnit.SECONDS)).as("it ended").isTrue();
    return process.exitValue();
  }

  String output() throws IOException {
    return Files.readString(log);
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
