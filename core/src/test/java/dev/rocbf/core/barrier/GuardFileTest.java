package dev.rocbf.core.barrier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GuardFileTest {
  private static final Barrier STORED =
      Barrier.read(TestBarriers.sampleFile().resolveSibling("barrier-v3.json"));

  @TempDir Path folder;

  private Barrier edited(Consumer<ObjectNode> edit) {
    Path file = folder.resolve("barrier.json");
    STORED.write(file);
    ObjectNode tree = (ObjectNode) Json.read(file);
    edit.accept(tree);
    Json.write(file, tree);
    return Barrier.read(file);
  }

  @Test
  void aGuardIsStoredWithAProofOfItsOwn() {
    assertThat(STORED.proved() && STORED.guardProved()).isTrue();
    assertThat(STORED.withGuard(null).contentHash())
        .isEqualTo(TestBarriers.sample().contentHash())
        .isNotEqualTo(STORED.contentHash());
    assertThat(STORED.withGuard(null).markedGuardProved().guardProved()).isFalse();
    Barrier again = edited(tree -> {});
    assertThat(again.guard()).isEqualTo(STORED.guard());
    assertThat(again.proved() && again.guardProved()).isTrue();
    Barrier softer = edited(tree -> tree.withObject("/guard/laws/1").put("yaw_rate_s", 0));
    assertThat(softer.proved() && !softer.guardProved()).isTrue();
    Barrier other = edited(tree -> tree.put("alpha", 2));
    assertThat(!other.proved() && other.guardProved()).isTrue();
  }

  @Test
  void aGuardThatMakesNoSenseIsRefused() {
    List<Consumer<ObjectNode>> faults =
        List.of(
            guard -> guard.withArray("laws").removeAll(),
            guard -> guard.remove("car"),
            guard -> guard.withObject("/tolerances").remove("mass"),
            guard -> guard.withObject("/car").put("rear_slip_s2_per_m", 1),
            guard -> guard.withObject("/laws/1").put("speed_mps", 2),
            guard -> guard.withObject("/laws/1/claims/gains").put("heading", 0),
            guard -> guard.withArray("/laws/1/bends_m").add(1));
    for (Consumer<ObjectNode> fault : faults) {
      assertThatThrownBy(() -> edited(tree -> fault.accept(tree.withObject("/guard"))))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("guard");
    }
  }

  @Test
  void aSafeSetsProofIsAlsoAboutTheFunctionAndItsNarrowing() {
    Path stored = TestBarriers.sampleFile().resolveSibling("barrier-v4.json");
    Barrier barrier = Barrier.read(stored);
    assertThat(barrier.proved() && barrier.guardProved()).isTrue();
    assertThat(barrier.narrowing().centreM()).isEqualTo(0.37);
    Path file = folder.resolve("again.json");
    barrier.write(file);
    assertThat(Json.read(file)).isEqualTo(Json.read(stored));

    List<Consumer<ObjectNode>> edits =
        List.of(
            tree -> tree.withObject("/narrowing").put("centre_m", 0.3),
            tree -> tree.withArray("/function/offset").set(2, 0.3),
            tree -> tree.withObject("/guard/safe_set").put("tyre_mps2", 6));
    for (Consumer<ObjectNode> edit : edits) {
      ObjectNode tree = (ObjectNode) Json.read(stored);
      edit.accept(tree);
      Json.write(file, tree);
      assertThat(Barrier.read(file).guardProved()).isFalse();
    }
    ObjectNode dented = (ObjectNode) Json.read(stored);
    dented.withObject("/guard/safe_set/polygon/0").put("cross_track_m", 0.4);
    Json.write(file, dented);
    assertThatThrownBy(() -> Barrier.read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("convex");
  }
}
