package dev.rocbf.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.core.SharedData;
import dev.rocbf.core.io.Hashes;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.simulator.server.ServerOptions;
import dev.rocbf.simulator.server.StandInServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands over TCP, with processes that are stopped and servers that fail. */
class ServerCommandsTest {
  private static final Path BENDS = SharedData.projectFile("scenarios/maps/bends.xodr");
  private static final ServerOptions SERVER = ServerOptions.DEFAULT.withMap(OpenDrive.read(BENDS));
  private static final int EPISODES = 40;

  @TempDir static Path folder;
  private static Path scenario;
  private static Map<String, String> undisturbed;

  @TempDir Path out;

  @BeforeAll
  static void collectInProcess() throws IOException {
    Files.copy(BENDS, folder.resolve("bends.xodr"));
    scenario =
        Files.writeString(
            folder.resolve("scenario.yaml"),
            """
            map: bends.xodr
            route: {road: 1, lane: -1, s_m: 60}
            state: truth
            nominal: random
            duration_s: 3
            camera: {width_px: 16, height_px: 8}
            stand_in: {spread: {mass: 0.1, steering_gain: 0.05}}
            collect: {episodes: %d, duration_s: 1}
            """
                .formatted(EPISODES));
    Invocation.of("collect", scenario, "--out", folder.resolve("run")).exited(0);
    undisturbed = recorded(folder.resolve("run"));
  }

