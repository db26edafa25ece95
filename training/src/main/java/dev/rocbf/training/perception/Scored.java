package dev.rocbf.training.perception;

import dev.rocbf.core.Progress;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.perception.Calibration;
import dev.rocbf.perception.Exposure;
import dev.rocbf.perception.LaneCurve;
import dev.rocbf.perception.LaneNetwork;
import dev.rocbf.perception.LaneStatus;
import dev.rocbf.perception.Measurement;
import dev.rocbf.perception.Prediction;
import dev.rocbf.perception.Preprocessing;
import dev.rocbf.perception.internal.LaneShape;
import java.util.ArrayList;
import java.util.List;

/**
 * What a network made of a frame.
 *
 * @param visible false if the frame is black, white or blank, and would never reach the network
 */
record Scored(Sample sample, Prediction prediction, boolean visible) {
  private static final List<Double> CHECKED_ALONG_M = List.of(6.0, 10.0, 14.0);

  /** What a point counts for that is not read, or is further off than this. */
  private static final double UNREAD_M = 0.5;

  /** Runs the network as driving does, in ONNX Runtime, on each of the frames. */
  static List<Scored> all(
      List<Sample> samples, LaneNetwork network, Preprocessing preprocessing, Progress.Task task) {
    List<Scored> scored = new ArrayList<>();
    for (Sample sample : samples) {
      Frame frame = sample.picture();
      Prediction prediction = network.predict(frame, sample.camera(), preprocessing);
      scored.add(new Scored(sample, prediction, Exposure.of(frame) == LaneStatus.OK));
      task.advance(1);
    }
    return scored;
  }

  double errorM() {
    return Math.abs(prediction.crossTrackM() - sample.crossTrackM());
  }

  /**
   * The error by which epochs are compared: at the rear axle, and along the lane if it is known.
   */
  double validationErrorM() {
    LaneShape truth = sample.lane();
    if (truth == null || !prediction.ahead().isEmpty()) {
      return errorM();
    }
    double sumM = errorM();
    for (double alongM : CHECKED_ALONG_M) {
      LaneCurve own = LaneCurve.own(prediction.lanes(), LaneCurve.Way.THROUGH);
      LaneCurve.Point read = own == null ? null : own.after(alongM);
      LaneShape.Foot foot =
          read == null ? null : truth.nearest(read.aheadM(), read.rightM(), UNREAD_M);
      sumM += foot == null ? UNREAD_M : foot.distanceM();
    }
    return sumM / (1 + CHECKED_ALONG_M.size());
  }

  double headingErrorRad() {
    return Math.abs(prediction.headingErrorRad() - sample.headingErrorRad());
  }

  double errorInSpreads() {
    return errorM() / prediction.spreadM();
  }

  double headingErrorInSpreads() {
    return headingErrorRad() / prediction.headingSpreadRad();
  }

  Measurement judgedBy(Calibration calibration) {
    return visible ? calibration.judge(prediction) : new Measurement.Declined(LaneStatus.BLANK);
  }

  boolean acceptedBy(Calibration calibration) {
    return judgedBy(calibration).status() == LaneStatus.OK;
  }

  /** This frame's own bound; the largest that there is if the frame is declined. */
  double boundM(Calibration calibration) {
    return judgedBy(calibration) instanceof Measurement.Lane lane
        ? lane.boundM()
        : calibration.errorBoundM();
  }
}
