package dev.rocbf.training.perception;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.Hashes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * Frames divided by where they were taken, so that no piece of road is on two sides. It depends on
 * the places' names alone: another seed, or going on from a model, holds out the same roads.
 *
 * @param validation chooses the best epoch
 * @param calibration is used once, for the bound
 * @param byMap whether whole maps are held out, which also hides their look from training
 */
record Split(
    List<Sample> training, List<Sample> validation, List<Sample> calibration, boolean byMap) {
  private static final int ENOUGH_MAPS = 40;
  private static final double VALIDATION_SHARE = 0.04;
  private static final double CALIBRATION_SHARE = 0.12;

  static Split of(List<Sample> samples) {
    boolean byMap = samples.stream().map(Sample::map).distinct().count() >= ENOUGH_MAPS;
    Function<Sample, String> place = byMap ? Sample::map : Sample::stretch;
    // Only places with something to measure can be held out.
    List<String> places =
        samples.stream()
            .filter(Sample::inScope)
            .map(place)
            .distinct()
            .sorted(Comparator.comparing(Hashes::sha256))
            .toList();
    if (places.size() < 3) {
      throw new BadInputException(
          "the frames show marked lanes on "
              + places.size()
              + " stretches of road, and training, validation and calibration each need their own; collect on a longer route, or with 'route: random'");
    }
    int calibrating = (int) Math.ceil(CALIBRATION_SHARE * places.size());
    int validating = (int) Math.ceil(VALIDATION_SHARE * places.size());
    Set<String> calibration = Set.copyOf(places.subList(0, calibrating));
    Set<String> validation = Set.copyOf(places.subList(calibrating, calibrating + validating));
    Split split = new Split(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), byMap);
    for (Sample sample : samples) {
      String name = place.apply(sample);
      if (!calibration.contains(name) && !validation.contains(name)) {
        split.training.add(sample);
      } else if (sample.inScope()) {
        (calibration.contains(name) ? split.calibration : split.validation).add(sample);
      }
    }
    return split;
  }
}
