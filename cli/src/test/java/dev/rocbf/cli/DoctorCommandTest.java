package dev.rocbf.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.scenario.MapSpec;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.agent.sweep.Stage;
import dev.rocbf.bridge.protocol.CarlaVersion;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.perception.CrossTrackEstimator;
import dev.rocbf.perception.LaneStatus;
import dev.rocbf.perception.Measurement;
import dev.rocbf.simulator.server.ServerOptions;
import dev.rocbf.simulator.server.StandInServer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The doctor's verdict on the models, and its advice. */
class DoctorCommandTest {
  private static final ServerOptions PLAIN =
      ServerOptions.DEFAULT
          .withMap(OpenDrive.read(SharedData.projectFile("scenarios/maps/loop.xodr")))
          .imitating(new ServerOptions.Imitation(CarlaVersion.LATEST, "0.9.16", true));
  private static final Barrier BARRIER =
      Barrier.read(SharedData.projectFile("models/barrier.json"));

  @TempDir Path folder;

  /** The finding on a car that the expert has driven, in process and without pictures. */
  private static Diagnosed carWith(String blueprint, String standIn, Barrier barrier) {
    Scenario scenario =
        ModelTrial.scenario("ClearNoon")
            .with(Map.of("map", "maps/loop.xodr", "vehicle", blueprint, "stand_in", standIn));
    try (Agent agent = Agent.load(scenario, Path.of(""));
        Stage stage = Stage.open(agent, FleetOptions.single(null), 0)) {
      CarCheck check = new CarCheck(stage.vehicle(), 0.05);
      LongStream.range(0, 10).forEach(seed -> stage.drive(stage.plan(seed), check::add));
      return check.diagnose(barrier);
    }
  }

