package dev.rocbf.training.perception;

import dev.rocbf.perception.CurveFactors;
import dev.rocbf.perception.LaneCurve;
import dev.rocbf.perception.ReadingErrors;
import dev.rocbf.perception.RoadKind;
import dev.rocbf.perception.SpreadFactors;
import dev.rocbf.perception.internal.LaneOutputs;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Finds the factors of a network's curves, for each kind of road and each distance along the lane.
 *
 * <p>A frame is bounded by the kind that it seems to show, since that is all that driving knows.
 * {@link Accuracy} tells how the bounds hold by the kind that frames truly show.
 */
final class CurveCalibration {
  /** A point is not reported if the network expects a larger error; its bound would be a lane. */
  private static final double USELESS_SPREAD_M = 0.3;

  /**
   * In a junction the lane beyond is all there is to steer by, so other lanes are kept when less
   * sure.
   */
  private static final double USELESS_OTHER_SPREAD_M = 0.6;

  private static final double BAND_M = 5;

  /** One figure's error, in spreads. */
  private record Score(String stretch, double centre, double width) {}

  private CurveCalibration() {}

  /**
   * The factors for the rear axle over all roads, with those for curves added. They stay as they
   * are if the network gives no curves, or the labels have no lanes. A kind of road with too few
   * frames takes the factors of all kinds together.
   *
   * @param accepted the frames whose rear axle is read
   */
  static SpreadFactors added(
      SpreadFactors pooled,
      List<Scored> frames,
      List<Scored> accepted,
      ReadingErrors errors,
      double level) {
    List<SpreadFactors.Ahead> ownLane = along(frames, true, List.of(), level);
    if (ownLane.isEmpty()) {
      return pooled;
    }
    List<SpreadFactors.Ahead> otherLanes = along(frames, false, List.of(), level);
    Map<RoadKind, List<Scored>> byKind = byKind(frames);
    Map<RoadKind, List<Scored>> acceptedByKind = byKind(accepted);
    List<CurveFactors.OfKind> kinds = new ArrayList<>();
    for (RoadKind kind : RoadKind.values()) {
      List<Scored> alike = byKind.getOrDefault(kind, List.of());
      List<Scored> atAxle = acceptedByKind.getOrDefault(kind, List.of());
      kinds.add(
          new CurveFactors.OfKind(
              kind,
              finiteOr(
                  Conformal.boundOf(atAxle, Scored::errorInSpreads, level), pooled.crossTrack()),
              finiteOr(
                  Conformal.boundOf(atAxle, Scored::headingErrorInSpreads, level),
                  pooled.heading()),
              along(alike, true, ownLane, level),
              along(alike, false, otherLanes, level)));
    }
    return new SpreadFactors(
        pooled.crossTrack(),
        pooled.heading(),
        pooled.usualBoundM(),
        ownLane,
        new CurveFactors(kinds, errors));
  }

  private static Map<RoadKind, List<Scored>> byKind(List<Scored> frames) {
    return frames.stream()
        .collect(Collectors.groupingBy(frame -> RoadKind.of(frame.prediction().lanes())));
  }

  /** On how many stretches the lane 10 m ahead was read; unlimited if it was on none. */
  static int stretchesRead(List<Scored> frames) {
    long count =
        scores(frames.stream().filter(Scored::visible).toList(), true)
            .getOrDefault(2 * BAND_M, List.of())
            .stream()
            .map(Score::stretch)
            .distinct()
            .count();
    return count == 0 ? Integer.MAX_VALUE : (int) count;
  }

  private static Map<Double, List<Score>> scores(List<Scored> frames, boolean own) {
    Map<Double, List<Score>> scores = new TreeMap<>();
    for (Scored frame : frames) {
      for (LaneCurve curve : frame.prediction().lanes()) {
        for (CurveTruth.Miss miss :
            curve.runsOn() == own
                ? CurveTruth.misses(frame.sample(), curve)
                : List.<CurveTruth.Miss>of()) {
          LaneCurve.Point point = miss.point();
          if (point.boundM() <= uselessM(own)) {
            scores
                .computeIfAbsent(band(point.alongM()), absent -> new ArrayList<>())
                .add(
                    new Score(
                        frame.sample().stretch(),
                        Math.abs(miss.errorM()) / point.boundM(),
                        Math.abs(miss.widthErrorM()) / point.widthBoundM()));
          }
        }
      }
    }
    return scores;
  }

  private static List<SpreadFactors.Ahead> along(
      List<Scored> frames, boolean own, List<SpreadFactors.Ahead> pooled, double level) {
    Map<Double, List<Score>> scores = scores(frames, own);
    List<SpreadFactors.Ahead> factors = new ArrayList<>();
    for (double alongM : LaneOutputs.AHEAD_M) {
      List<Score> band = scores.getOrDefault(alongM, List.of());
      double centre = Conformal.boundOf(band, Score::stretch, Score::centre, level);
      double width = Conformal.boundOf(band, Score::stretch, Score::width, level);
      if (Double.isFinite(centre + width)) {
        factors.add(new SpreadFactors.Ahead(alongM, centre, width, uselessM(own)));
      } else {
        pooled.stream().filter(at -> at.aheadM() == alongM).forEach(factors::add);
      }
    }
    return factors;
  }

  private static double uselessM(boolean own) {
    return own ? USELESS_SPREAD_M : USELESS_OTHER_SPREAD_M;
  }

  private static double band(double alongM) {
    List<Double> all = LaneOutputs.AHEAD_M;
    return Math.max(
        all.get(0), Math.min(all.get(all.size() - 1), BAND_M * Math.rint(alongM / BAND_M)));
  }

  private static double finiteOr(double value, double otherwise) {
    return Double.isFinite(value) ? value : otherwise;
  }
}
