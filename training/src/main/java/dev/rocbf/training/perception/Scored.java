package dev.rocbf.training.perception;

import dev.rocbf.core.Progress;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.perception.Calibration;
import dev.rocbf.perception.Exposure;
import dev.rocbf.perception.LaneNetwork;
import dev.rocbf.perception.LaneStatus;
import dev.rocbf.perception.Measurement;
import dev.rocbf.perception.Prediction;
import dev.rocbf.perception.Preprocessing;
import java.util.ArrayList;
import java.util.List;

/**
 * What a network made of a frame.
 *
 * @param visible false if the frame is black, white or blank, and would never reach the network
 */
record Scored(Sample sample, Prediction prediction, boolean visible) {
  /** Runs the network as driving does, in ONNX Runtime, on each of the frames. */
  static List<Scored> all(
      List<Sample> samples, LaneNetwork network, Preprocessing preprocessing, Progress.Task task) {
    List<Scored> scored = new ArrayList<>();
    for (Sample sample : samples) {
      Frame frame = sample.picture();
      Prediction prediction =
          network.predict(
              preprocessing.apply(frame, sample.camera()),
              preprocessing.rows(),
              preprocessing.columns());
      scored.add(new Scored(sample, prediction, Exposure.of(frame) == LaneStatus.OK));
      task.advance(1);
    }
    return scored;
  }

  double errorM() {
    return Math.abs(prediction.crossTrackM() - sample.crossTrackM());
  }

  double headingErrorRad() {
    return Math.abs(prediction.headingErrorRad() - sample.headingErrorRad());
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
