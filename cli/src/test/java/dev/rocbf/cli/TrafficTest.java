package dev.rocbf.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.agent.episode.Ending;
import dev.rocbf.agent.episode.Summary;
import dev.rocbf.agent.run.RecordedRun;
import dev.rocbf.agent.run.RunFolder;
import dev.rocbf.bridge.protocol.CarlaVersion;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Table;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.simulator.server.ServerOptions;
import dev.rocbf.simulator.server.StandInServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Other road users through the commands. */
class TrafficTest {
  private static final Path QUEUE = SharedData.projectFile("scenarios/traffic/queue.yaml");
  private static final Path FULL_THROTTLE =
      SharedData.projectFile("scenarios/traffic/full-throttle.yaml");
  private static final Path CUT_IN = SharedData.projectFile("scenarios/traffic/cut-in.xosc");
  private static final String TRUTH = "--set=state=truth";

  @TempDir Path out;

  private Invocation run(String command, Path scenario, String... options) {
    return Invocation.of(
        Stream.concat(Stream.of(command, scenario, "--out", out, "--force"), Stream.of(options))
            .toArray());
  }

  private Summary summary() {
    return new RunFolder(out).readSummary();
  }

  private double[] column(String name) {
    return RecordedRun.read(out).steps().numbers(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "default"})
  void theCarStopsWaitsAndMovesOffGentlyAndReplays(String radar) {
    run("drive", QUEUE, TRUTH, "--set=radar=" + radar).exited(0);

    double[] speedsMps = column("speed_mps");
    assertThat(speedsMps[355]).isLessThan(0.3);
    assertThat(column("lead_gap_m")[355]).isBetween(2.0, 5.0);
    assertThat(speedsMps[515]).isGreaterThan(6);
    assertThat(
            IntStream.range(10, 510)
                .mapToDouble(step -> Math.abs(speedsMps[step + 5] - speedsMps[step]) / 0.25)
                .max()
                .orElseThrow())
        .isLessThan(3);
    assertThat(Files.exists(out.resolve("radar.bin"))).isEqualTo(radar.equals("default"));
    assertThat(Invocation.of("replay", out, "--tolerance-scale=0").exited(0).out())
        .contains("521 steps match");
  }

  @Test
  void storedScansReplayAndAreWhatBrakesTheCar() throws IOException {
    Path stored = SharedData.projectFile("scenarios/traffic/recorded/radar-stop");
    assertThat(Invocation.of("replay", stored).exited(0).out()).contains("41 steps match");

    try (Stream<Path> files = Files.list(stored)) {
      for (Path file : files.toList()) {
        Files.copy(file, out.resolve(file.getFileName()));
      }
    }
    Files.writeString(out.resolve("radar.bin"), "rocbf-radar 1\n");
    Invocation.of("replay", out).exited(1);
    Files.writeString(out.resolve("radar.bin"), "rocbf-radar 2\n");
    assertThat(Invocation.of("replay", out).err()).contains("radar.bin");
  }

  @Test
  void theBarrierAloneKeepsFullThrottleOffTheLead() {
    run("evaluate", FULL_THROTTLE, "--episodes=8", "--worst=0").exited(0);
    assertThat(summary().minGapM()).isBetween(2.0, 5.0);
    assertThat(
            Table.read(out.resolve("episodes.csv"), Column.number("min_gap_m"))
                .numbers("min_gap_m"))
        .contains(summary().minGapM());

    run("evaluate", FULL_THROTTLE, "--episodes=8", "--worst=0", "--set=following=none").exited(1);
    assertThat(summary().collisions()).isEqualTo(8);
    assertThat(summary().refutedClaims()).isZero();
  }

  @Test
  void falsifyFindsTheCrashOfACarWithNoBrakes() {
    run(
            "falsify",
            FULL_THROTTLE,
            "--episodes=300",
            "--threads=1",
            "--set=stand_in.car={brake_force_n: 0, rolling_resistance_n: 0}")
        .exited(1);

    assertThat(summary().minGapM()).isLessThan(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "default"})
  void nothingBesideTheLaneSlowsTheCarInABend(String radar) {
    run(
            "drive",
            QUEUE,
            TRUTH,
            "--set=radar=" + radar,
            "--set=sensors=typical",
            "--set=duration_s=15",
            "--set=traffic=[{kind: truck, ahead_m: 130, lane: 1}, {kind: bus, ahead_m: 40, lane: -1, speed_kmh: 30}, {kind: pedestrian, ahead_m: 170, offset_m: 2.8}]")
        .exited(0);

    assertThat(summary().trafficSteps()).isZero();
    assertThat(summary().minGapM()).isLessThan(1.6);
  }

