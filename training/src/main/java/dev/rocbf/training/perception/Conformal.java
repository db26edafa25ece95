package dev.rocbf.training.perception;

import dev.rocbf.core.BadInputException;
import dev.rocbf.perception.Calibration;
import dev.rocbf.perception.CurveFactors;
import dev.rocbf.perception.Prediction;
import dev.rocbf.perception.ReadingErrors;
import dev.rocbf.perception.SpreadFactors;
import dev.rocbf.perception.internal.LaneOutputs;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * Split conformal prediction for frames that come in groups.
 *
 * <p>Frames of one stretch of road are alike, so they are not exchangeable with a frame of a new
 * one, but the stretches are. Each of the K stretches therefore gets the weight 1 / (K + 1), shared
 * among its frames, and the unseen stretch gets as much at an infinite error. The quantile of that
 * distribution covers a frame of a new stretch with at least the stated probability.
 *
 * <p>For rocbf's own networks the score is the error over the spread, so that the quantile is a
 * factor and each frame gets a bound of its own.
 */
final class Conformal {
  /** Frames on which the network expects to err by more than this are declined. */
  private static final double DOUBTFUL_SPREAD_M = 0.05;

  /**
   * The same where a doubtful frame gets a wide bound: about half a metre, and of no use beyond.
   */
  private static final double USELESS_SPREAD_M = 0.1;

  /** The same for the lane ahead, whose bound is then about half a lane. */
  private static final double USELESS_AHEAD_SPREAD_M = 0.35;

  /** Stands in for a factor that no labels could set: the Laplace law's at a level of 0.9999. */
  private static final double CAUTIOUS_FACTOR = 9.2;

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
    return calibrate(frames, wantedLevel, ReadingErrors.CAUTIOUS);
  }

  /**
   * The same, with the errors to keep for a network of curves if the frames hold too few drives.
   */
  static Calibration calibrate(List<Scored> frames, double wantedLevel, ReadingErrors known) {
    Calibration calibration = withErrors(frames, wantedLevel, known);
    ReadingErrors fitted = DriveErrors.fit(frames, calibration);
    return fitted == null ? calibration : withErrors(frames, wantedLevel, fitted);
  }

  private static Calibration withErrors(
      List<Scored> frames, double wantedLevel, ReadingErrors errors) {
    List<Scored> usable =
        frames.stream()
            .filter(
                frame ->
                    frame.visible()
                        && frame.sample().inScope()
                        && Double.isFinite(frame.errorM() + frame.prediction().spreadM()))
            .toList();
    if (usable.isEmpty()) {
      throw new BadInputException(
          "no frame can calibrate the network: it takes visible, marked lanes within "
              + Sample.WITHIN_M
              + " m of the centre, and a network whose outputs are finite");
    }
    boolean ownBounds =
        usable.stream().allMatch(frame -> frame.prediction().headingSpreadRad() > 0);
    double maxSpreadM =
        roundedUp(
            Math.max(
                ownBounds ? USELESS_SPREAD_M : DOUBTFUL_SPREAD_M,
                spreadAtM(usable, LEAST_ACCEPTED_SHARE)));
    List<Scored> accepted =
        usable.stream().filter(frame -> frame.prediction().spreadM() <= maxSpreadM).toList();
    int stretches =
        (int) accepted.stream().map(frame -> frame.sample().stretch()).distinct().count();
    int fewest = Math.min(stretches, CurveCalibration.stretchesRead(frames));
    double level =
        Math.min(
            wantedLevel, Math.floor(RESOLUTION * 10 * fewest / (fewest + 1)) / (RESOLUTION * 10));
    double headingBoundRad = boundOf(accepted, Scored::headingErrorRad, level);
    SpreadFactors factors = ownBounds ? factorsOf(accepted, usable, level) : null;
    if (factors != null) {
      factors =
          CurveCalibration.added(
              factors, frames.stream().filter(Scored::visible).toList(), accepted, errors, level);
    }
    return new Calibration(
        level,
        factors == null
            ? boundOf(accepted, Scored::errorM, level)
            : roundedUp(largestFactor(factors) * maxSpreadM),
        Double.isFinite(headingBoundRad) ? headingBoundRad : null,
        maxSpreadM,
        Sample.WITHIN_M,
        accepted.size(),
        stretches,
        factors);
  }

  private static double largestFactor(SpreadFactors factors) {
    CurveFactors curves = factors.curves();
    return curves == null
        ? factors.crossTrack()
        : curves.kinds().stream().mapToDouble(CurveFactors.OfKind::crossTrack).max().orElseThrow();
  }

  private static SpreadFactors factorsOf(List<Scored> accepted, List<Scored> usable, double level) {
    double crossTrack = boundOf(accepted, Scored::errorInSpreads, level);
    double heading = boundOf(accepted, Scored::headingErrorInSpreads, level);
    List<SpreadFactors.Ahead> ahead = new ArrayList<>();
    for (int slice = 0; slice < usable.get(0).prediction().ahead().size(); slice++) {
      ahead.add(factorsAhead(usable, slice, level));
    }
    ahead.removeIf(at -> !Double.isFinite(at.centre() + at.width()));
    return new SpreadFactors(
        crossTrack,
        Double.isFinite(heading) ? heading : CAUTIOUS_FACTOR,
        roundedUp(crossTrack * spreadAtM(accepted, 0.5)),
        ahead);
  }

  private static SpreadFactors.Ahead factorsAhead(List<Scored> frames, int slice, double level) {
    double aheadM = LaneOutputs.AHEAD_M.get(slice);
    Function<Scored, Prediction.Slice> read = frame -> frame.prediction().ahead().get(slice);
    List<Scored> reported =
        frames.stream()
            .filter(frame -> read.apply(frame).centreSpreadM() <= USELESS_AHEAD_SPREAD_M)
            .toList();
    ToDoubleFunction<Scored> centre =
        frame ->
            Math.abs(read.apply(frame).centreM() - frame.sample().laneAt(aheadM).centreM())
                / read.apply(frame).centreSpreadM();
    ToDoubleFunction<Scored> width =
        frame ->
            Math.abs(read.apply(frame).widthM() - frame.sample().laneAt(aheadM).widthM())
                / read.apply(frame).widthSpreadM();
    return new SpreadFactors.Ahead(
        aheadM,
        boundOf(reported, centre, level),
        boundOf(reported, width, level),
        USELESS_AHEAD_SPREAD_M);
  }

  private static double spreadAtM(List<Scored> frames, double share) {
    return frames.stream()
        .mapToDouble(frame -> frame.prediction().spreadM())
        .sorted()
        .toArray()[(int) (share * frames.size())];
  }

  static double boundOf(List<Scored> frames, ToDoubleFunction<Scored> score, double level) {
    return boundOf(frames, frame -> frame.sample().stretch(), score, level);
  }

  /** Over the members that have a score, which one with no label has not. */
  static <T> double boundOf(
      List<T> members, Function<T, String> stretch, ToDoubleFunction<T> score, double level) {
    return roundedUp(
        quantile(
            members.stream()
                .filter(member -> !Double.isNaN(score.applyAsDouble(member)))
                .collect(Collectors.groupingBy(stretch, TreeMap::new, Collectors.toList()))
                .values(),
            score,
            level));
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
