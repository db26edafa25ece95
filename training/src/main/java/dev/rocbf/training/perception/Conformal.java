package dev.rocbf.training.perception;

import dev.rocbf.core.BadInputException;
import dev.rocbf.perception.Calibration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * Split conformal prediction for frames that come in groups.
 *
 * <p>Frames of one stretch of road are alike, so they are not exchangeable with a frame of a new
 * one, but the stretches are. Each of the K stretches therefore gets the weight 1 / (K + 1), shared
 * among its frames, and the unseen stretch gets as much at an infinite error. The quantile of that
 * distribution covers a frame of a new stretch with at least the stated probability.
 */
final class Conformal {
  /** Frames on which the network expects to err by more than this are declined. */
  private static final double DOUBTFUL_SPREAD_M = 0.05;

  /** A weak network is allowed more doubt, so that it still measures this share of frames. */
  private static final double LEAST_ACCEPTED_SHARE = 0.75;

  private static final double RESOLUTION = 1000;

  private Conformal() {}

  static void requireLevel(double level) {
    if (!(level >= 0.5 && level < 1)) {
      throw new BadInputException(
          "the level is a share of frames, from 0.5 to below 1, such as 0.995");
    }
  }

  /** The bound at {@code wantedLevel}, or at the highest level that so few stretches support. */
  static Calibration calibrate(List<Scored> frames, double wantedLevel) {
    List<Scored> usable =
        frames.stream()
            .filter(
                frame ->
                    frame.visible()
                        && Double.isFinite(frame.errorM() + frame.prediction().spreadM()))
            .toList();
    if (usable.isEmpty()) {
      throw new BadInputException(
          "no frame can calibrate the network: it takes visible, marked lanes within "
              + Sample.WITHIN_M
              + " m of the centre, and a network whose outputs are finite");
    }
    double[] spreadsM =
        usable.stream().mapToDouble(frame -> frame.prediction().spreadM()).sorted().toArray();
    double maxSpreadM =
        roundedUp(
            Math.max(DOUBTFUL_SPREAD_M, spreadsM[(int) (LEAST_ACCEPTED_SHARE * spreadsM.length)]));
    List<Scored> accepted =
        usable.stream().filter(frame -> frame.prediction().spreadM() <= maxSpreadM).toList();
    Collection<List<Scored>> stretches =
        accepted.stream()
            .collect(
                Collectors.groupingBy(
                    frame -> frame.sample().stretch(), TreeMap::new, Collectors.toList()))
            .values();
    double level =
        Math.min(
            wantedLevel,
            Math.floor(RESOLUTION * 10 * stretches.size() / (stretches.size() + 1))
                / (RESOLUTION * 10));
    boolean measuresHeading =
        accepted.stream().allMatch(frame -> Double.isFinite(frame.headingErrorRad()));
    return new Calibration(
        level,
        roundedUp(quantile(stretches, Scored::errorM, level)),
        measuresHeading ? roundedUp(quantile(stretches, Scored::headingErrorRad, level)) : null,
        maxSpreadM,
        Sample.WITHIN_M,
        accepted.size(),
        stretches.size());
  }

  /** The least score whose weight, with all below it, reaches the level; infinite if none does. */
  static <T> double quantile(Collection<List<T>> groups, ToDoubleFunction<T> score, double level) {
    TreeMap<Double, Double> weights = new TreeMap<>();
    for (List<T> group : groups) {
      group.forEach(
          member -> weights.merge(score.applyAsDouble(member), 1.0 / group.size(), Double::sum));
    }
    double missing = level * (groups.size() + 1);
    for (Map.Entry<Double, Double> entry : weights.entrySet()) {
      missing -= entry.getValue();
      if (missing < 1e-9) {
        return entry.getKey();
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private static double roundedUp(double value) {
    return Math.max(1, Math.ceil(value * RESOLUTION)) / RESOLUTION;
  }
}
