package dev.rocbf.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.io.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small files of the kinds that other tools write, each through the command that reads it. */
class InputCasesTest {
  private static final Path CASES = SharedData.projectFile("cli/src/test/resources/input-cases");

  @TempDir Path out;

  private static Path scenario(String name) {
    return CASES.resolve(name).resolve("scenario.yaml");
  }

  private double[] column(String name) {
    return Table.read(out.resolve("steps.csv"), Column.number(name)).numbers(name);
  }

  @ParameterizedTest
  @CsvSource({
    "waypoints-back-step, 0, 98, 0.05",
    "waypoints-no-header, 5, 54, 0.05",
    "waypoints-sparse-20m, 5, 200, 0.2",
    "route-xml, 5, 205, 0.2",
    "lane-centre-jump, 0, 60, 0.05",
    "lane-direction-reversed, 0, 95, 0.05",
    "connecting-road-no-lane-links, 0, 120, 0.05",
    "comment-before-declaration, 0, 145, 0.05"
  })
  void theLaneIsDrivenToItsEnd(String name, double startXM, double distanceM, double offLaneM) {
    Invocation.of("drive", scenario(name), "--out", out).exited(0);
    JsonNode summary = Json.read(out.resolve("summary.json"));
    assertThat(summary.path("ending").asText()).isEqualTo("route_end");
    assertThat(summary.path("distance_m").asDouble()).isCloseTo(distanceM, within(0.6));
    assertThat(column("x_m")[0]).isCloseTo(startXM, within(0.01));
    assertThat(Arrays.stream(column("lane_cross_track_m"))).allMatch(m -> Math.abs(m) < offLaneM);
  }

  @Test
  void aSidewaysStepBecomesALaneChangeThatIsNoInvasionAndReplays() {
    Invocation.of(
            "drive",
            scenario("waypoints-sideways-lane-change"),
            "--out",
            out,
            "--set=expect.max_lane_invasions=0")
        .exited(0);
    double[] yM = column("y_m");
    assertThat(yM[0]).isCloseTo(1.75, within(0.01));
    assertThat(yM[yM.length - 1]).isCloseTo(5.25, within(0.05));
    Invocation.of("replay", out).exited(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"random-route-u-turn", "random-route-aborts"})
  void everyRandomRouteIsDriven(String name) {
    Invocation.of("evaluate", scenario(name), "--episodes", 40, "--out", out).exited(0);
    assertThat(Json.read(out.resolve("summary.json")).path("episodes").asInt()).isEqualTo(40);
  }

  @Test
  void aMapInUtmCoordinatesDrivesAsItDoesAtTheOrigin() throws IOException {
    String far = Files.readString(CASES.resolve("map-utm-coordinates/map.xodr"));
    Path near =
        Files.writeString(
            out.resolve("near.xodr"), far.replace("\"6900", "\"").replace("\"53300", "\""));
    Path scenario = scenario("map-utm-coordinates");
    Invocation.of("drive", scenario, "--out", out.resolve("far")).exited(0);
    Invocation.of("drive", scenario, "--set", "map=" + near, "--out", out.resolve("near"))
        .exited(0);
    for (String key : new String[] {"distance_m", "max_abs_cross_track_m"}) {
      assertThat(Json.read(out.resolve("far/summary.json")).required(key).asDouble())
          .isCloseTo(
              Json.read(out.resolve("near/summary.json")).required(key).asDouble(), within(1e-3));
    }
    Invocation.of("replay", out.resolve("far")).exited(0);
  }

  @Test
  void aWarningIsGivenOnceHoweverManyEpisodesThereAre() {
    String err =
        Invocation.of(
                "evaluate",
                scenario("route-xml"),
                "--set=duration_s=1",
                "--episodes",
                4,
                "--out",
                out)
            .exited(0)
            .err();
    assertThat(err).containsOnlyOnce("routes.xml: route 0: it is 205.0 m long");
  }

  @Test
  void aSpawnPointStartsOnItsLaneAndFollowsIt() {
    Invocation.of("drive", scenario("spawn-point-start"), "--out", out).exited(0);
    // The second is 3 m into the lane that comes back from the road's far end.
    assertThat(column("x_m")[0]).isCloseTo(113.25, within(0.01));
    assertThat(column("y_m")[0]).isCloseTo(-112, within(0.01));
    assertThat(Json.read(out.resolve("summary.json")).path("distance_m").asDouble())
        .isGreaterThan(150);
    assertThat(Arrays.stream(column("lane_cross_track_m"))).allMatch(m -> Math.abs(m) < 0.3);
  }

  @Test
  void aModelMadeOfExternalWeightsHoldsThem() throws IOException {
    Path net = CASES.resolve("onnx-external-data/net");
    Path frames = out.resolve("frames");
    Path model = out.resolve("model");
    Invocation.of("collect", scenario("onnx-external-data"), "--episodes", 12, "--out", frames)
        .exited(0);
    Invocation.of("calibrate", frames, "--onnx", net.resolve("ext.onnx"), "--out", model).exited(0);
    assertThat(Files.size(model.resolve("network.onnx")))
        .isGreaterThan(Files.size(net.resolve("ext.onnx.data")));
    Invocation.of("estimate", frames.resolve("frames"), "--model", model).exited(0);
  }

  @Test
  void aRecorderFileIsNamedAndNeverPrinted() {
    Path log = CASES.resolve("recorder-log/run.log");
    for (String command : new String[] {"identify", "drive"}) {
      assertThat(Invocation.of(command, log, "--out", out.resolve("v.json")).exited(2).err())
          .contains("run.log: is a CARLA recorder file")
          .doesNotContain("CARLA_RECORDER", "Town01");
    }
  }

  @Test
  void anOptionOutOfRangeIsNamedAsItWasTyped() {
    assertThat(
            Invocation.of("identify", "a.csv", "--lock", 99, "--out", out.resolve("v.json"))
                .exited(2)
                .err())
        .startsWith("rocbf: --lock must be from 1 to 85");
  }

  @Test
  void runningOutOfMemoryIsOneLineThatNamesTheFile() throws Exception {
    String map = Files.readString(CASES.resolve("out-of-memory/map.xodr"));
    Path big =
        Files.writeString(
            out.resolve("big.xodr"),
            map.replace("<road ", "<!-- padding -->\n".repeat(2_000_000) + "<road "));
    try (Launched drive =
        Launched.withOption(
            "-Xmx64m",
            out,
            "drive",
            scenario("out-of-memory"),
            "--set",
            "map=" + big,
            "--out",
            out.resolve("run"))) {
      assertThat(drive.exitCode()).as(drive.output()).isEqualTo(2);
      assertThat(drive.output()).hasLineCount(1).contains("big.xodr: out of memory", "-Xmx");
    }
  }
}
