package dev.rocbf.training.perception;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.perception.Calibration;
import dev.rocbf.perception.Prediction;
import dev.rocbf.perception.internal.LaneOutputs;
import dev.rocbf.perception.internal.LaneShape;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConformalTest {
  @Test
  void withOneFrameAStretchItIsTheTextbookRank() {
    List<List<Integer>> scores = IntStream.rangeClosed(1, 99).mapToObj(List::of).toList();
    assertThat(Conformal.quantile(scores, score -> score, 0.9)).isEqualTo(90);
    assertThat(Conformal.quantile(scores, score -> score, 0.901)).isEqualTo(91);
    assertThat(Conformal.quantile(scores, score -> score, 0.995)).isInfinite();
  }

  @Test
  void aNewStretchIsCoveredThoughFramesOfAStretchErrAlike() {
    Random random = new Random(1);
    int covered = 0;
    int trials = 3000;
    for (int trial = 0; trial < trials; trial++) {
      List<List<Double>> stretches = Stream.generate(() -> errors(random)).limit(10).toList();
      covered +=
          errors(random).get(0) <= Conformal.quantile(stretches, error -> error, 0.9) ? 1 : 0;
    }
    assertThat((double) covered / trials).isBetween(0.89, 0.96);
  }

  @Test
  void fewStretchesLowerTheStatedLevel() {
    Calibration calibration =
        Conformal.calibrate(
            IntStream.range(0, 900).mapToObj(i -> scored(i % 9, 0.01 * (i % 9), 0.01)).toList(),
            0.995);
    assertThat(calibration.level()).isEqualTo(0.9);
    assertThat(calibration.errorBoundM()).isEqualTo(0.08);
  }

  @Test
  void doubtfulFramesAreDeclinedAndCountedAsSuch() {
    List<Scored> frames =
        IntStream.range(0, 1000)
            .mapToObj(i -> i < 50 ? scored(i, 1, 0.5) : scored(i, 0.02, 0.01))
            .toList();
    Accuracy accuracy = Accuracy.of(frames, Conformal.calibrate(frames, 0.99), 0);
    assertThat(accuracy.errorBoundM()).isEqualTo(0.02);
    assertThat(accuracy.acceptedShare()).isEqualTo(0.95);
    assertThat(accuracy.coverage()).isEqualTo(1);
    assertThat(accuracy.coverageAll()).isEqualTo(0.95);
  }

  @Test
  void boundsThatFollowTheSpreadHoldOnGoodAndPoorViewsAlike() {
    Random random = new Random(1);
    List<Scored> mixed =
        IntStream.range(0, 8000)
            .mapToObj(i -> withOwnSpreads(i, i % 2 == 0 ? 0.01 : 0.08, random))
            .toList();
    Calibration calibration = Conformal.calibrate(mixed, 0.95);
    for (double spreadM : new double[] {0.01, 0.08}) {
      Accuracy fresh =
          Accuracy.of(
              IntStream.range(0, 8000).mapToObj(i -> withOwnSpreads(i, spreadM, random)).toList(),
              calibration,
              0);
      // 95% of a normal law lie within 1.96 of its deviation.
      assertThat(fresh.meanBoundM() / spreadM).isBetween(1.88, 2.04);
      assertThat(fresh.coverage()).isBetween(0.94, 0.96);
      // The lane of these frames ends 12 m ahead.
      assertThat(fresh.ahead()).extracting(Accuracy.Ahead::aheadM).containsExactly(5.0, 10.0);
      assertThat(fresh.ahead().get(1).centreBoundM() / spreadM).isBetween(3 * 1.88, 3 * 2.04);
      assertThat(fresh.ahead().get(1).widthCoverage()).isBetween(0.94, 0.96);
    }
  }

  /** A network that is right about its spread at the axle, and three times too sure ahead. */
  private static Scored withOwnSpreads(int stretch, double spreadM, Random random) {
    LaneShape lane = new LaneShape(new double[] {0, 12}, new double[2], new double[] {3.5, 3.5});
    List<Prediction.Slice> ahead =
        LaneOutputs.AHEAD_M.stream()
            .map(
                aheadM ->
                    new Prediction.Slice(
                        aheadM,
                        3 * spreadM * random.nextGaussian(),
                        spreadM,
                        3.5 + spreadM * random.nextGaussian(),
                        spreadM))
            .toList();
    return new Scored(
        new Sample(
            Path.of(""), "a.png", CameraSpec.DASHBOARD, 0, 0, 0, lane, true, "map/road/" + stretch),
        new Prediction(
            spreadM * random.nextGaussian(), spreadM, 0.01 * random.nextGaussian(), 0.01, ahead, 0),
        true);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 60})
  void noPlaceIsOnTwoSidesOfTheSplit(int maps) {
    List<Sample> samples =
        IntStream.range(0, 3000)
            .mapToObj(
                i ->
                    new Sample(
                        Path.of(""),
                        i + ".png",
                        CameraSpec.DASHBOARD,
                        0,
                        0,
                        0,
                        null,
                        true,
                        "map" + i % maps + "/road/" + i / 100))
            .toList();
    Split split = Split.of(samples, Set.of());
    Function<Sample, String> place = maps == 1 ? Sample::stretch : Sample::map;
    List<String> places =
        Stream.of(split.training(), split.validation(), split.calibration())
            .flatMap(part -> part.stream().map(place).distinct())
            .toList();
    assertThat(places).doesNotHaveDuplicates().hasSize(maps == 1 ? 30 : maps);
    assertThat(split.validation()).isNotEmpty();
    assertThat(split.calibration()).isNotEmpty();
  }

  private static List<Double> errors(Random random) {
    double bias = random.nextGaussian();
    return Stream.generate(() -> Math.abs(bias + 0.05 * random.nextGaussian())).limit(20).toList();
  }

  private static Scored scored(int stretch, double errorM, double spreadM) {
    return new Scored(
        new Sample(
            Path.of(""), "a.png", CameraSpec.DASHBOARD, 0, 0, 0, null, true, "map/road/" + stretch),
        new Prediction(errorM, spreadM, 0),
        true);
  }
}
