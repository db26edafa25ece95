package dev.rocbf.agent.report;

import java.util.List;
import org.opencv.core.Mat;
import org.opencv.core.MatOfPoint;
import org.opencv.core.Point;
import org.opencv.core.Rect;
import org.opencv.core.Scalar;
import org.opencv.imgproc.Imgproc;

/** A rectangle of a video frame to draw on. OpenCV's own font needs none from the system. */
final class Panel implements AutoCloseable {
  static final Scalar WHITE = colour(0xffffff);
  static final Scalar INK = colour(0x1d232b);
  static final Scalar BLUE = colour(0x0072b2);
  static final Scalar ORANGE = colour(0xe69f00);
  static final Scalar RED = colour(0xd55e00);

  /** Points are given to OpenCV in sixteenths of a pixel, so that slow motion is smooth. */
  private static final int SHIFT = 4;

  private static final double TEXT_SCALE = 0.45;

  final Mat pixels;

  Panel(Mat frame, Rect area) {
    pixels = frame.submat(area);
  }

  static Scalar colour(int rgb) {
    return new Scalar(rgb & 0xff, rgb >> 8 & 0xff, rgb >> 16, 255);
  }

  /** Writes from a point of the baseline. */
  void text(double xPx, double yPx, Scalar colour, String text) {
    int font = Imgproc.FONT_HERSHEY_SIMPLEX;
    Imgproc.putText(
        pixels, text, new Point(xPx, yPx), font, TEXT_SCALE, colour, 1, Imgproc.LINE_AA);
  }

  /** A line through points, with a gap at any that is not finite. */
  void line(Scalar colour, int widthPx, List<Point> points) {
    for (int first = 0, i = 0; i <= points.size(); i++) {
      if (i == points.size() || !Double.isFinite(points.get(i).x + points.get(i).y)) {
        if (first < i) {
          MatOfPoint part = fine(points.subList(first, i));
          Imgproc.polylines(pixels, List.of(part), false, colour, widthPx, Imgproc.LINE_AA, SHIFT);
          part.release();
        }
        first = i + 1;
      }
    }
  }

  void fill(Scalar colour, List<Point> corners) {
    MatOfPoint polygon = fine(corners);
    Imgproc.fillPoly(pixels, List.of(polygon), colour, Imgproc.LINE_AA, SHIFT);
    polygon.release();
  }

  private static MatOfPoint fine(List<Point> points) {
    return new MatOfPoint(
        points.stream()
            .map(point -> new Point(point.x * (1 << SHIFT), point.y * (1 << SHIFT)))
            .toArray(Point[]::new));
  }

  @Override
  public void close() {
    pixels.release();
  }
}
