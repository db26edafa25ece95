package dev.rocbf.training.perception;

import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.perception.ViewFromAbove;
import dev.rocbf.perception.Viewpoint;
import dev.rocbf.perception.WideView;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes a new training example of a frame: another pose, side, lane width, pitch and light. */
final class Augmentation {
  private static final double SHIFT_M = 0.25;
  private static final double TURN_RAD = 0.04;
  private static final double STRETCH = 0.06;

  /** Every car nods a little. Some cameras are also mounted askew, or the road ahead slopes. */
  private static final double NOD_DEG = 0.3;

  private static final double ASKEW_DEG = 2;
  private static final double ASKEW_SHARE = 0.2;

  /** Examples with no road in them, from which the network learns to say so. */
  private static final double NO_ROAD_SHARE = 0.015;

  /** A network's input and its row of {@link Labels}, followed by its {@link GridLabels}. */
  record Example(float[] input, float[] labels) {}

  private final ViewFromAbove view;
  private final @Nullable GridLabels grid;

  Augmentation(ViewFromAbove view) {
    this.view = view;
    grid = view instanceof WideView wide ? new GridLabels(wide) : null;
  }

  int labelSize() {
    return joined(Labels.noRoad(), GridLabels::noRoad).length;
  }

  private float[] joined(float[] forHead, Function<GridLabels, float[]> forGrid) {
    float[] more = grid == null ? new float[0] : forGrid.apply(grid);
    float[] row = Arrays.copyOf(forHead, forHead.length + more.length);
    System.arraycopy(more, 0, row, forHead.length, more.length);
    return row;
  }

  Example draw(Sample sample, Frame frame, SplittableRandom random) {
    CameraSpec camera = sample.camera();
    if (random.nextDouble() < NO_ROAD_SHARE) {
      return new Example(
          random.nextBoolean()
              ? view.apply(upsideDown(frame), camera)
              : view.apply(frame, camera, Viewpoint.ACTUAL, cells -> Retouch.cover(cells, random)),
          joined(Labels.noRoad(), GridLabels::noRoad));
    }
    Viewpoint viewpoint =
        new Viewpoint(
            random.nextDouble(-SHIFT_M, SHIFT_M),
            random.nextDouble(-TURN_RAD, TURN_RAD),
            1 + random.nextDouble(-STRETCH, STRETCH),
            random.nextBoolean());
    double mostDeg = random.nextDouble() < ASKEW_SHARE ? ASKEW_DEG : NOD_DEG;
    CameraSpec believed =
        new CameraSpec(
            camera.widthPx(),
            camera.heightPx(),
            camera.fovDeg(),
            camera.forwardM(),
            camera.rightM(),
            camera.heightM(),
            Math.max(-90, camera.pitchDeg() + random.nextDouble(-mostDeg, mostDeg)));
    return new Example(
        view.apply(frame, believed, viewpoint, cells -> Retouch.relight(cells, random)),
        joined(
            Labels.of(sample, viewpoint, Math.toRadians(camera.pitchDeg() - believed.pitchDeg())),
            cells -> cells.of(sample, viewpoint)));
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
