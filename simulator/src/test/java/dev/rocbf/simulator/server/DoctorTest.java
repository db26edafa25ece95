package dev.rocbf.simulator.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.bridge.client.Doctor;
import dev.rocbf.bridge.protocol.CarlaVersion;
import dev.rocbf.simulator.StandInOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DoctorTest {
  @TempDir Path folder;

  private final List<String> lines = new ArrayList<>();

  private boolean examine(ServerOptions options, String addressOptions) {
    lines.clear();
    try (StandInServer server = StandInServer.start(options)) {
      return Doctor.examine(
          Servers.address(server, addressOptions),
          "",
          null,
          finding -> lines.add(finding.toString().replaceAll(" +", " ")));
    }
  }

  private ServerOptions withCar(String json) throws IOException {
    return Servers.plain(CarlaVersion.LATEST)
        .withVehicles(StandInOptions.read(Files.writeString(folder.resolve("car.json"), json)));
  }

  private double numberAfter(String words) {
    Matcher matcher = Pattern.compile(words + "([\\d.]+)").matcher(String.join("\n", lines));
    assertThat(matcher.find()).as("%s in %s", words, lines).isTrue();
    return Double.parseDouble(matcher.group(1));
  }

  @Test
  void aSoundServerPassesEveryCheck() {
    assertThat(examine(Servers.plain(CarlaVersion.V0_9_11), "timeout=15")).isTrue();
    assertThat(lines)
        .map(line -> line.split(" ", 3)[1])
        .containsExactly(
            "version",
            "map",
            "world",
            "spawn",
            "frames",
            "picture",
            "tick",
            "steering",
            "delay",
            "clean-up");
    assertThat(lines)
        .filteredOn(line -> !line.contains("tick rate"))
        .allMatch(line -> line.startsWith("ok"));
    assertThat(numberAfter("steering acts ")).isZero();
  }

  @Test
  void measuresGainAndDelayAndItsAdviceCorrectsTheGain() throws IOException {
    ServerOptions weak =
        withCar("{\"car\": {\"steering_gain\": 0.6, \"steering_lag_s\": 0.15}}")
            .withFaults("control-delay=2");
    assertThat(examine(weak, "timeout=15")).isTrue();
    double gain = numberAfter("steering_gain=");
    assertThat(gain).isCloseTo(0.6, within(0.025));
    assertThat(numberAfter("WARN delay steering acts ")).isEqualTo(2);
    // Two ticks, the lag, and some 30 ms in which the tyres build up their force.
    assertThat(numberAfter("there after ")).isBetween(250.0, 310.0);

    assertThat(examine(weak, "steering_gain=" + gain)).isTrue();
    assertThat(numberAfter("ok steering the car turns ")).isCloseTo(1, within(0.02));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"camera_outages": [{"kind": "covered"}]} | FAIL picture it is blank
          {"camera_outages": [{"kind": "frozen"}]}  | FAIL picture it stays the same
          {"camera_outages": [{"kind": "lost"}]}    | FAIL frames 0 of
          {"car": {"steering_gain": 0}}             | FAIL steering the car does not follow
          {"car": {"drive_force_n": 0}}             | FAIL steering the car did not move
          """)
  void namesWhatIsWrongAndStillCleansUp(String json, String finding) throws IOException {
    assertThat(examine(withCar(json), "timeout=15")).isFalse();
    assertThat(lines)
        .anyMatch(line -> line.startsWith(finding))
        .last()
        .asString()
        .startsWith("ok clean-up");
  }

  @Test
  void warnsOfAnEngineTooHeavyToRunUpBeforeAStart() throws IOException {
    examine(withCar("{\"car\": {\"drivetrain\": {\"moi\": 100}}}"), "timeout=15");

    assertThat(numberAfter("WARN start a start at 5 m/s sags to ")).isLessThan(4.5);
  }

  @Test
  void drivesClearOfParkedCarsAndReportsLeftovers() {
    assertThat(examine(Servers.BENDS.withFaults("occupied-spawn=4", "leftovers=1"), "timeout=15"))
        .isTrue();
    assertThat(lines).contains("WARN world removed 2 actors of a run that was killed");
  }

  @Test
  void stopsAtAServerThatDoesNotAnswer() {
    assertThat(examine(Servers.BENDS.withFaults("hang=0"), "timeout=0.2")).isFalse();
    assertThat(lines).singleElement().asString().startsWith("FAIL version").contains("restart it");
  }
}