  /** The finding on 100 frames, of which some are accepted, with one error and one bound. */
  private static Diagnosed networkWith(int accepted, double errorM, double boundM) {
    NetworkCheck check =
        new NetworkCheck(
            new CrossTrackEstimator() {
              @Override
              public Measurement measure(Frame frame) {
                throw new AssertionError("no frame is given");
              }

              @Override
              public double errorBoundM() {
                return boundM;
              }
            },
            BARRIER);
    for (int frame = 0; frame < 100; frame++) {
      check.add(
          frame < accepted
              ? new Measurement.Lane(0.3 + errorM, boundM, 0.01, 0, 1)
              : new Measurement.Declined(LaneStatus.NO_LANE),
          0.3);
    }
    return check.diagnose();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      vehicle.audi.a2      | {}                           | within
      vehicle.audi.a2      | {car: {steering_gain: 0.93}} | within
      vehicle.audi.a2      | {car: {steering_gain: 0.75}} | outside
      vehicle.audi.a2      | {control_delay_ticks: 3}     | outside
      vehicle.audi.a2      | {car: {front_stiffness_n_per_rad: 9000, rear_stiffness_n_per_rad: 9000}} | outside
      vehicle.tesla.model3 | {}                           | outside
      """)
  void theCarIsHeldToTheBarriersBounds(String blueprint, String standIn, String verdict) {
    Diagnosed found = carWith(blueprint, standIn, BARRIER.learnedFor(null));

    assertThat(found.finding().detail()).startsWith(verdict);
    assertThat(found.needs())
        .isEqualTo(verdict.equals("within") ? Set.of() : Set.of(Remedy.RELEARN_BARRIER));
  }

  @Test
  void aCarWhoseWheelsHaveNoLagIsFoundToBeQuick() {
    // Its rate limit and its tyres take 30 to 50 ms between them.
    assertThat(carWith("vehicle.tesla.model3", "{}", BARRIER).finding().detail())
        .containsPattern("lags [34]\\d ms");
  }

  @ParameterizedTest
  @CsvSource({
    "95, 0.02, 0.06,",
    "95, 0.07, 0.06, RECALIBRATE",
    "95, 0.02, 0.4, RELEARN_BARRIER",
    "40, 0.02, 0.06, FINE_TUNE",
    "0, 0, 0.06, FINE_TUNE",
    "95, 0.2, 0.06, FINE_TUNE"
  })
  void theNetworkIsGivenTheCheapestRemedyThatCanWork(
      int accepted, double errorM, double boundM, Remedy remedy) {
    Diagnosed found = networkWith(accepted, errorM, boundM);

    assertThat(found.needs()).isEqualTo(remedy == null ? Set.of() : Set.of(remedy));
    assertThat(found.finding().detail()).contains("accepts " + accepted + " of 100");
  }

  @ParameterizedTest
  @EnumSource
  void aShellReadsEachRemedyAsCommandsThatParseWithScenariosThatHold(Remedy remedy)
      throws Exception {
    Path network = folder.resolve("Ann's network; $(exit 1)");
    String advice =
        new Remedies(
                new Remedies.Case("[::1]:2000,timeout=60", "vehicle.tesla.model3", network),
                "Town05",
                CameraSpec.DASHBOARD,
                0.31)
            .cheapestOf(EnumSet.range(remedy, Remedy.FINE_TUNE));
    String line =
        advice.lines().filter(text -> text.startsWith("  rocbf ")).findFirst().orElseThrow();

    Process shell =
        new ProcessBuilder("bash", "-c", "rocbf() { printf '%s\\t' \"$@\"; echo; };" + line)
            .start();
    List<String> commands =
        new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8).lines().toList();

    assertThat(commands)
        .isNotEmpty()
        .allSatisfy(command -> Rocbf.commandLine().parseArgs(command.strip().split("\t", -1)));
    Object first =
        Rocbf.commandLine()
            .parseArgs(commands.get(0).strip().split("\t", -1))
            .subcommand()
            .commandSpec()
            .userObject();
    Settings settings =
        (first instanceof LearnCommand learn ? learn.scenario : ((CollectCommand) first).scenario)
            .read()
            .settings();
    assertThat(settings.vehicle()).isEqualTo("vehicle.tesla.model3");
    assertThat(settings.map().sources()).containsExactly(new MapSpec.Town("Town05"));
    if (first instanceof LearnCommand learn) {
      assertThat(learn.scenario.read().resolve(settings.learn().guard())).isRegularFile();
    } else {
      assertThat(settings.camera()).isEqualTo(CameraSpec.DASHBOARD);
      assertThat(commands.get(1)).contains("\t" + network + "\t");
    }
  }

  @Test
  void overTcpItEndsWithTheModelsAndTheCommandForAnotherCar() {
    try (StandInServer server = StandInServer.start(PLAIN)) {
      String said =
          Invocation.of(
                  "doctor",
                  "--server",
                  server.address() + ",timeout=60",
                  "--vehicle",
                  "vehicle.tesla.model3",
                  "--episodes",
                  2)
              .exited(0)
              .out();

      assertThat(said)
          .containsSubsequence(
              "ok    clean-up",
              "ok    lane",
              "network    it accepts ",
              "frames on marked lanes",
              "WARN  car        outside",
              "learned for vehicle.audi.a2",
              "To mend this",
              "--set map=loop --set vehicle=vehicle.tesla.model3")
          .doesNotContain("it needs a barrier for");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--episodes=-1, 0 to 1000",
    "--weather=ClearNon, ClearNoon",
    "--perception=missing, not a perception model",
    "--filter=missing.json, missing.json",
    "--camera=missing.json, missing.json"
  })
  void aBadOptionIsExplainedBeforeTheServerIsAsked(String option, String advice) {
    try (StandInServer server = StandInServer.start(PLAIN)) {
      Invocation doctor = Invocation.of("doctor", "--server", server.address(), option).exited(2);

      assertThat(doctor.err()).contains(advice);
      assertThat(doctor.out()).isEmpty();
    }
  }
}
