package dev.rocbf.core.following;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.barrier.ProofCoverage;
import dev.rocbf.core.io.Json;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The bundled barriers, against a point mass that does the worst that their bounds allow. */
class FollowingFilterTest {
  private static final double TICK_S = 0.05;
  private static final int SUBSTEPS = 10;

  private static FollowingBarrier bundled(String car) {
    return FollowingBarrier.read(
        SharedData.projectFile("models/following/vehicle." + car + ".json"));
  }

  private static List<Obstacle> ahead(double gapM, double speedMps) {
    return List.of(new Obstacle(Obstacle.Place.IN_LANE, gapM, 0, speedMps, 0));
  }

  private record Outcome(double leastGapM, double lastGapM, Set<ProofCoverage> claims) {}

  /**
   * The car obeys the most lenient command of its delay, and {@code weakerMps2} more. The lead
   * stops as hard as it may.
   */
  private static Outcome chase(
      FollowingBarrier barrier, SplittableRandom random, double weakerMps2) {
    FollowingFilter filter = new FollowingFilter(barrier, TICK_S);
    PedalBounds pedals = barrier.pedals();
    double[] pendingMps2 = new double[1 + (int) Math.round(pedals.delayS() / TICK_S)];
    double speedMps = random.nextDouble(15);
    double leadMps = random.nextBoolean() ? 0 : random.nextDouble(20);
    double brakesS = random.nextDouble(10);
    double pulseS = random.nextDouble(0.1, 30);
    double gapM = 70;
    double leastM = gapM;
    Set<ProofCoverage> claims = new HashSet<>();
    for (int tick = 0; tick < 700; tick++) {
      double throttle = (int) (tick * TICK_S / pulseS) % 4 == 3 ? 0 : 1;
      FollowingFilter.Result safe =
          filter.filter(speedMps, 0, ahead(gapM, leadMps), speedMps > 22 ? 0 : throttle, 0);
      claims.add(safe.claim());
      pendingMps2[tick % pendingMps2.length] =
          pedals.mostMps2(speedMps, safe.throttle(), safe.brake());
      for (int sub = 0; sub < SUBSTEPS; sub++) {
        double dtS = TICK_S / SUBSTEPS;
        speedMps =
            Math.max(
                0, speedMps + dtS * (weakerMps2 + Arrays.stream(pendingMps2).max().orElseThrow()));
        leadMps =
            Math.max(
                0, leadMps - (tick * TICK_S < brakesS ? 0 : dtS * (leadMps > 7.7 ? 9.81 : 26)));
        gapM += dtS * (leadMps - speedMps);
        leastM = Math.min(leastM, gapM);
      }
    }
    return new Outcome(leastM, gapM, claims);
  }

  @ParameterizedTest
  @ValueSource(strings = {"audi.a2", "tesla.model3", "lincoln.mkz_2017", "lincoln.mkz_2020"})
  void noThrottleAndNoStopOfTheLeadBringsTheCarWithinTwoMetres(String car) {
    FollowingBarrier barrier = bundled(car);
    SplittableRandom random = new SplittableRandom(3);
    for (int episode = 0; episode < 25; episode++) {
      Outcome outcome = chase(barrier, random, 0);

      assertThat(outcome.claims).containsExactly(ProofCoverage.PROVED);
      assertThat(outcome.leastGapM).isGreaterThan(2);
      assertThat(outcome.lastGapM).as("it closes up").isLessThan(8);
    }
  }

  @Test
  void aCarThatBrakesLessThanItsBoundsLosesTheClaim() {
    assertThat(chase(bundled("audi.a2"), new SplittableRandom(4), 1.5).claims)
        .contains(ProofCoverage.MODEL_ERROR);
  }

  @ParameterizedTest
  @ValueSource(strings = {"audi.a2", "tesla.model3", "lincoln.mkz_2017", "lincoln.mkz_2020"})
  void aStandingCarMayMoveOffWithAnyAmpleRoom(String car) {
    FollowingBarrier barrier = bundled(car);
    for (int gapM = 9; gapM < 130; gapM++) {
      FollowingFilter filter = new FollowingFilter(barrier, TICK_S);
      IntStream.range(0, 10).forEach(tick -> filter.filter(0, 0, List.of(), 0, 1));

      assertThat(filter.filter(0, 0, ahead(gapM, 0), 0.3, 0).throttle())
          .as("%s m", gapM)
          .isEqualTo(0.3);
    }
  }

  @Test
  void aCutInWithTooLittleRoomIsSaidToBeSoAndGetsTheFullBrake() {
    FollowingFilter filter = new FollowingFilter(bundled("audi.a2"), TICK_S);
    assertThat(filter.filter(15, 0, List.of(), 0.5, 0))
        .isEqualTo(new FollowingFilter.Result(0.5, 0, Double.NaN, ProofCoverage.PROVED, false));

    FollowingFilter.Result result = filter.filter(15, 0, ahead(8, 10), 0.5, 0);

    assertThat(List.of(result.throttle(), result.brake(), result.claim()))
        .containsExactly(0.0, 1.0, ProofCoverage.CUT_IN);
  }

  @ParameterizedTest
  @CsvSource({"DOUBTFUL, 10, ESTIMATE", "DOUBTFUL, 90, PROVED", "ALONGSIDE, -2, CUT_IN"})
  void whatMayBeInTheLaneTakesTheClaimAndNoThrottle(
      Obstacle.Place place, double gapM, ProofCoverage claim) {
    FollowingFilter.Result result =
        new FollowingFilter(bundled("audi.a2"), TICK_S)
            .filter(15, 0, List.of(new Obstacle(place, gapM, 0, 0, 0)), 0.5, 0);

    assertThat(List.of(result.throttle(), result.claim())).containsExactly(0.5, claim);
  }

  @Test
  void aLongerTickHasNoProof() {
    assertThat(
            new FollowingFilter(bundled("audi.a2"), 0.1).filter(5, 0, ahead(50, 5), 0.2, 0).claim())
        .isEqualTo(ProofCoverage.NO_PROOF);
  }

  @Test
  void theBrakingThatIsCountedOnIsWithinTheBoundsAndItsStopMatchesASum() {
    FollowingBarrier barrier = bundled("tesla.model3");
    Braking braking = barrier.braking();
    double summedM = 0;
    for (int step = 0; step < 3000; step++) {
      double speedMps = (step + 0.5) / 100;
      summedM += 0.01 * speedMps / braking.mps2(speedMps);

      assertThat(braking.mps2(speedMps))
          .isLessThanOrEqualTo(-barrier.pedals().mostMps2(speedMps, 0, 1) + 1e-9);
    }
    assertThat(braking.risePerS()).isPositive();
    assertThat(braking.stoppingM(30)).isCloseTo(summedM, within(1e-3));
  }

  @Test
  void aFileWhoseBrakesWereEditedIsRefused(@TempDir Path folder) {
    ObjectNode tree =
        (ObjectNode) Json.read(SharedData.projectFile("models/following/vehicle.audi.a2.json"));
    ((ArrayNode) tree.at("/pedals/brake_mps2")).set(0, -3.0);
    Path file = folder.resolve("edited.json");
    Json.write(file, tree);

    assertThatThrownBy(() -> FollowingBarrier.read(file))
        .hasMessageContainingAll("edited.json", "train it again");
  }
}
