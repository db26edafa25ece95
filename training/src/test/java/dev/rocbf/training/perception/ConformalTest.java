package dev.rocbf.training.perception;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.perception.Calibration;
import dev.rocbf.perception.Prediction;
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
    Accuracy accuracy = Accuracy.of(frames, Conformal.calibrate(frames, 0.99));
    assertThat(accuracy.errorBoundM()).isEqualTo(0.02);
    assertThat(accuracy.acceptedShare()).isEqualTo(0.95);
    assertThat(accuracy.coverage()).isEqualTo(1);
    assertThat(accuracy.coverageAll()).isEqualTo(0.95);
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
                        0,
                        0,
                        0,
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
        new Sample(Path.of(""), "a.png", 0, 0, 0, true, "map/road/" + stretch),
        new Prediction(errorM, spreadM, 0),
        true);
  }
}
