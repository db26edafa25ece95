package dev.rocbf.core.barrier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.management.ThreadMXBean;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.model.LaneAhead;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.model.SingleTrack;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GuardedFilterTest {
  private static final SingleTrack CAR = new SingleTrack(2.5, 1, 0.08, 0.009, 0.007, 0);
  private static final Guard GUARD =
      new Guard(CAR, 2.8, List.of(law(3, 0.2), law(7, 0.1), law(25, 0.02)));
  private static final Barrier PLAIN =
      Barrier.read(SharedData.projectFile("compatibility/0.1.0/models/barrier.json"));
  private static final LaneAhead NARROW = LaneAhead.unchanging(0, 0.26);
  private static final LaneAhead WIDE = LaneAhead.unchanging(0, 3);

  private final GuardedFilter filter = new GuardedFilter(PLAIN.withGuard(GUARD), 0.05);

  private static Guard.Law law(double speedMps, double crossTrackPerM) {
    return new Guard.Law(speedMps, crossTrackPerM, 1, 0.1, 8, List.of(1.0, 1.5), 1, 2);
  }

  private static LaneState at(double speedMps, double crossTrackM, double headingRad) {
    return new LaneState(speedMps, -15, crossTrackM, headingRad, 0);
  }

  @Test
  void theLeewayIsTheRoomThatBendsAndTheErrorLeave() {
    // At 5 m/s the law's feedback on c is 0.15, and 0.06 m of the room is kept in reserve.
    assertThat(filter.steer(at(5, 0, 0), 0, 0, NARROW, 0.02)).isEqualTo(0.02);
    assertThat(filter.status()).isEqualTo(FilterStatus.PASSED);
    assertThat(filter.filterActed() || filter.guardActed()).isFalse();
    assertThat(filter.steer(at(5, 0, 0), 0, 0, NARROW, 1)).isCloseTo(0.15 * 0.2, within(1e-12));
    assertThat(filter.status()).isEqualTo(FilterStatus.CORRECTED);
    assertThat(filter.filterActed() && filter.guardActed()).isTrue();
    assertThat(filter.steer(at(5, 0, 0), 0, 0.15, NARROW, -1)).isCloseTo(-0.0075, within(1e-12));
    assertThat(filter.steer(at(5, 0, 0), 0.2, 0, LaneAhead.unchanging(0.05, 0.26), 0))
        .isCloseTo(2.5 * 0.05 - 0.1 * 0.2 - 0.15 * 0.1, within(1e-12));
  }

  @Test
  void aLaneThatNarrowsAheadClosesTheLeewayBeforeTheCarIsThere() {
    LaneAhead narrowing =
        new LaneAhead() {
          @Override
          public double curvaturePerM(double fromM, double toM) {
            return 0;
          }

          @Override
          public double roomM(double aheadM) {
            return aheadM > 7 ? 0 : 0.8;
          }
        };
    assertThat(filter.steer(at(5, 0, 0), 0, 0, narrowing, 1)).isZero();
  }

  @Test
  void fromFarOutsideItHeadsBackAtABoundedAngleWhateverIsAsked() {
    for (double nominalTan : new double[] {-1, 1}) {
      assertThat(filter.steer(at(5, 8, -0.45), 0, 0, NARROW, nominalTan))
          .isCloseTo(0, within(1e-12));
    }
    assertThat(filter.steer(at(5, 8, 1.5), 0, 0, NARROW, 1)).isEqualTo(-1);
  }

  @Test
  void theSafeHeadingsNarrowWithSpeed() {
    filter.steer(at(7, 0, 0.12), 0, 0, WIDE, 0);
    double slow = filter.barrier();
    filter.steer(at(21, 0, 0.04), 0, 0, WIDE, 0);
    assertThat(filter.barrier()).isCloseTo(slow, within(1e-12));
    assertThat(filter.steer(at(30, 0, 0), 0, 0, WIDE, 0.001)).isEqualTo(0.001);
    assertThat(filter.steer(at(25, 0.5, 0.03), 0, 0, WIDE, 0.01)).isNegative();
    assertThat(filter.filterActed()).isTrue();
  }

  @Test
  void whatIsNotANumberHoldsTheSteeringAndAsksForAStop() {
    filter.resumeFrom(0.01);
    assertThat(filter.steer(at(5, 0, 0), 0, 0, WIDE, Double.NaN)).isEqualTo(0.01);
    assertThat(filter.brake()).isFalse();
    List<Runnable> steps =
        List.of(
            () -> filter.steer(at(Double.NaN, 0, 0), 0, 0, WIDE, 0),
            () -> filter.steer(at(20, 0, 0), 0, -1, WIDE, 0),
            () -> filter.steer(at(5, 0, 0), Double.NaN, 0, WIDE, 0),
            () -> filter.steer(at(5, 0, 0), 0, 0, LaneAhead.unchanging(0, Double.NaN), 0));
    for (Runnable step : steps) {
      step.run();
      assertThat(filter.status()).isEqualTo(FilterStatus.INVALID_STATE);
      assertThat(filter.coverage()).isEqualTo(ProofCoverage.ESTIMATE);
      assertThat(filter.brake()).isTrue();
    }
    assertThat(filter.steer(at(5, 0, 0), 0, 0, WIDE, Double.NaN)).isEqualTo(0.01);
  }

  @Test
  void itKeepsTheFiltersWarningsAndItsStop() {
    filter.steer(at(5, 0, 0), 0, 0.5, WIDE, 0);
    assertThat(filter.status()).isEqualTo(FilterStatus.BOUND_EXCEEDED);
    for (int step = 0; step < 10; step++) {
      filter.steer(at(5, 9, 1), 0, 0, WIDE, 0);
    }
    assertThat(filter.status()).isEqualTo(FilterStatus.INFEASIBLE);
    assertThat(filter.brake()).isTrue();
  }

  @Test
  void eachStepSaysWhyTheProofDoesNotSpeakOfIt() {
    SafetyFilter plain = new SafetyFilter(PLAIN, 0.05);
    Map.of(
            at(5, 0, 0),
            ProofCoverage.IDEALISED,
            at(25, 0, 0),
            ProofCoverage.SPEED,
            new LaneState(5, -15, 0, 0, 0.1),
            ProofCoverage.CURVATURE,
            at(5, Double.NaN, 0),
            ProofCoverage.ESTIMATE,
            at(5, 0.9, 0),
            ProofCoverage.OUTSIDE_SET,
            at(5, 9, 1),
            ProofCoverage.OUTSIDE_SET)
        .forEach(
            (state, expected) -> {
              assertThat(plain.apply(state, 0, 0).coverage()).isEqualTo(expected);
              filter.steer(state, 0, 0, WIDE, 0);
              assertThat(filter.coverage()).isEqualTo(expected);
            });
    assertThat(plain.apply(at(5, 0, 0), 0.5, 0).coverage()).isEqualTo(ProofCoverage.ESTIMATE);
    for (int side = -1; side <= 1; side += 2) {
      filter.steer(at(5, 0.6 * side, 0.1 * side), 0, 0, LaneAhead.unchanging(0.4 * side, 1), 0);
      assertThat(filter.coverage()).isEqualTo(ProofCoverage.OTHER_STEERING);
    }
    Barrier unproved = new Barrier(PLAIN.specification(), PLAIN.function());
    assertThat(new SafetyFilter(unproved, 0.05).apply(at(5, 0, 0), 0, 0).coverage())
        .isEqualTo(ProofCoverage.NO_PROOF);
  }

  @Test
  void aStepAllocatesNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    LaneState[] states = {at(5, 0.3, 0.05), at(25, 0.3, 0.01), at(5, 9, 1)};
    long bytes = 0;
    for (int round = 0; round < 2; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int step = 0; step < 3000; step++) {
        filter.steer(states[step % 3], 0, 0.15, NARROW, 1);
      }
      bytes = threads.getCurrentThreadAllocatedBytes() - before;
    }
    // Less than the smallest object on one step in ten.
    assertThat(bytes).isLessThan(300 * 16);
  }

  @Test
  void aGuardIsStoredAndHashedButIsNoPartOfTheProof(@TempDir Path folder) {
    Barrier stored = Barrier.read(TestBarriers.sampleFile().resolveSibling("barrier-v3.json"));
    assertThat(stored.guard()).isEqualTo(GUARD);
    assertThat(stored.proved()).isTrue();
    assertThat(stored.topSpeedMps()).isEqualTo(25);
    assertThat(stored.contentHash()).isNotEqualTo(TestBarriers.sample().contentHash());
    assertThat(stored.withGuard(null).contentHash()).isEqualTo(TestBarriers.sample().contentHash());
    Path file = folder.resolve("barrier.json");
    stored.write(file);
    assertThat(Barrier.read(file).contentHash()).isEqualTo(stored.contentHash());
    assertThat(Barrier.read(file).proved()).isTrue();
    List<Consumer<ObjectNode>> faults =
        List.of(
            guard -> guard.withArray("laws").removeAll(),
            guard -> guard.remove("car"),
            guard -> guard.withObject("/car").put("rear_slip_s2_per_m", 0.1),
            guard -> guard.withObject("/laws/1").put("speed_mps", 2),
            guard -> guard.withObject("/laws/1").remove("offset_gain"),
            guard -> guard.withArray("/laws/1/bends_m").add(1));
    for (Consumer<ObjectNode> fault : faults) {
      stored.write(file);
      ObjectNode tree = (ObjectNode) Json.read(file);
      fault.accept(tree.withObject("/guard"));
      Json.write(file, tree);
      assertThatThrownBy(() -> Barrier.read(file))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("guard");
    }
    assertThatThrownBy(() -> new GuardedFilter(PLAIN, 0.05)).hasMessageContaining("train guard");
  }
}
