package dev.rocbf.training.verify;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.core.Progress;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.barrier.internal.SpeedCell;
import dev.rocbf.core.io.Json;
import dev.rocbf.training.verify.internal.CarClass;
import dev.rocbf.training.verify.internal.EllipsoidSearch;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On the stored guard of the file format's tests, which has few speeds and is quick to prove. */
class GuardVerifierTest {
  private static final Path FILE =
      SharedData.projectFile("core/src/test/resources/dev/rocbf/core/barrier/barrier-v3.json");

  private static Guard edited(Consumer<ObjectNode> edit) {
    ObjectNode tree = (ObjectNode) Json.read(FILE).path("guard");
    edit.accept(tree);
    return Json.bind(tree, Guard.class, FILE, "guard");
  }

  private static Consumer<ObjectNode> set(String block, String key, double value) {
    return guard -> guard.withObject(block).put(key, value);
  }

  private static Consumer<ObjectNode> scaleLaws(String block, String key, double factor) {
    return guard -> {
      for (JsonNode law : guard.path("laws")) {
        ObjectNode owner = (ObjectNode) law.at(block);
        owner.put(key, factor * owner.path(key).asDouble());
      }
    };
  }

  private static void assertVerdict(Consumer<ObjectNode> edit, Verdict verdict, String words) {
    GuardVerifier.Result result = GuardVerifier.verify(edited(edit), Progress.NONE);
    assertThat(result.describe()).contains(words);
    assertThat(result.verdict()).isEqualTo(verdict);
  }

