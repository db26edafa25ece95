package dev.rocbf.simulator.scene;

/**
 * Turns a convex quadrilateral of the world into one span on each line of samples that it crosses.
 * Nearness is linear in the picture, so interpolating it is exact for a flat face.
 */
final class ScanConverter {
  private final View view;
  private final int lines;

  private final double[] depth = new double[4];
  private final double[] right = new double[4];
  private final double[] up = new double[4];

  // Cutting a twisted quadrilateral at the near plane leaves at most six corners.
  private final double[] cornerColumn = new double[6];
  private final double[] cornerLine = new double[6];
  private final double[] cornerNearness = new double[6];
  private int corners;

  final float[] leftColumn;
  final float[] rightColumn;
  final float[] leftNearness;
  final float[] rightNearness;
  int firstLine;
  int endLine;

  /** Whether the camera is on the side that the normal (c - a) x (d - b) points to. */
  boolean front;

  ScanConverter(View view) {
    this.view = view;
    lines = view.height * Canvas.LINES_PER_PIXEL;
    leftColumn = new float[lines];
    rightColumn = new float[lines];
    leftNearness = new float[lines];
    rightNearness = new float[lines];
  }

  /** Finds the spans of the four corners that start at {@code at}; false if there are none. */
  boolean scan(double[] world, int at) {
    if (!toCamera(world, at)) {
      return false;
    }
    clipAndProject();
    double top = Double.MAX_VALUE;
    double bottom = -Double.MAX_VALUE;
    double area = 0;
    for (int i = 0, before = corners - 1; i < corners; before = i++) {
      top = cornerLine[i] < top ? cornerLine[i] : top;
      bottom = cornerLine[i] > bottom ? cornerLine[i] : bottom;
      area += (cornerColumn[before] + cornerColumn[i]) * (cornerLine[i] - cornerLine[before]);
    }
    firstLine = lineAtOrBelow(top);
    endLine = lineAtOrBelow(bottom);
    if (firstLine >= endLine) {
      return false;
    }
    front = area > 0;
    for (int i = 0, before = corners - 1; i < corners; before = i++) {
      boolean falls = cornerLine[i] > cornerLine[before];
      boolean onRight = falls == front;
      walk(
          falls ? before : i,
          falls ? i : before,
          onRight ? rightColumn : leftColumn,
          onRight ? rightNearness : leftNearness);
    }
    return true;
  }

  /** False if all the corners are beyond one side of the picture, or behind the near plane. */
  private boolean toCamera(double[] world, int at) {
    int sharedOutside = -1;
    for (int i = 0; i < 4; i++) {
      double x = world[at + 3 * i] - view.eye.x();
      double y = world[at + 3 * i + 1] - view.eye.y();
      double z = world[at + 3 * i + 2] - view.eye.z();
      depth[i] = x * view.forward.x() + y * view.forward.y() + z * view.forward.z();
      right[i] = x * view.right.x() + y * view.right.y() + z * view.right.z();
      up[i] = x * view.up.x() + y * view.up.y() + z * view.up.z();
      double halfWidth = depth[i] * view.tanHalfWidth;
      double halfHeight = depth[i] * view.tanHalfHeight;
      sharedOutside &=
          (depth[i] < DepthSample.NEAR_PLANE_M ? 1 : 0)
              | (right[i] > halfWidth ? 2 : 0)
              | (right[i] < -halfWidth ? 4 : 0)
              | (up[i] > halfHeight ? 8 : 0)
              | (up[i] < -halfHeight ? 16 : 0);
    }
    return sharedOutside == 0;
  }

  private void clipAndProject() {
    corners = 0;
    for (int i = 0, before = 3; i < 4; before = i++) {
      boolean visible = depth[i] >= DepthSample.NEAR_PLANE_M;
      if (visible != (depth[before] >= DepthSample.NEAR_PLANE_M)) {
        double share = (DepthSample.NEAR_PLANE_M - depth[before]) / (depth[i] - depth[before]);
        project(
            DepthSample.NEAR_PLANE_M,
            right[before] + share * (right[i] - right[before]),
            up[before] + share * (up[i] - up[before]));
      }
      if (visible) {
        project(depth[i], right[i], up[i]);
      }
    }
  }

  private void project(double depthM, double rightM, double upM) {
    double reciprocal = 1 / depthM;
    cornerColumn[corners] = view.width / 2.0 + view.focalPx * rightM * reciprocal;
    cornerLine[corners] =
        (view.height / 2.0 - view.focalPx * upM * reciprocal) * Canvas.LINES_PER_PIXEL;
    cornerNearness[corners] = DepthSample.NEARNESS * reciprocal;
    corners++;
  }

  /** Always from the upper end, so that two faces which share an edge leave no gap. */
  private void walk(int upper, int lower, float[] columns, float[] nearnesses) {
    int first = lineAtOrBelow(cornerLine[upper]);
    int end = lineAtOrBelow(cornerLine[lower]);
    if (first >= end) {
      return;
    }
    double perLine = 1 / (cornerLine[lower] - cornerLine[upper]);
    double columnStep = (cornerColumn[lower] - cornerColumn[upper]) * perLine;
    double nearnessStep = (cornerNearness[lower] - cornerNearness[upper]) * perLine;
    double lead = first + 0.5 - cornerLine[upper];
    double column = cornerColumn[upper] + lead * columnStep;
    double nearness = cornerNearness[upper] + lead * nearnessStep;
    for (int line = first; line < end; line++) {
      columns[line] = (float) column;
      nearnesses[line] = (float) nearness;
      column += columnStep;
      nearness += nearnessStep;
    }
  }

  private int lineAtOrBelow(double line) {
    return lines - Math.max(0, Math.min(lines, (int) (lines + 0.5 - line)));
  }
}
