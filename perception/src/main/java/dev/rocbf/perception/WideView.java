package dev.rocbf.perception;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.perception.internal.ViewGeometry;
import java.util.function.Consumer;
import org.opencv.core.Core;
import org.opencv.core.CvType;
import org.opencv.core.Mat;
import org.opencv.imgproc.Imgproc;

/**
 * A view from above that holds a corner with a radius of 5 m, and the side roads of a junction. Its
 * cells grow with the distance ahead and towards the sides, so a straight lane is still drawn
 * finely. A network that takes it gives every lane in view.
 *
 * @param nearM distance of the bottom edge ahead of the rear axle
 * @param farM distance of the top edge
 * @param nearWidthM width of the ground along the bottom edge
 * @param farWidthM width of the ground along the top edge
 */
public record WideView(
    int rows, int columns, double nearM, double farM, double nearWidthM, double farWidthM)
    implements ViewFromAbove {
  /** Samples along each side of a cell, so that a thin line cannot fall between two cells. */
  private static final int SAMPLES = 2;

  /** Checks the numbers. */
  public WideView {
    GroundView.requireShape(rows, columns, nearM, farM, nearWidthM, farWidthM);
    if (!(nearM >= 2)) {
      throw new BadInputException("near_m must be at least 2");
    }
  }

  /** From a car's nose to past a stop from 50 km/h, the same for every camera. */
  public static WideView common(int rows, int columns) {
    return new WideView(rows, columns, 3.2, 40, 14, 44);
  }

  @Override
  public int planes() {
    return 4;
  }

  @Override
  public float[] apply(Frame frame, CameraSpec camera) {
    return apply(frame, camera, Viewpoint.ACTUAL, cells -> {});
  }

  @Override
  public float[] apply(
      Frame frame, CameraSpec camera, Viewpoint viewpoint, Consumer<Frame> retouch) {
    CameraSpec lens = GroundView.atWorkingSize(camera);
    ViewGeometry geometry = new ViewGeometry(this);
    Homography own = Homography.groundToPixels(lens);
    Homography imagined = own.after(viewpoint.toActual());
    Frame view = Frame.of(columns, rows, warp(frame, lens, geometry, imagined));
    retouch.accept(view);

    double[] across = geometry.acrossShares(1);
    boolean[] seen = new boolean[rows * columns];
    float[] sight = new float[rows * columns];
    for (int row = 0; row < rows; row++) {
      double aheadM = geometry.aheadM(row);
      double halfWidthM = geometry.halfWidthM(row);
      float steepness = GroundView.sight(camera, aheadM);
      for (int column = 0; column < columns; column++) {
        double rightM = halfWidthM * across[column];
        if (imagined.landsIn(lens, aheadM, rightM) && own.landsIn(lens, aheadM, rightM)) {
          seen[row * columns + column] = true;
          sight[row * columns + column] = steepness;
        }
      }
    }
    float[] input = LocalContrast.allRound(view.bgra(), seen, columns, planes());
    LocalContrast.even(input, seen, columns);
    System.arraycopy(sight, 0, input, 3 * sight.length, sight.length);
    return input;
  }

  private byte[] warp(Frame frame, CameraSpec lens, ViewGeometry geometry, Homography toPixels) {
    double[] across = geometry.acrossShares(SAMPLES);
    double[] m = toPixels.matrix();
    float[] pixels = new float[2 * SAMPLES * rows * across.length];
    int at = 0;
    for (int line = 0; line < SAMPLES * rows; line++) {
      double row = (line + 0.5) / SAMPLES - 0.5;
      double aheadM = geometry.aheadM(row);
      double halfWidthM = geometry.halfWidthM(row);
      for (double share : across) {
        double rightM = halfWidthM * share;
        // Ground behind the lens is not seen, and must only land somewhere finite.
        double nearness = 1 / Math.max(0.1, m[6] * aheadM + m[7] * rightM + m[8]);
        pixels[at++] = clamped((m[0] * aheadM + m[1] * rightM + m[2]) * nearness, lens.widthPx());
        pixels[at++] = clamped((m[3] * aheadM + m[4] * rightM + m[5]) * nearness, lens.heightPx());
      }
    }
    try (OpenCv cv = new OpenCv()) {
      Mat map = cv.own(new Mat(SAMPLES * rows, across.length, CvType.CV_32FC2));
      map.put(0, 0, pixels);
      Mat fine = cv.empty();
      Imgproc.remap(
          cv.resized(cv.of(frame), lens.widthPx(), lens.heightPx()),
          fine,
          map,
          cv.empty(),
          Imgproc.INTER_LINEAR,
          Core.BORDER_REPLICATE);
      return OpenCv.bytes(cv.resized(fine, columns, rows));
    }
  }

  /** Inside the last pixel, where OpenCV takes its fast path. */
  private static float clamped(double pixel, int size) {
    return (float) (pixel < 0 ? 0 : pixel > size - 1.05 ? size - 1.05 : pixel);
  }
}
