package dev.rocbf.perception;

import dev.rocbf.core.camera.CameraSpec;

/** A projective map of the plane, as a row-major 3 x 3 matrix. */
record Homography(double[] matrix) {
  static Homography of(double... matrix) {
    return new Homography(matrix);
  }

  /** Takes ground points, ahead and right of the rear axle, to pixels (column, row). */
  static Homography groundToPixels(CameraSpec camera) {
    double cos = Math.cos(Math.toRadians(camera.pitchDeg()));
    double sin = Math.sin(Math.toRadians(camera.pitchDeg()));
    double ahead = camera.forwardM();
    double up = camera.heightM();
    Homography rightDownDepth =
        of(0, 1, -camera.rightM(), sin, 0, up * cos - ahead * sin, cos, 0, -ahead * cos - up * sin);
    double focal = camera.focalLengthPx();
    double centreColumn = (camera.widthPx() - 1) / 2.0;
    double centreRow = (camera.heightPx() - 1) / 2.0;
    return of(focal, 0, centreColumn, 0, focal, centreRow, 0, 0, 1).after(rightDownDepth);
  }

  /** The map that applies {@code first} and then this one. */
  Homography after(Homography first) {
    double[] product = new double[9];
    for (int i = 0; i < 9; i++) {
      for (int k = 0; k < 3; k++) {
        product[i] += matrix[i / 3 * 3 + k] * first.matrix[k * 3 + i % 3];
      }
    }
    return new Homography(product);
  }

  /** Whether the point lands inside the camera's picture, and not behind the camera. */
  boolean landsIn(CameraSpec camera, double x, double y) {
    double depth = matrix[6] * x + matrix[7] * y + matrix[8];
    double column = matrix[0] * x + matrix[1] * y + matrix[2] + depth / 2;
    double row = matrix[3] * x + matrix[4] * y + matrix[5] + depth / 2;
    return column > 0
        && row > 0
        && column < camera.widthPx() * depth
        && row < camera.heightPx() * depth;
  }
}
