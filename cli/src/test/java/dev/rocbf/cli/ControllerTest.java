package dev.rocbf.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rocbf.agent.episode.Ending;
import dev.rocbf.agent.run.RecordedRun;
import dev.rocbf.core.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Controllers written in the shell, so that these tests need no other language. */
@DisabledOnOs(OS.WINDOWS)
class ControllerTest {
  private static final String RIGHT = "echo '{\"steer_tan\": 0.5}'";

  @TempDir Path folder;

  private Invocation run(String command, String controller, String... more) {
    Stream<Object> usual =
        Stream.of(
            command,
            SharedData.projectFile("scenarios/gymnasium.yaml"),
            "--set=start.s_m=60",
            "--set=duration_s=8",
            "--controller=cd '" + folder + "'; " + controller,
            "--out=" + out());
    return Invocation.of(Stream.concat(usual, Stream.of(more)).toArray());
  }

  private Path out() {
    return folder.resolve("run");
  }

  private double[] column(String name) {
    return RecordedRun.read(out()).steps().numbers(name);
  }

  private static String eachStep(String body) {
    return "while read -r line; do " + body + "; done";
  }

  private static String logging(String body) {
    return eachStep("printf '%s\\n' \"$line\" >>lines; " + body);
  }

  private List<JsonNode> lines() throws IOException {
    return new ObjectMapper()
        .readerFor(JsonNode.class)
        .<JsonNode>readValues(Files.readString(folder.resolve("lines")))
        .readAll();
  }

  @Test
  void aProgramReadsTheEstimatesAndIsFiltered() throws IOException {
    run("drive", logging(RIGHT), "--set=estimation_error={type: worst, bound_m: 0.1}").exited(0);
    assertThat(lines().stream().mapToDouble(line -> line.get("cross_track_m").asDouble()).toArray())
        .containsExactly(column("cross_track_estimate_m"), within(1e-9))
        .isNotEqualTo(column("cross_track_m"));
    for (String key : List.of("time_s", "speed_mps", "heading_error_rad", "curvature_per_m")) {
      assertThat(lines().get(100).get(key).asDouble()).isCloseTo(column(key)[100], within(1e-9));
    }
    assertThat(column("nominal_steer_tan")).containsOnly(0.5);
    assertThat(column("steer_tan")[100]).isLessThan(0.3);
  }

