package dev.rocbf.simulator.scene;

/**
 * A pinhole camera placed in the world. A point that is {@code depth} ahead, {@code right} to the
 * right and {@code up} above the camera appears at column {@code width / 2 + focal * right / depth}
 * and row {@code height / 2 - focal * up / depth}, where pixel (0, 0) covers [0, 1) by [0, 1).
 */
final class View {
  final int width;
  final int height;
  final double focalPx;
  final Vec3 eye;
  final Vec3 forward;
  final Vec3 right;
  final Vec3 up;
  final double tanHalfWidth;
  final double tanHalfHeight;

  View(int width, int height, double horizontalFovRad, CameraPose pose) {
    this.width = width;
    this.height = height;
    tanHalfWidth = StrictMath.tan(horizontalFovRad / 2);
    tanHalfHeight = tanHalfWidth * height / width;
    focalPx = width / 2.0 / tanHalfWidth;
    eye = new Vec3(pose.xM(), pose.yM(), pose.zM());
    double cy = StrictMath.cos(pose.yawRad());
    double sy = StrictMath.sin(pose.yawRad());
    double cp = StrictMath.cos(pose.pitchRad());
    double sp = StrictMath.sin(pose.pitchRad());
    double cr = StrictMath.cos(pose.rollRad());
    double sr = StrictMath.sin(pose.rollRad());
    forward = new Vec3(cp * cy, cp * sy, sp);
    right = new Vec3(cy * sp * sr - sy * cr, sy * sp * sr + cy * cr, -cp * sr);
    up = new Vec3(-cy * sp * cr - sy * sr, -sy * sp * cr + cy * sr, cp * cr);
  }

  /** Whether any part of a sphere may be in the picture. */
  boolean sees(Vec3 centre, double radiusM) {
    Vec3 offset = centre.minus(eye);
    double depth = offset.dot(forward);
    return depth > -radiusM
        && inside(offset.dot(right), depth, tanHalfWidth, radiusM)
        && inside(offset.dot(up), depth, tanHalfHeight, radiusM);
  }

  private static boolean inside(double across, double depth, double tanHalf, double radiusM) {
    return Math.abs(across) - depth * tanHalf < radiusM * Math.sqrt(1 + tanHalf * tanHalf);
  }

  /** The row in which the horizon crosses the middle of the picture. */
  double horizonRow() {
    return height / 2.0 + focalPx * forward.z() / up.z();
  }

  /** The ray through a point of the picture, scaled to a depth of one metre. */
  Vec3 ray(double column, double row) {
    return forward
        .plus(right, (column - width / 2.0) / focalPx)
        .plus(up, (height / 2.0 - row) / focalPx);
  }
}