  @Test
  void aCutInWithTooLittleRoomIsNamedAndGetsTheFullBrake() {
    run("drive", CUT_IN, TRUTH, "--parameter=GapM=10").exited(0);

    Table steps = RecordedRun.read(out).steps();
    int first = steps.texts("limit_reason").indexOf("cut_in");
    assertThat(steps.numbers("brake")[first]).isEqualTo(1);
    assertThat(steps.texts("claim").get(first)).isEqualTo("cut_in");
    assertThat(RecordedRun.read(out).score().ending()).isEqualTo(Ending.SCENARIO_END);
    assertThat(steps.numbers("speed_mps")[20]).isCloseTo(60 / 3.6, within(0.3));
    Invocation.of("replay", out, "--tolerance-scale=0").exited(0);
    Invocation.of("drive", out.resolve("run.json"), "--out", out.resolve("again")).exited(0);
    assertThat(out.resolve("again/steps.csv")).hasSameTextualContentAs(out.resolve("steps.csv"));
  }

  @Test
  void beingStruckFromBehindIsACollisionAndRefutesNoClaim() {
    run(
            "drive",
            QUEUE,
            TRUTH,
            "--set=radar=default",
            "--set=traffic=[{ahead_m: -30, speed_kmh: 90}]")
        .exited(1);

    assertThat(List.of(summary().collisions(), summary().refutedClaims(), summary().minGapM()))
        .containsExactly(1L, 0L, 0.0);
  }

  @Test
  void theCameraShowsWhatIsAhead() {
    String[] close = {
      TRUTH, "--set=camera=default", "--set=duration_s=0.05", "--set=expect.min_distance_m=0", ""
    };
    List<Frame> frames = new ArrayList<>();
    for (String aheadM : List.of("8", "-50")) {
      close[4] = "--set=traffic=[{kind: bus, speed_kmh: 45, ahead_m: " + aheadM + "}]";
      run("drive", QUEUE, close).exited(0);
      frames.add(RecordedRun.read(out).frame(0));
    }

    byte[] with = frames.get(0).bgra();
    byte[] without = frames.get(1).bgra();
    assertThat(
            IntStream.range(0, with.length)
                .filter(at -> Math.abs(with[at] - without[at]) > 10)
                .count())
        .isBetween(with.length / 200L, with.length / 4L);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void onAServerTheRadarSeesTheOthersAndTheCarStopsAsInProcess(boolean plain) {
    String[] options = {
      TRUTH,
      "--set=radar=default",
      "--set=duration_s=17",
      "--set=expect.min_distance_m=0",
      "--threads=1"
    };
    run("drive", QUEUE, Arrays.copyOf(options, 4)).exited(0);
    double gapM = column("gap_m")[339];
    ServerOptions served =
        ServerOptions.DEFAULT.withMap(
            OpenDrive.read(SharedData.projectFile("scenarios/maps/motorway.xodr")));
    try (StandInServer server =
        StandInServer.start(
            plain
                ? served.imitating(new ServerOptions.Imitation(CarlaVersion.LATEST, "0.9.16", true))
                : served)) {
      options[4] = "--server=127.0.0.1:" + server.address().port();
      run("drive", QUEUE, options).exited(0);
    }

    assertThat(column("gap_m")[339]).isCloseTo(gapM, within(0.5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "traffic=[{kind: tank, ahead_m: 5}]; traffic[0].kind",
        "traffic=[{lane: 1}]; ahead_m is missing",
        "traffic=[{ahead_m: 5, actions: [{at_s: 1}]}]; an action needs",
        "radar={range_m: 1}; range_m",
        "following=nope.json; nope.json"
      })
  void aMistakeIsNamed(String change, String words) {
    assertThat(run("drive", QUEUE, TRUTH, "--set=" + change).exited(2).err()).contains(words);
  }

  @Test
  void theBundledFollowingBarrierIsProved() {
    assertThat(
            Invocation.of("verify", SharedData.projectFile("models/following/vehicle.audi.a2.json"))
                .exited(0)
                .out())
        .startsWith("proved");
  }

  @Test
  void theUnsScenariosPassFromTheirOwnFilesAndNeedTheBarrier() {
    Path folder = SharedData.file("alks/concrete_scenarios");

    assertThat(Invocation.of("suite", folder, TRUTH).exited(0).out()).contains("15 of 15 passed");
    assertThat(
            run(
                    "drive",
                    folder.resolve(
                        "alks_scenario_4_3_2_follow_lead_vehicle_emergency_brake_template.xosc"),
                    TRUTH,
                    "--set=following=none")
                .exited(1)
                .out())
        .contains("collided");
  }
}
