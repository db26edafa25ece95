package dev.rocbf.training.perception;

import dev.rocbf.perception.Calibration;
import dev.rocbf.perception.LaneSlice;
import dev.rocbf.perception.internal.LaneOutputs;
import dev.rocbf.perception.internal.LaneShape;
import java.util.ArrayList;
import java.util.List;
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
    List<Ahead> ahead) {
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
  static Accuracy of(List<Scored> frames, Calibration calibration, double labelErrorM) {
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
        List.copyOf(ahead));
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
