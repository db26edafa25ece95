package dev.rocbf.training.perception;

import dev.rocbf.perception.Calibration;
import dev.rocbf.perception.LaneCurve;
import dev.rocbf.perception.LaneSlice;
import dev.rocbf.perception.RoadKind;
import dev.rocbf.perception.internal.LaneOutputs;
import dev.rocbf.perception.internal.LaneShape;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * How a calibrated network did on frames of marked lanes, near enough to the centre for its bound.
 * The figures of accepted frames are NaN if there are none.
 *
 * @param acceptedShare of all the frames; the others were declined
 * @param meanErrorM over the accepted frames
 * @param errorBoundM the largest bound that a frame can have
 * @param coverage the share of the accepted frames whose error is within their bound
 * @param meanErrorAllM over all frames, as if none had been declined
 * @param coverageAll the same for the coverage, with the largest bound for a declined frame
 * @param meanBoundM over the accepted frames
 * @param ahead for each distance at which the lane was both labelled and read
 * @param roads for each kind of road on which curves were both labelled and read
 */
public record Accuracy(
    int frames,
    double acceptedShare,
    double meanErrorM,
    double maxErrorM,
    double errorBoundM,
    double coverage,
    double meanErrorAllM,
    double coverageAll,
    double meanBoundM,
    List<Ahead> ahead,
    List<OnRoad> roads) {

  /**
   * The car's own lane as a curve, up to 20 m along it, on the frames that truly show one kind of
   * road.
   *
   * @param readShare of those frames
   * @param coverage the share of the points that are within their bound
   */
  public record OnRoad(
      RoadKind road,
      int frames,
      double readShare,
      double meanErrorM,
      double meanBoundM,
      double coverage) {}

  private static final double ON_ROAD_M = 20;

  /** The accuracy of a network that gives no curves. */
  public Accuracy(
      int frames,
      double acceptedShare,
      double meanErrorM,
      double maxErrorM,
      double errorBoundM,
      double coverage,
      double meanErrorAllM,
      double coverageAll,
      double meanBoundM,
      List<Ahead> ahead) {
    this(
        frames,
        acceptedShare,
        meanErrorM,
        maxErrorM,
        errorBoundM,
        coverage,
        meanErrorAllM,
        coverageAll,
        meanBoundM,
        ahead,
        List.of());
  }

  /**
   * The same at one distance ahead. Errors and bounds are means.
   *
   * @param readShare of the frames whose lane reaches that far
   */
  public record Ahead(
      double aheadM,
      double readShare,
      double centreErrorM,
      double centreBoundM,
      double centreCoverage,
      double widthErrorM,
      double widthBoundM,
      double widthCoverage) {}

  private record Reading(LaneSlice read, double centreErrorM, double widthErrorM) {}

  /** The accuracy of a network with one bound for all frames, and no lane ahead. */
  public Accuracy(
      int frames,
      double acceptedShare,
      double meanErrorM,
      double maxErrorM,
      double errorBoundM,
      double coverage,
      double meanErrorAllM,
      double coverageAll) {
    this(
        frames,
        acceptedShare,
        meanErrorM,
        maxErrorM,
        errorBoundM,
        coverage,
        meanErrorAllM,
        coverageAll,
        errorBoundM,
        List.of());
  }

  /** A frame counts as covered up to {@code labelErrorM} past its bound. */
  static Accuracy of(List<Scored> all, Calibration calibration, double labelErrorM) {
    List<Scored> frames = all.stream().filter(frame -> frame.sample().inScope()).toList();
    List<Scored> accepted = frames.stream().filter(frame -> frame.acceptedBy(calibration)).toList();
    ToDoubleFunction<Scored> covered =
        frame -> frame.errorM() <= frame.boundM(calibration) + labelErrorM ? 1 : 0;
    List<Ahead> ahead = new ArrayList<>();
    for (double aheadM : LaneOutputs.AHEAD_M) {
      ahead.add(aheadAt(aheadM, frames, calibration));
    }
    ahead.removeIf(at -> !(at.readShare > 0));
    return new Accuracy(
        frames.size(),
        (double) accepted.size() / frames.size(),
        mean(accepted, Scored::errorM),
        accepted.stream().mapToDouble(Scored::errorM).max().orElse(Double.NaN),
        calibration.errorBoundM(),
        mean(accepted, covered),
        mean(frames, Scored::errorM),
        mean(frames, covered),
        mean(accepted, frame -> frame.boundM(calibration)),
        List.copyOf(ahead),
        onRoads(all, calibration));
  }

  private static List<OnRoad> onRoads(List<Scored> frames, Calibration calibration) {
    Map<RoadKind, List<List<CurveTruth.Miss>>> byKind = new EnumMap<>(RoadKind.class);
    for (Scored frame : frames) {
      RoadKind kind = CurveTruth.kindOf(frame.sample());
      LaneCurve own = LaneCurve.own(frame.judgedBy(calibration).lanes(), LaneCurve.Way.THROUGH);
      if (kind != null) {
        byKind
            .computeIfAbsent(kind, absent -> new ArrayList<>())
            .add(own == null ? List.of() : CurveTruth.misses(frame.sample(), own));
      }
    }
    List<OnRoad> roads = new ArrayList<>();
    byKind.forEach(
        (kind, read) -> {
          List<CurveTruth.Miss> misses =
              read.stream()
                  .flatMap(List::stream)
                  .filter(miss -> miss.point().alongM() <= ON_ROAD_M)
                  .toList();
          if (!misses.isEmpty()) {
            roads.add(
                new OnRoad(
                    kind,
                    read.size(),
                    mean(read, one -> one.isEmpty() ? 0 : 1),
                    mean(misses, miss -> Math.abs(miss.errorM())),
                    mean(misses, miss -> miss.point().boundM()),
                    mean(
                        misses, miss -> Math.abs(miss.errorM()) <= miss.point().boundM() ? 1 : 0)));
          }
        });
    return List.copyOf(roads);
  }

  private static Ahead aheadAt(double aheadM, List<Scored> frames, Calibration calibration) {
    List<Scored> reaching =
        frames.stream().filter(frame -> frame.sample().reaches(aheadM)).toList();
    List<Reading> readings = new ArrayList<>();
    for (Scored frame : reaching) {
      LaneShape.Crossing truth = frame.sample().laneAt(aheadM);
      for (LaneSlice read : frame.judgedBy(calibration).ahead()) {
        if (read.aheadM() == aheadM) {
          readings.add(
              new Reading(
                  read,
                  Math.abs(read.centreM() - truth.centreM()),
                  Math.abs(read.widthM() - truth.widthM())));
        }
      }
    }
    return new Ahead(
        aheadM,
        (double) readings.size() / reaching.size(),
        mean(readings, Reading::centreErrorM),
        mean(readings, one -> one.read.centreBoundM()),
        mean(readings, one -> one.centreErrorM <= one.read.centreBoundM() ? 1 : 0),
        mean(readings, Reading::widthErrorM),
        mean(readings, one -> one.read.widthBoundM()),
        mean(readings, one -> one.widthErrorM <= one.read.widthBoundM() ? 1 : 0));
  }

  /** Whether the bound covers that share of the accepted frames. */
  public boolean reaches(double level) {
    Conformal.requireLevel(level);
    return coverage >= level;
  }

  static <T> double mean(List<T> items, ToDoubleFunction<T> value) {
    return items.stream().mapToDouble(value).average().orElse(Double.NaN);
  }
}
