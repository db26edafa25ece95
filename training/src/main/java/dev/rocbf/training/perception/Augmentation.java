package dev.rocbf.training.perception;

import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.perception.GroundView;
import dev.rocbf.perception.Viewpoint;
import dev.rocbf.training.perception.network.LaneLoss;
import java.util.SplittableRandom;

/** Makes a new training example of a frame: another pose, side, lane width, pitch and light. */
final class Augmentation {
  private static final double SHIFT_M = 0.25;
  private static final double TURN_RAD = 0.04;
  private static final double STRETCH = 0.06;
  private static final double PITCH_DEG = 0.25;

  /** Examples with no road in them, from which the network learns to say so. */
  private static final double NO_ROAD_SHARE = 0.015;

  /** An unmarked lane can only be guessed. Its frames are there to teach the network its doubt. */
  private static final double UNMARKED_WEIGHT = 0.1;

  private final GroundView view;
  private final CameraSpec camera;

  Augmentation(GroundView view, CameraSpec camera) {
    this.view = view;
    this.camera = camera;
  }

  /** Returns the network's input, and fills that row of the labels. */
  float[] draw(Sample sample, Frame frame, SplittableRandom random, float[] labels, int row) {
    if (random.nextDouble() < NO_ROAD_SHARE) {
      LaneLoss.putLabel(labels, row, 0, 0, 0, 0);
      return random.nextBoolean()
          ? view.apply(upsideDown(frame), camera)
          : view.apply(frame, camera, Viewpoint.ACTUAL, cells -> Retouch.cover(cells, random));
    }
    Viewpoint viewpoint =
        new Viewpoint(
            random.nextDouble(-SHIFT_M, SHIFT_M),
            random.nextDouble(-TURN_RAD, TURN_RAD),
            1 + random.nextDouble(-STRETCH, STRETCH),
            random.nextBoolean());
    LaneLoss.putLabel(
        labels,
        row,
        viewpoint.crossTrackM(sample.crossTrackM(), sample.headingErrorRad()),
        viewpoint.headingErrorRad(sample.headingErrorRad()),
        viewpoint.curvaturePerM(sample.curvaturePerM()),
        sample.marked() ? 1 : UNMARKED_WEIGHT);
    double pitchDeg = Math.max(-90, camera.pitchDeg() + random.nextDouble(-PITCH_DEG, PITCH_DEG));
    CameraSpec nodding =
        new CameraSpec(
            camera.widthPx(),
            camera.heightPx(),
            camera.fovDeg(),
            camera.forwardM(),
            camera.rightM(),
            camera.heightM(),
            pitchDeg);
    return view.apply(frame, nodding, viewpoint, cells -> Retouch.relight(cells, random));
  }

  private static Frame upsideDown(Frame frame) {
    int line = 4 * frame.widthPx();
    byte[] flipped = new byte[frame.bgra().length];
    for (int at = 0; at < flipped.length; at += line) {
      System.arraycopy(frame.bgra(), at, flipped, flipped.length - line - at, line);
    }
    return Frame.of(frame.widthPx(), frame.heightPx(), flipped);
  }
}
