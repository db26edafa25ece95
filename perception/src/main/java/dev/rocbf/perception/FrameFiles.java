package dev.rocbf.perception;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.io.AtomicFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.opencv.core.CvException;
import org.opencv.core.Mat;
import org.opencv.core.MatOfByte;
import org.opencv.core.MatOfInt;
import org.opencv.imgcodecs.Imgcodecs;
import org.opencv.imgproc.Imgproc;

/** Frames as PNG and JPEG. Java does the file access, so any path works on every platform. */
public final class FrameFiles {
  private static final int JPEG_QUALITY = 90;
  private static final long MAX_FILE_BYTES = 512L << 20;

  private FrameFiles() {}

  /** Whether the name ends as a PNG's or a JPEG's does. */
  static boolean isPicture(Path file) {
    return lowerCaseName(file).endsWith(".png") || isJpeg(file);
  }

  /**
   * Reads a PNG or JPEG of any colour type and depth, whatever its name. Alpha is ignored, and a
   * JPEG's orientation tag is obeyed.
   */
  public static Frame read(Path file) {
    byte[] bytes;
    try {
      if (Files.size(file) > MAX_FILE_BYTES) {
        throw BadInputException.in(file, "is larger than 512 MB");
      }
      bytes = Files.readAllBytes(file);
    } catch (IOException e) {
      throw BadInputException.io(file, "read", e);
    }
    PictureHeader.check(file, bytes);
    try (OpenCv cv = new OpenCv()) {
      Mat colour = cv.own(Imgcodecs.imdecode(cv.own(new MatOfByte(bytes)), Imgcodecs.IMREAD_COLOR));
      if (colour.empty()) {
        throw BadInputException.in(file, "the picture is damaged");
      }
      return OpenCv.frame(cv.converted(colour, Imgproc.COLOR_BGR2BGRA));
    } catch (CvException e) {
      throw new BadInputException(file + ": the picture is damaged", e);
    }
  }

  /** Writes atomically: a JPEG if the name ends in .jpg or .jpeg, and otherwise a lossless PNG. */
  public static void write(Path file, Frame frame) {
    AtomicFiles.write(file, isJpeg(file) ? jpeg(frame, JPEG_QUALITY) : png(frame));
  }

  /** The frame as a PNG, without alpha. */
  public static byte[] png(Frame frame) {
    return encode(frame, ".png");
  }

  /** The frame as a JPEG with a quality of 1 to 100. */
  public static byte[] jpeg(Frame frame, int quality) {
    return encode(frame, ".jpg", Imgcodecs.IMWRITE_JPEG_QUALITY, quality);
  }

  /** The frame at another size; the frame itself if it has that size already. */
  public static Frame resize(Frame frame, int widthPx, int heightPx) {
    if (frame.widthPx() == widthPx && frame.heightPx() == heightPx) {
      return frame;
    }
    try (OpenCv cv = new OpenCv()) {
      return OpenCv.frame(cv.resized(cv.of(frame), widthPx, heightPx));
    }
  }

  private static byte[] encode(Frame frame, String extension, int... options) {
    try (OpenCv cv = new OpenCv()) {
      MatOfByte encoded = cv.own(new MatOfByte());
      Mat colour = cv.converted(cv.of(frame), Imgproc.COLOR_BGRA2BGR);
      if (!Imgcodecs.imencode(extension, colour, encoded, cv.own(new MatOfInt(options)))) {
        throw new IllegalStateException("OpenCV could not encode a " + extension + " picture");
      }
      return encoded.toArray();
    }
  }

  private static boolean isJpeg(Path file) {
    String name = lowerCaseName(file);
    return name.endsWith(".jpg") || name.endsWith(".jpeg");
  }

  private static String lowerCaseName(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
  }
}