  @Test
  void provesTheStoredGuardAndWritesItsEllipsoids(@TempDir Path folder) {
    GuardVerifier.Result result = GuardVerifier.verify(edited(guard -> {}), Progress.NONE);
    assertThat(result.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(result.describe()).contains("is proved", "within 10%");
    Path file = folder.resolve("certificate.json");
    result.writeCertificate(file);
    assertThat(Json.read(file, "rocbf-certificate", 1).at("/tubes/59/shapes/0")).hasSize(28);
  }

  @Test
  void refutesBrokenCopiesWithACarThatStraysTooFar() {
    for (Consumer<ObjectNode> fault :
        List.of(
            scaleLaws("", "heading_per_rad", 0.3),
            scaleLaws("", "cross_track_per_m", 0.5),
            scaleLaws("/claims/gains", "steering", 0.6),
            scaleLaws("/claims", "fade", 4),
            set("/car", "steering_lag_s", 1),
            set("/car", "steering_gain", 0.3),
            set("/body", "nose_m", 9))) {
      assertVerdict(fault, Verdict.REFUTED, "moves the nose");
    }
  }

  @Test
  void provesNoClaimThatIsEvenALittleStrongerThanWhatItCanShow() {
    assertVerdict(scaleLaws("/claims/gains", "heading", 0.97), Verdict.UNDECIDED, "the body may");
    assertVerdict(scaleLaws("/claims", "heading_per_m", 0.97), Verdict.UNDECIDED, "the heading");
    assertVerdict(scaleLaws("/claims/start", "sideways", 0.97), Verdict.UNDECIDED, "a start may");
    // No corner car at a steady speed breaks this one, but one whose speed jumps about could.
    Consumer<ObjectNode> loose =
        set("/tolerances", "speed", 0.2).andThen(scaleLaws("/claims", "fade", 1.4));
    for (String channel : List.of("cross_track", "heading", "sideways", "yaw_rate", "steering")) {
      loose = loose.andThen(scaleLaws("/claims/gains", channel, 100));
    }
    assertVerdict(loose, Verdict.UNDECIDED, "no ellipsoids");
  }

  @Test
  void refusesAnEnvelopeThatTheTyresOrTheDataDoNotSupport() {
    assertVerdict(guard -> guard.put("lateral_mps2", 18), Verdict.REFUTED, "tyres are linear");
    assertVerdict(set("/evidence", "lateral_mps2", 2), Verdict.REFUTED, "need data up to");
    assertVerdict(set("/evidence", "speed_mps", 4), Verdict.REFUTED, "the data reached 14");
    assertVerdict(set("/evidence", "fit_error", 0.3), Verdict.REFUTED, "misses the data by 30%");
  }

  @Test
  void theCheckTrustsNothingOfTheSearch() {
    Guard guard = edited(tree -> {});
    List<SpeedCell> cells = SpeedCell.of(guard);
    CarClass cars = new CarClass(1, 1, 0);
    double[][][] shapes =
        new EllipsoidSearch(guard, cells, cars).shapes(SpeedCell.HEADING).orElseThrow();
    EllipsoidCheck check = new EllipsoidCheck(guard, cells, cars, SpeedCell.HEADING);
    assertThat(check.fault(shapes)).isEmpty();
    assertThat(new EllipsoidCheck(guard, cells, new CarClass(1, 0, 0), 1).fault(shapes))
        .isPresent();
    for (double[] row : shapes[7]) {
      for (int column = 0; column < row.length; column++) {
        row[column] *= 0.99;
      }
    }
    assertThat(check.fault(shapes).orElseThrow()).contains("may leave the ellipsoid");
    shapes[0][0][1] = Math.nextUp(shapes[0][0][1]);
    assertThat(check.fault(shapes).orElseThrow()).contains("no ellipsoid");
    shapes[0][0][1] = shapes[0][1][0];
    shapes[0][2][2] = -1;
    assertThat(check.fault(shapes).orElseThrow()).contains("no ellipsoid");
  }

  @Test
  void aMatrixThatOnlyRoundingMakesPositiveIsNotTakenForOne() {
    // Its determinant is exactly zero, and eliminating in floating point leaves a positive pivot.
    assertThat(1 - 49 * (1 / 49.0)).isPositive();
    Interval[][] singular = {{Interval.of(49 * 49)}, {Interval.of(49), Interval.ONE}};
    assertThat(EllipsoidCheck.positiveDefinite(singular)).isFalse();
    assertThat(Interval.ONE.dividedBy(Interval.symmetric(1)).low()).isNaN();
  }

  @Test
  void aSafeSetIsProvedOnlyWithItsPolygonInTheLearnedSetAndItsGrowthAtRest(@TempDir Path folder) {
    Path stored = FILE.resolveSibling("barrier-v4.json");
    assertThat(GuardVerifier.verify(Barrier.read(stored), Progress.NONE).describe())
        .contains("is proved", "in the learned set", "speed      0 to");

    Map<String, Consumer<ObjectNode>> faults =
        Map.of(
            "h is negative inside the guard's polygon",
                tree ->
                    tree.at("/guard/safe_set/polygon")
                        .forEach(
                            corner ->
                                ((ObjectNode) corner)
                                    .put(
                                        "heading_rad",
                                        1.05 * corner.path("heading_rad").asDouble())),
            "moves the nose", set("/guard/safe_set", "rest_growth", 0),
            "undecided", set("/guard/safe_set", "braking_growth", 0));
    faults.forEach(
        (words, fault) -> {
          ObjectNode tree = (ObjectNode) Json.read(stored);
          fault.accept(tree);
          Json.write(folder.resolve("broken.json"), tree);
          assertThat(
                  GuardVerifier.verify(Barrier.read(folder.resolve("broken.json")), Progress.NONE)
                      .describe())
              .contains("is not proved", words);
        });
  }

  @Test
  void aPolygonIsUndecidedWhenTheBoxesRunOutAndAGuardOfVersion3NeedsNone() {
    Barrier withSet = Barrier.read(FILE.resolveSibling("barrier-v4.json"));

    assertThat(GuardVerifier.verify(withSet, 2, Progress.NONE).verdict())
        .isEqualTo(Verdict.UNDECIDED);
    assertThat(GuardVerifier.verify(Barrier.read(FILE), 2, Progress.NONE).verdict())
        .isEqualTo(Verdict.PROVED);
  }
}
