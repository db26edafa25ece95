package dev.rocbf.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.rocbf.core.SharedData;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.io.Json;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainGuardTest {
  private static final Path FIRST =
      SharedData.projectFile("compatibility/0.1.0/models/barrier.json");
  private static final Path RECIPE = SharedData.projectFile("scenarios/learn/guard.yaml");

  @TempDir Path folder;

  private Invocation train(Path barrier, String... changes) {
    Path run = folder.resolve("run");
    Invocation.of(
            Stream.concat(
                    Stream.of("collect", RECIPE, "--out", run, "--force", "--episodes", 30),
                    Stream.of(changes).map(change -> "--set=" + change))
                .toArray())
        .exited(0);
    return Invocation.of("train", "guard", run, "--barrier", barrier, "--out", guarded());
  }

  private Path guarded() {
    return folder.resolve("guarded.json");
  }

  @Test
  void findsTheStandInsCarAndCoversOnlyTheSpeedsThatItSaw() {
    train(
            FIRST,
            "speed_kmh=50",
            "collect.start.speed_mps=[3, 13]",
            "stand_in={control_delay_ticks: 1, car: {steering_lag_s: 0.12}}")
        .exited(0);
    Barrier barrier = Barrier.read(guarded());
    assertThat(barrier.proved() && barrier.guardProved()).isTrue();
    Guard guard = barrier.guard();
    assertThat(3.6 * guard.topSpeedMps()).isBetween(49.9, 52.1);
    assertThat(guard.car().steeringLagS()).isCloseTo(0.12, withinPercentage(10));
    // An axle's share of 1300 kg, over its cornering stiffness.
    assertThat(guard.car().frontSlipS2PerM()).isCloseTo(653 / 70e3, withinPercentage(10));
    assertThat(guard.car().rearSlipS2PerM()).isCloseTo(647 / 85e3, withinPercentage(10));
    Path certificate = folder.resolve("certificate.json");
    assertThat(Invocation.of("verify", guarded(), "--certificate", certificate).exited(0).out())
        .contains("idealised model only", "The guard is proved");
    assertThat(Json.read(certificate, "rocbf-certificate", 1).path("tubes")).hasSize(60);
    assertThat(Invocation.of("verify", guarded(), "--certificate", certificate).exited(2).err())
        .contains("exists");
    Path fast = SharedData.projectFile("scenarios/safety/bends-90.yaml");
    Path out = folder.resolve("fast");
    assertThat(Invocation.of("drive", fast, "--filter", guarded(), "--out", out).exited(2).err())
        .contains("speed_kmh", "made for up to 5");
    assertThat(out).doesNotExist();
  }

  @Test
  void refusesDataThatCannotSupportAGuard() {
    assertThat(train(FIRST, "collect.duration_s=0.5").exited(2).err()).contains("more episodes");
    assertThat(
            train(FIRST, "collect.dither_tan=0", "collect.start.cross_track_m=0").exited(2).err())
        .contains("reaches only", "dither_tan");
    assertThat(train(FIRST, "stand_in.car.friction=0.35").exited(2).err())
        .contains("no stable linear car fits");
    Path bundled = SharedData.projectFile("models/barrier.json");
    assertThat(train(bundled, "vehicle=vehicle.tesla.model3").exited(2).err())
        .contains("vehicle.tesla.model3", "learned for vehicle.audi.a2");
    assertThat(guarded()).doesNotExist();
  }
}
