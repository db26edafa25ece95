package dev.rocbf.agent.episode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.agent.Fixtures;
import dev.rocbf.agent.falsify.Falsifier;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.pilot.Command;
import dev.rocbf.agent.pilot.CommandFilter;
import dev.rocbf.agent.pilot.Estimate;
import dev.rocbf.agent.run.Drive;
import dev.rocbf.agent.run.RecordedRun;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.core.Progress;
import dev.rocbf.core.barrier.ProofCoverage;
import dev.rocbf.core.io.Table;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A filter that lies is found out. */
class ClaimsTest {
  private static final class Boaster implements CommandFilter {
    @Override
    public Command filter(Estimate estimate, Command wanted) {
      return wanted;
    }

    @Override
    public ProofCoverage claim() {
      return ProofCoverage.PROVED;
    }
  }

  @TempDir Path out;

  private static Agent boasting(String... changes) {
    return Agent.load(Fixtures.expert(changes), Fixtures.MODELS).withFilter(seed -> new Boaster());
  }

  @Test
  void everyClaimedStepOverTheLineIsCountedAndCanBeForbidden() {
    try (Agent agent = boasting("nominal=constant", "expect={max_refuted_claims: 0}")) {
      Score score = Drive.run(agent, Fleet.of(Fixtures.STAND_IN), out, false, Progress.NONE);
      Table steps = RecordedRun.read(out).steps();
      long over =
          Arrays.stream(steps.numbers("body_clearance_m"))
              .filter(clearanceM -> clearanceM < 0)
              .count();
      assertThat(steps.texts("claim")).containsOnly("proved");
      assertThat(score.summary().refutedClaims()).isPositive().isEqualTo(over);
      assertThat(score.broken()).contains("refuted claims: " + over + " (max_refuted_claims: 0)");
      assertThat(out.resolve("report.html")).content().contains(over + " claims were refuted</h1>");
    }
  }

  @Test
  void falsifyTakesARefutedClaimForAFindThoughNothingForbidsIt() {
    try (Agent agent =
        boasting("duration_s=3", "expect={max_abs_cross_track_m: null, max_collisions: null}")) {
      Falsifier.Result result =
          Falsifier.run(
              agent,
              Fleet.of(Fixtures.STAND_IN),
              out,
              new Falsifier.Options(Duration.ofMinutes(5), 200, false, false),
              Progress.NONE);
      assertThat(result.broke()).isTrue();
      assertThat(result.worst().summary().refutedClaims()).isPositive();
    }
  }
}