  /** The hash of steps.csv and of every frame. */
  private static Map<String, String> recorded(Path run) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> frames = Files.list(run.resolve("frames"))) {
      for (Path file : Stream.concat(Stream.of(run.resolve("steps.csv")), frames).toList()) {
        String name = file.getFileName().toString();
        if (name.endsWith(".csv") || name.endsWith(".png")) {
          files.put(name, Hashes.sha256(HexFormat.of().formatHex(Files.readAllBytes(file))));
        }
      }
    }
    assertThat(files).hasSizeGreaterThan(1);
    return files;
  }

  private int finishedEpisodes() {
    Path journal = out.resolve("progress.json");
    return Files.exists(journal) ? Json.read(journal).at("/summary/episodes").asInt() : 0;
  }

  /** What the doctor finds of earlier runs. */
  private static String worldOf(StandInServer server) {
    String findings =
        Invocation.of("doctor", "--server", server.address(), "--episodes", 0).exited(0).out();
    return findings.lines().filter(line -> line.contains("  world  ")).findFirst().orElseThrow();
  }

  @Test
  void aCameraDrivenEpisodeIsTheSameInProcessAndOverTcp() throws IOException {
    Path demo = SharedData.projectFile("scenarios/demo.yaml");
    List<Object> drive =
        List.of(
            "drive",
            demo,
            "--seed",
            5,
            "--set",
            "duration_s=3",
            "--set",
            "nominal=random",
            "--set",
            "expect.min_distance_m=1",
            "--out");
    try (StandInServer server = StandInServer.start(ServerOptions.DEFAULT)) {
      Invocation.of(Stream.concat(drive.stream(), Stream.of(out.resolve("local"))).toArray())
          .exited(0);
      Invocation.of(
              Stream.concat(
                      drive.stream(), Stream.of(out.resolve("tcp"), "--server", server.address()))
                  .toArray())
          .exited(0);
    }

    assertThat(recorded(out.resolve("tcp"))).isEqualTo(recorded(out.resolve("local")));
  }

  @Test
  void aRestartInTheMiddleOfACollectionLosesNothing() throws IOException {
    try (StandInServer server = StandInServer.start(SERVER.withFaults("restart=300"))) {
      Invocation collect =
          Invocation.of("collect", scenario, "--server", server.address(), "--out", out).exited(0);

      assertThat(collect.err()).contains("lost the server", "reconnecting");
    }
    assertThat(recorded(out)).isEqualTo(undisturbed);
  }

  @Test
  void aServerThatStaysAwayIsExitThreeAndAnotherFinishesTheCollection() throws IOException {
    try (StandInServer hanging = StandInServer.start(SERVER.withFaults("hang=300"));
        StandInServer sound = StandInServer.start(SERVER)) {
      Invocation first =
          Invocation.of(
              "collect",
              scenario,
              "--server",
              hanging.address() + ",timeout=2",
              "--reconnect-s",
              0,
              "--out",
              out);
      assertThat(first.exited(3).err()).contains("did not answer tick_cue within 2 s");
      assertThat(finishedEpisodes()).isBetween(1, EPISODES - 1);

      Invocation.of("collect", scenario, "--server", sound.address(), "--out", out).exited(0);
    }
    assertThat(recorded(out)).isEqualTo(undisturbed);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aStoppedCollectCleansUpAndAKilledOneIsCleanedUpAfterAndBothResume(boolean killed)
      throws Exception {
    // The late frames keep the run going until the signal arrives.
    try (StandInServer slow = StandInServer.start(SERVER.withFaults("late-frames=10"));
        StandInServer quick = StandInServer.start(SERVER);
        Launched collect =
            Launched.in(folder, "collect", scenario, "--server", slow.address(), "--out", out)) {
      collect.await(() -> finishedEpisodes() >= 3);
      if (killed) {
        collect.process().destroyForcibly();
      } else {
        // SIGTERM, which a JVM handles as it does Ctrl-C.
        collect.process().destroy();
      }

      assertThat(collect.exitCode()).isEqualTo(killed ? 137 : 143);
      assertThat(collect.output()).doesNotContain("reconnecting", "Exception");
      assertThat(worldOf(slow))
          .contains(killed ? "actors of a run that was killed" : "it follows our ticks");
      int kept = finishedEpisodes();
      assertThat(kept).isBetween(3, EPISODES - 1);
      assertThat(
              Invocation.of("collect", scenario, "--server", quick.address(), "--out", out)
                  .exited(0)
                  .err())
          .contains("already has " + kept + " of the " + EPISODES);
    }
    assertThat(recorded(out)).isEqualTo(undisturbed);
  }

  @ParameterizedTest
  @CsvSource({
    "hang=0, did not answer version within 2 s",
    "cut-snapshot=30, while reading world snapshots",
    "huge-frame=30, claims a size of 4294967295",
    "occupied-spawn=1000, spawn points occupied",
    "restart=30, lost the server"
  })
  void aDriveThatCannotGoOnIsExitThreeWithItsCause(String fault, String cause) {
    try (StandInServer server = StandInServer.start(SERVER.withFaults(fault))) {
      Invocation drive =
          Invocation.of(
              "drive", scenario, "--server", server.address() + ",timeout=2", "--out", out);

      assertThat(drive.exited(3).err()).contains("rocbf: ", cause).doesNotContain("Exception");
    }
  }

  @Test
  void aHostileControllerIsHeldInLaneThroughEveryFaultThatCanBeSurvived() {
    ServerOptions faulty =
        ServerOptions.DEFAULT.withFaults(
            "slow-map-load=1",
            "leftovers=1",
            "occupied-spawn=2",
            "control-delay=2",
            "drop-frames=53",
            "swap-frames=67",
            "late-frames=31",
            "double-frames=5");
    try (StandInServer server = StandInServer.start(faulty)) {
      Invocation.of(
              "drive",
              SharedData.projectFile("scenarios/demo.yaml"),
              "--set=duration_s=6",
              "--set=expect.min_distance_m=20",
              "--server=" + server.address() + ",timeout=5",
              "--out=" + out)
          .exited(0);
    }
  }

  @Test
  void simServesUntilItIsStoppedAndThenADriveIsExitThree() throws Exception {
    String address;
    try (Launched sim =
        Launched.in(
            folder,
            "sim",
            "--port",
            0,
            "--map",
            BENDS,
            "--carla-version",
            "0.9.11",
            "--report-version",
            "d7b45c1e",
            "--plain")) {
      sim.await(() -> sim.output().contains("Ctrl-C stops it"));
      address = sim.output().replaceFirst("(?s).* on (127\\.0\\.0\\.1:\\d+),.*", "$1");

      assertThat(Invocation.of("doctor", "--server", address).exited(3).out())
          .contains("FAIL", "'d7b45c1e'");
      Invocation.of("drive", scenario, "--server", address + ",version=0.9.11", "--out", out)
          .exited(0);
      assertThat(Invocation.of("sim", "--port", address.split(":", 2)[1]).exited(3).err())
          .contains("cannot listen on " + address);
    }

    try (Launched drive =
        Launched.in(folder, "drive", scenario, "--server", address, "--out", out, "--force")) {
      assertThat(drive.exitCode()).isEqualTo(3);
      assertThat(drive.output().lines())
          .singleElement()
          .asString()
          .startsWith("rocbf: cannot connect to " + address);
    }
    assertThat(out.resolve("steps.csv")).as("the earlier run").isNotEmptyFile();
  }

  @ParameterizedTest
  @CsvSource({
    "--port=65535, 1 to 65534",
    "--carla-version=0.10.0, 0.9.11 to 0.9.16",
    "--fault=hnag=1, did you mean 'hang'",
    "--map=missing.xodr, missing.xodr",
    "--maps=missing, no such folder",
    "--options=missing.json, missing.json"
  })
  void simExplainsABadOption(String option, String advice) {
    assertThat(Invocation.of("sim", option).exited(2).err()).contains(advice);
  }
}
