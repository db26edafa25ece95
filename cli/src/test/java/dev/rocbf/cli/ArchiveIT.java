package dev.rocbf.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.core.SharedData;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Unpacks the archive, and types the README's commands into it with Java alone on the path. */
class ArchiveIT {
  private static final long DEADLINE_MINUTES = 10;

  @TempDir static Path folder;
  private static Path home;

  @BeforeAll
  static void unpack() throws Exception {
    String name = System.getProperty("archive.name");
    Path archive = SharedData.projectFile("cli/target/" + name + ".tar.gz");
    assertThat(Files.size(archive)).as("the archive's bytes").isLessThan(300_000_000);
    Path parent = Files.createDirectory(folder.resolve("with a space"));
    run(new ProcessBuilder("tar", "xzf", archive.toString()), parent);
    home = parent.resolve(name);
    Path bin = Files.createDirectory(folder.resolve("bin"));
    for (String tool : List.of("bash", "dirname", "readlink")) {
      Path found =
          Path.of(run(new ProcessBuilder("sh", "-c", "command -v " + tool), folder).strip());
      Files.createSymbolicLink(bin.resolve(tool), found);
    }
    Files.createSymbolicLink(
        bin.resolve("java"), Path.of(System.getProperty("java.home"), "bin", "java"));
    Files.createSymbolicLink(bin.resolve("rocbf"), home.resolve("rocbf"));
  }

  @Test
  void demoRunsFromAnyFolderAndItsRunReplays() throws Exception {
    Path elsewhere = Files.createDirectory(folder.resolve("elsewhere"));
    Files.writeString(
        Files.createDirectories(elsewhere.resolve("runs/demo")).resolve("mine.txt"), "");
    assertThat(type("rocbf demo", elsewhere)).contains("PASSED", "runs/demo-2/report.html");
    assertThat(elsewhere.resolve("runs/demo-2/report.html")).isNotEmptyFile();
    assertThat(type("rocbf replay runs/demo-2", elsewhere)).contains("steps match");
    assertThat(home.resolve("cache")).isDirectoryContaining("glob:**opencv*");
  }

  @Test
  void theReadmesCommandsSucceedInOrder() throws Exception {
    List<String> commands = Manual.commandsOn(home.resolve("README.md"));
    assertThat(commands).contains("rocbf demo");
    for (String command : commands) {
      assertThat(type("./" + command, home)).as(command).isNotBlank();
    }
  }

  private static String type(String command, Path where) throws Exception {
    ProcessBuilder shell = new ProcessBuilder("bash", "-c", "exec " + command);
    shell.environment().remove("JAVA_HOME");
    shell.environment().put("PATH", folder.resolve("bin").toString());
    return run(shell, where);
  }

  /** Returns all that the process printed, having checked that it succeeded. */
  private static String run(ProcessBuilder builder, Path where) throws Exception {
    Path log = Files.createTempFile(folder, "output", ".txt");
    Process process =
        builder
            .directory(where.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(DEADLINE_MINUTES, TimeUnit.MINUTES))
          .as("%s ended", builder.command())
          .isTrue();
    } finally {
      process.destroyForcibly();
    }
    String output = Files.readString(log);
    assertThat(process.exitValue()).as("%s%n%s", builder.command(), output).isZero();
    return output;
  }
}
