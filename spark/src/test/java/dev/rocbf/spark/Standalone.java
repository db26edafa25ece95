package dev.rocbf.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.core.SharedData;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A standalone Spark master and its workers, each a process on loopback, with none of rocbf's own
 * jars.
 */
final class Standalone implements AutoCloseable {
  private static final Pattern NOT_SPARKS = Pattern.compile("(rocbf|opencv|onnxruntime|jcodec).*");
  private static final Duration DEADLINE = Duration.ofMinutes(5);

  private final Path home;
  private final int port;
  private final List<Process> processes = new ArrayList<>();

  Standalone(Path home) throws Exception {
    this.home = home;
    Path jars = Files.createDirectories(home.resolve("jars"));
    Files.createFile(home.resolve("RELEASE"));
    for (String jar :
        Files.readString(SharedData.projectFile("spark/target/classpath.txt"))
            .strip()
            .split(File.pathSeparator, -1)) {
      Path name = Path.of(jar).getFileName();
      if (!NOT_SPARKS.matcher(name.toString()).matches() && !Files.exists(jars.resolve(name))) {
        Files.copy(Path.of(jar), jars.resolve(name));
      }
    }
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    start("master", "master.Master", "--port", String.valueOf(port));
    await("the master", () -> logged("master", "New state: ALIVE"));
  }

  String url() {
    return "spark://127.0.0.1:" + port;
  }

  Process addWorker(String name) throws IOException {
    return start(
        name,
        "worker.Worker",
        "--cores",
        "1",
        "--memory",
        "1g",
        "--work-dir",
        home.resolve(name).toString(),
        url());
  }

  /** How often the log of a worker's first executor has this text. */
  long executorLogged(String worker, String text) throws IOException {
    if (!Files.isDirectory(home.resolve(worker))) {
      return 0;
    }
    try (Stream<Path> logs =
        Files.find(home.resolve(worker), 3, (path, attributes) -> path.endsWith("stderr"))) {
      Optional<Path> log = logs.findFirst();
      return log.isEmpty()
          ? 0
          : Files.readString(log.get()).lines().filter(line -> line.contains(text)).count();
    }
  }

  static void await(String what, Callable<Boolean> condition) throws Exception {
    long deadlineNs = System.nanoTime() + DEADLINE.toNanos();
    while (!condition.call()) {
      assertThat(deadlineNs - System.nanoTime()).as("waiting for %s", what).isPositive();
      Thread.sleep(50);
    }
  }

  static void kill(Process process) {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    process.onExit().orTimeout(1, TimeUnit.MINUTES).join();
  }

  @Override
  public void close() {
    processes.forEach(Standalone::kill);
  }

  private boolean logged(String name, String text) throws IOException {
    return Files.readString(home.resolve(name + ".log")).contains(text);
  }

  private Process start(String name, String mainClass, String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:TieredStopAtLevel=1",
                "-Dspark.master.rest.enabled=false",
                "-cp",
                home.resolve("jars") + "/*",
                "org.apache.spark.deploy." + mainClass,
                "--host",
                "127.0.0.1",
                "--webui-port",
                "0"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(home.resolve(name + ".log").toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                home.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_DIRS",
                home.resolve("local").toString()));
    Process process = builder.start();
    processes.add(process);
    return process;
  }
}
