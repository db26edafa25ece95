package dev.rocbf.perception;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.opencv.core.Core;
import org.opencv.core.CvType;
import org.opencv.core.Mat;
import org.opencv.core.Size;
import org.opencv.imgproc.Imgproc;

/**
 * The road ahead as seen from above, with the lighting divided out. A sideways move of the car is
 * then a sideways move of the picture, which a small network learns to measure quickly. The patch
 * of ground is a trapezoid that widens with distance, so near markings get the most pixels and far
 * ones stay in view in a bend.
 *
 * @param nearM distance of the bottom edge ahead of the rear axle
 * @param farM distance of the top edge
 * @param nearWidthM width of the ground along the bottom edge
 * @param farWidthM width of the ground along the top edge
 * @param sightPlane true for a fourth plane that tells which cells are seen, and from where
 * @param evenContrast true to bring faint and harsh views to the same contrast
 */
public record GroundView(
    int rows,
    int columns,
    double nearM,
    double farM,
    double nearWidthM,
    double farWidthM,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Boolean sightPlane,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Boolean evenContrast)
    implements ViewFromAbove {
  /** Enough for two dashes of a broken line. From one alone, a bend looks like a turned car. */
  private static final double DEPTH_M = 25;

  /** The common view starts just past a car's nose, and ends past the farthest lane slice. */
  private static final double COMMON_NEAR_M = 3.6;

  private static final double COMMON_FAR_M = 36;
  private static final double COMMON_NEAR_WIDTH_M = 7.7;
  private static final double COMMON_FAR_WIDTH_M = 22;

  private static final double FARTHEST_START_M = 20;
  private static final int WIDEST_FRAME_PX = 512;

  /** Samples along each side of a cell, so that a thin line cannot fall between two cells. */
  private static final int SAMPLES = 2;

  /** Checks the numbers. */
  public GroundView {
    requireShape(rows, columns, nearM, farM, nearWidthM, farWidthM);
  }

  static void requireShape(
      int rows, int columns, double nearM, double farM, double nearWidthM, double farWidthM) {
    if (rows < 16 || columns < 16 || rows > 1024 || columns > 1024) {
      throw new BadInputException("the network's input must have 16 to 1024 rows and columns");
    }
    if (!(nearM < farM && nearWidthM > 0 && farWidthM > 0)) {
      throw new BadInputException("near_m must be less than far_m, and both widths above 0");
    }
  }

  /** A view of three planes. */
  public GroundView(
      int rows, int columns, double nearM, double farM, double nearWidthM, double farWidthM) {
    this(rows, columns, nearM, farM, nearWidthM, farWidthM, null, null);
  }

  /** The same patch of ground for every camera, each of which sees its own part of it. */
  public static GroundView common(int rows, int columns) {
    return new GroundView(
        rows,
        columns,
        COMMON_NEAR_M,
        COMMON_FAR_M,
        COMMON_NEAR_WIDTH_M,
        COMMON_FAR_WIDTH_M,
        true,
        true);
  }

  /** The view of three planes that starts at the nearest ground that the camera sees. */
  public static GroundView of(CameraSpec camera, int rows, int columns) {
    double nearestM = CameraGeometry.nearestGroundM(camera);
    if (nearestM - camera.forwardM() > FARTHEST_START_M) {
      throw new BadInputException(
          "the camera sees no road within 20 m; lower its pitch_deg or widen its fov_deg");
    }
    double nearM = Math.max(0, Math.ceil(10 * nearestM)) / 10;
    double farM = nearM + DEPTH_M;
    return new GroundView(rows, columns, nearM, farM, widthAtM(nearM), widthAtM(farM));
  }

  @Override
  public int planes() {
    return Boolean.TRUE.equals(sightPlane) ? 4 : 3;
  }

  /** Room for a lane on either side of the car at a heading error of about a third of a radian. */
  private static double widthAtM(double aheadM) {
    return Math.round(10 * (4.7 + 0.68 * aheadM)) / 10.0;
  }

  /** The camera at the resolution from which views are taken; more would only alias. */
  static CameraSpec atWorkingSize(CameraSpec camera) {
    if (camera.widthPx() <= WIDEST_FRAME_PX) {
      return camera;
    }
    return new CameraSpec(
        WIDEST_FRAME_PX,
        Math.max(8, Math.round((float) camera.heightPx() * WIDEST_FRAME_PX / camera.widthPx())),
        camera.fovDeg(),
        camera.forwardM(),
        camera.rightM(),
        camera.heightM(),
        camera.pitchDeg());
  }

  @Override
  public float[] apply(Frame frame, CameraSpec camera) {
    return apply(frame, camera, Viewpoint.ACTUAL, cells -> {});
  }

  @Override
  public float[] apply(
      Frame frame, CameraSpec camera, Viewpoint viewpoint, Consumer<Frame> retouch) {
    CameraSpec lens = atWorkingSize(camera);
    Homography toPixels = Homography.groundToPixels(lens);
    Homography ownCells = toPixels.after(cellsToGround());
    Homography cells = toPixels.after(viewpoint.toActual()).after(cellsToGround());
    boolean[] seen = new boolean[rows * columns];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        seen[row * columns + column] =
            cells.landsIn(lens, column, row) && ownCells.landsIn(lens, column, row);
      }
    }
    Frame view = Frame.of(columns, rows, warp(frame, lens, cells));
    retouch.accept(view);
    float[] input = LocalContrast.of(view.bgra(), seen, columns, planes());
    if (Boolean.TRUE.equals(evenContrast)) {
      LocalContrast.even(input, seen, columns);
    }
    if (planes() > 3) {
      fillSightPlane(input, seen, camera);
    }
    return input;
  }

  private void fillSightPlane(float[] input, boolean[] seen, CameraSpec camera) {
    double[] toGround = cellsToGround().matrix();

    for (int row = 0; row < rows; row++) {
      double aheadM = (toGround[1] * row + toGround[2]) / (toGround[7] * row + toGround[8]);
      float sight = sight(camera, aheadM);
      for (int cell = row * columns; cell < (row + 1) * columns; cell++) {
        input[3 * seen.length + cell] = seen[cell] ? sight : 0;
      }
    }
  }

  /**
   * The sight plane where the camera sees: the larger the more steeply it looks down on the cell.
   * That tells the network the camera's place, about which an error of pitch pivots.
   */
  static float sight(CameraSpec camera, double aheadM) {
    double beyondM = aheadM - camera.forwardM();
    double heightM = camera.heightM();
    return (float) (0.5 + 2 * heightM / Math.sqrt(beyondM * beyondM + heightM * heightM));
  }

  private byte[] warp(Frame frame, CameraSpec lens, Homography cells) {
    double step = 1.0 / SAMPLES;
    double first = (step - 1) / 2;
    Homography samples = cells.after(Homography.of(step, 0, first, 0, step, first, 0, 0, 1));
    try (OpenCv cv = new OpenCv()) {
      Mat matrix = cv.own(new Mat(3, 3, CvType.CV_64F));
      matrix.put(0, 0, samples.matrix());
      Mat fine = cv.empty();
      Imgproc.warpPerspective(
          cv.resized(cv.of(frame), lens.widthPx(), lens.heightPx()),
          fine,
          matrix,
          new Size(SAMPLES * columns, SAMPLES * rows),
          Imgproc.INTER_LINEAR | Imgproc.WARP_INVERSE_MAP,
          Core.BORDER_REPLICATE);
      return OpenCv.bytes(cv.resized(fine, columns, rows));
    }
  }

  /** Takes cells (column, row) to ground points (ahead, right). */
  Homography cellsToGround() {
    Homography toUnit =
        Homography.of(
            1.0 / columns, 0, 0.5 / columns - 0.5, 0, -1.0 / rows, 1 - 0.5 / rows, 0, 0, 1);
    double taper = nearWidthM / farWidthM;
    return Homography.of(0, farM * taper - nearM, nearM, nearWidthM, 0, 0, 0, taper - 1, 1)
        .after(toUnit);
  }
}
