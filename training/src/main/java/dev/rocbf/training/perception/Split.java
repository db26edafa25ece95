package dev.rocbf.training.perception;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.Hashes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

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

  /** Divides the frames, holding out none of the places that the starting weights have seen. */
  static Split of(List<Sample> samples, Set<String> seen) {
    boolean byMap = samples.stream().map(Sample::map).distinct().count() >= ENOUGH_MAPS;
    Split split = new Split(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), byMap);
    // Only places with something to measure can be held out.
    List<String> places = split.placesOf(samples.stream().filter(Sample::inScope));
    if (places.size() < 3) {
      throw new BadInputException(
          "the frames show marked lanes on "
              + places.size()
              + " stretches of road, and training, validation and calibration each need their own; collect on a longer route, or with 'route: random'");
    }
    List<String> unseen = new ArrayList<>(places);
    unseen.removeAll(
        Set.copyOf(split.placesOf(samples.stream().filter(sample -> sample.isOn(seen)))));
    if (unseen.size() < 2) {
      throw new BadInputException(
          "the starting model was trained on these roads, which leaves none for its bound; collect on others too, such as 'map: {generate: 50, first_seed: 10000}'");
    }
    int calibrating =
        Math.min(unseen.size() - 1, (int) Math.ceil(CALIBRATION_SHARE * places.size()));
    int heldOut =
        Math.min(unseen.size(), calibrating + (int) Math.ceil(VALIDATION_SHARE * places.size()));
    Set<String> calibration = Set.copyOf(unseen.subList(0, calibrating));
    Set<String> validation = Set.copyOf(unseen.subList(calibrating, heldOut));
    for (Sample sample : samples) {
      if (!sample.isOn(calibration) && !sample.isOn(validation)) {
        split.training.add(sample);
      } else if (sample.inScope() || (sample.surroundings() != null && sample.isOn(calibration))) {
        (sample.isOn(calibration) ? split.calibration : split.validation).add(sample);
      }
    }
    return split;
  }

  /** The maps or stretches that the network learns from, and the plain pictures among them. */
  List<String> trainingPlaces() {
    return Stream.concat(
            placesOf(training.stream()).stream(),
            training.stream().map(Sample::content).filter(Objects::nonNull))
        .toList();
  }

  private List<String> placesOf(Stream<Sample> samples) {
    return samples
        .map(byMap ? Sample::map : Sample::stretch)
        .distinct()
        .sorted(Comparator.comparing(Hashes::sha256))
        .toList();
  }
}
