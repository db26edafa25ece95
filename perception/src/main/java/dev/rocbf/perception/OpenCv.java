package dev.rocbf.perception;

import dev.rocbf.core.camera.Frame;
import java.util.ArrayList;
import java.util.List;
import org.opencv.core.Core;
import org.opencv.core.CvType;
import org.opencv.core.Mat;
import org.opencv.core.Size;
import org.opencv.imgproc.Imgproc;

/** Native pictures that are freed together, which the garbage collector would do far too late. */
final class OpenCv implements AutoCloseable {
  static {
    Natives.loadOpenCv();
    // The pictures are small, and callers run whole episodes in parallel.
    Core.setNumThreads(0);
  }

  private final List<Mat> owned = new ArrayList<>();

  /** Loads the native library, if that has not happened yet. */
  static void load() {}

  <T extends Mat> T own(T mat) {
    owned.add(mat);
    return mat;
  }

  Mat empty() {
    return own(new Mat());
  }

  Mat of(Frame frame) {
    Mat picture = own(new Mat(frame.heightPx(), frame.widthPx(), CvType.CV_8UC4));
    picture.put(0, 0, frame.bgra());
    return picture;
  }

  Mat resized(Mat picture, int widthPx, int heightPx) {
    if (picture.cols() == widthPx && picture.rows() == heightPx) {
      return picture;
    }
    Mat result = empty();
    int method = picture.cols() > widthPx ? Imgproc.INTER_AREA : Imgproc.INTER_LINEAR;
    Imgproc.resize(picture, result, new Size(widthPx, heightPx), 0, 0, method);
    return result;
  }

  Mat converted(Mat picture, int colourCode) {
    Mat result = empty();
    Imgproc.cvtColor(picture, result, colourCode);
    return result;
  }

  static byte[] bytes(Mat picture) {
    byte[] bytes = new byte[Math.toIntExact(picture.total() * picture.channels())];
    picture.get(0, 0, bytes);
    return bytes;
  }

  static Frame frame(Mat bgra) {
    return Frame.of(bgra.cols(), bgra.rows(), bytes(bgra));
  }

  @Override
  public void close() {
    owned.forEach(Mat::release);
  }
}