  @Test
  void aRunReplaysWithItsProgramAndStartsNoneByItself() {
    run("drive", eachStep(RIGHT)).exited(0);
    Invocation.of("replay", out(), "--controller", eachStep(RIGHT)).exited(0);
    String other = eachStep("echo '{\"steer_tan\": 0.4}'");
    assertThat(Invocation.of("replay", out(), "--controller", other).exited(1).out())
        .contains("nominal_steer_tan");
    assertThat(Invocation.of("replay", out()).exited(2).err()).contains("--controller");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          echo 'out of ideas' >&2; exit 7           | exited with code 7: out of ideas
          exec >&-; sleep 600                       | closed its standard input or output
          echo hello                                | 'hello', which is not JSON
          echo '{"steer_tan": NaN}'                 | a finite number as steer_tan
          echo '{"steer": 0}'                       | a finite number as steer_tan
          echo '{"steer_tan": 0, "speed_mps": -1}'  | speed_mps must be
          echo '{"want_frame": true}'               | camera=default
          printf '{"steer_tan": 0}\\n{}\\n'         | more than one line
          """)
  void aProgramThatFailsEndsInAStopInLane(String failing, String words) {
    String failsAtStep40 =
        "n=$((n+1)); if [ $n = 40 ]; then " + failing + "; else " + RIGHT + "; fi";
    Invocation result = run("drive", eachStep(failsAtStep40)).exited(1);
    assertThat(result.out()).contains(words);
    assertThat(RecordedRun.read(out()).score().ending()).isEqualTo(Ending.STOPPED);
    assertThat(RecordedRun.read(out()).score().summary().laneInvasions()).isZero();
    assertThat(column("brake")[38]).isZero();
    assertThat(column("brake")[41]).isOne();
  }

  @Test
  void aProgramThatHangsIsKilledWithAllThatItStarted() throws Exception {
    String hangs = "sleep 600 & echo $! >pid; read -r line; " + RIGHT + "; wait";
    assertThat(run("drive", hangs, "--controller-timeout-s=1").exited(1).out())
        .contains("no answer within 1.0 s");
    assertThat(RecordedRun.read(out()).score().ending()).isEqualTo(Ending.STOPPED);
    long pid = Long.parseLong(Files.readString(folder.resolve("pid")).strip());
    // An orphan that has been killed may wait to be reaped, but has no command any more.
    assertThat(ProcessHandle.of(pid).flatMap(child -> child.info().command())).isEmpty();
  }

  @Test
  void aWishedSpeedIsHeldUpToTheCruisingSpeed() {
    run("drive", eachStep("echo '{\"steer_tan\": 0, \"speed_mps\": 4}'")).exited(0);
    assertThat(column("speed_mps")[160]).isCloseTo(4, within(0.1));
    run("drive", eachStep("echo '{\"steer_tan\": 0, \"speed_mps\": 40}'"), "--force").exited(0);
    assertThat(Arrays.stream(column("speed_mps")).max().orElseThrow()).isBetween(5.4, 6.2);
  }

  @Test
  void standingByWishIsNoEnd() {
    String waits = "n=$((n+1)); echo '{\"steer_tan\": 0, \"speed_mps\": '$((n < 100 ? 0 : 5))'}'";
    run("drive", eachStep(waits)).exited(0);
    assertThat(column("speed_mps")[65]).isLessThan(0.05);
    assertThat(column("speed_mps")[160]).isGreaterThan(2);
  }

  @Test
  void aProgramGetsFramesOnceItAsks() throws IOException {
    String asks = "case $line in *bgra*) " + RIGHT + ";; *) echo '{\"want_frame\": true}';; esac";
    run(
            "drive",
            logging(asks),
            "--set=duration_s=0.1",
            "--set=camera={width_px: 32, height_px: 16}")
        .exited(0);
    assertThat(lines())
        .extracting(line -> line.has("frame"))
        .containsExactly(false, true, true, true);
    JsonNode frame = lines().get(3).get("frame");
    assertThat(frame.get("width_px").asInt()).isEqualTo(32);
    assertThat(frame.get("bgra_base64").binaryValue())
        .isEqualTo(RecordedRun.read(out()).frame(2).bgra());
  }

  @Test
  void oneProgramDrivesEpisodeAfterEpisode() throws IOException {
    String counted = "echo started >>starts; " + logging(RIGHT) + "; echo ended >>starts";
    run("evaluate", counted, "--episodes=3", "--threads=1", "--worst=0").exited(0);
    assertThat(folder.resolve("starts")).hasContent("started\nended");
    assertThat(lines()).filteredOn(line -> line.get("time_s").asDouble() == 0).hasSize(3);

    Files.delete(out().resolve("summary.json"));
    assertThat(run("evaluate", counted, "--episodes=3").exited(2).err()).contains("not resumed");
  }

  @Test
  void falsifyLeavesTheSteeringToOneCopyOfTheProgram() {
    String counted = "echo started >>starts; " + eachStep(RIGHT);
    run("falsify", counted, "--episodes=3", "--threads=1").exited(0);
    assertThat(folder.resolve("starts")).hasContent("started");
    assertThat(column("nominal_steer_tan")).containsOnly(0.5);
    run("falsify", counted, "--threads=1", "--filter=none", "--force").exited(1);
    Invocation.of("replay", out(), "--controller", eachStep(RIGHT)).exited(0);
  }

  @Test
  void aProgramIsStartedAgainUnlessItNeverAnswered() {
    String once = "echo started >>starts; read -r line; " + RIGHT;
    run("evaluate", once, "--episodes=2", "--threads=1", "--worst=0").exited(1);
    assertThat(folder.resolve("starts")).hasContent("started\nstarted");
    String never = "echo started >>tries; no-such-program";
    assertThat(run("evaluate", never, "--episodes=2", "--threads=1", "--force").exited(1).err())
        .contains("no-such-program");
    assertThat(folder.resolve("tries")).hasContent("started");
  }
}
