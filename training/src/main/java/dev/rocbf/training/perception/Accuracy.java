package dev.rocbf.training.perception;

import dev.rocbf.perception.Calibration;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * How a calibrated network did on frames of marked lanes, near enough to the centre for its bound.
 * The figures of accepted frames are NaN if there are none.
 *
 * @param acceptedShare of all the frames; the others were declined
 * @param meanErrorM over the accepted frames
 * @param coverage the share of the accepted frames whose error is within the bound
 * @param meanErrorAllM over all frames, as if none had been declined
 * @param coverageAll the same for the coverage
 */
public record Accuracy(
    int frames,
    double acceptedShare,
    double meanErrorM,
    double maxErrorM,
    double errorBoundM,
    double coverage,
    double meanErrorAllM,
    double coverageAll) {
  static Accuracy of(List<Scored> frames, Calibration calibration) {
    List<Scored> accepted = frames.stream().filter(frame -> frame.acceptedBy(calibration)).toList();
    double boundM = calibration.errorBoundM();
    ToDoubleFunction<Scored> covered = frame -> frame.errorM() <= boundM ? 1 : 0;
    return new Accuracy(
        frames.size(),
        (double) accepted.size() / frames.size(),
        mean(accepted, Scored::errorM),
        accepted.stream().mapToDouble(Scored::errorM).max().orElse(Double.NaN),
        boundM,
        mean(accepted, covered),
        mean(frames, Scored::errorM),
        mean(frames, covered));
  }

  /** Whether the bound covers that share of the accepted frames. */
  public boolean reaches(double level) {
    Conformal.requireLevel(level);
    return coverage >= level;
  }

  static double mean(List<Scored> frames, ToDoubleFunction<Scored> value) {
    return frames.stream().mapToDouble(value).average().orElse(Double.NaN);
  }
}
