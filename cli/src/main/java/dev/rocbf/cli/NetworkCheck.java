package dev.rocbf.cli;

import dev.rocbf.agent.episode.Step;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.perception.CrossTrackEstimator;
import dev.rocbf.perception.LaneTracker;
import dev.rocbf.perception.Measurement;
import dev.rocbf.perception.TrackerSettings;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A network's reading of frames, against the simulator's truth. */
final class NetworkCheck {
  private static final String CHECK = "network";
  private static final int LEAST_FRAMES = 40;

  /** The tracker carries the lane through the gaps that this leaves. */
  private static final double LEAST_ACCEPTED = 0.7;

  /** Below a calibration's level, since a few drives' frames are far from independent. */
  private static final double LEAST_WITHIN_BOUND = 0.95;

  /** An honest bound on a larger mean error would leave a barrier little of the lane. */
  private static final double MOST_MEAN_ERROR_M = 0.1;

  /** Networks learn from starts up to about here. */
  private static final double FARTHEST_FROM_CENTRE_M = 1;

  private final CrossTrackEstimator estimator;
  private final @Nullable Barrier barrier;
  private final DoubleSummaryStatistics errorsM = new DoubleSummaryStatistics();
  private int frames;
  private int withinBound;

  /** {@code barrier} is one that must allow for the network's bound, if any must. */
  NetworkCheck(CrossTrackEstimator estimator, @Nullable Barrier barrier) {
    this.estimator = estimator;
    this.barrier = barrier;
  }

  /**
   * The estimation error that a barrier must allow for with a network of this bound, in whole
   * centimetres.
   */
  static double neededErrorM(double boundM) {
    return Math.ceil(100 * LaneTracker.neededBoundM(boundM, TrackerSettings.DEFAULT)) / 100;
  }

  void add(Step step) {
    Frame frame = step.observation().frame();
    if (frame != null
        && step.ground().marked()
        && Math.abs(step.laneCrossTrackM()) <= FARTHEST_FROM_CENTRE_M) {
      add(estimator.measure(frame), step.laneCrossTrackM());
    }
  }

  void add(Measurement measurement, double trueCrossTrackM) {
    frames++;
    if (measurement instanceof Measurement.Lane lane) {
      double errorM = Math.abs(lane.crossTrackM() - trueCrossTrackM);
      errorsM.accept(errorM);
      withinBound += errorM <= lane.boundM() ? 1 : 0;
    }
  }

  Diagnosed diagnose() {
    if (frames < LEAST_FRAMES) {
      return Diagnosed.warn(
          CHECK, "only " + frames + " frames showed a marked lane, too few to judge");
    }
    long accepted = errorsM.getCount();
    String found =
        String.format(
            Locale.ROOT,
            "it accepts %d of %d frames on marked lanes (%.0f%%)",
            accepted,
            frames,
            100.0 * accepted / frames);
    if (accepted > 0) {
      found +=
          String.format(
              Locale.ROOT,
              "; error %.3f m on average and %.3f m at most, %.1f%% within their bound",
              errorsM.getAverage(),
              errorsM.getMax(),
              100.0 * withinBound / accepted);
    }
    if (accepted < LEAST_ACCEPTED * frames || errorsM.getAverage() > MOST_MEAN_ERROR_M) {
      return Diagnosed.warn(CHECK, found, Remedy.FINE_TUNE);
    }
    if (withinBound < LEAST_WITHIN_BOUND * accepted) {
      return Diagnosed.warn(CHECK, found, Remedy.RECALIBRATE);
    }
    double neededM = LaneTracker.neededBoundM(estimator.usualBoundM(), TrackerSettings.DEFAULT);
    if (barrier != null && neededM > barrier.estimationErrorM()) {
      return Diagnosed.warn(
          CHECK,
          String.format(
              Locale.ROOT,
              "%s; it needs a barrier for %.3f m of error, and this one allows %.3f m",
              found,
              neededM,
              barrier.estimationErrorM()),
          Remedy.RELEARN_BARRIER);
    }
    return Diagnosed.ok(CHECK, found);
  }
}
