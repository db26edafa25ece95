package dev.rocbf.core.camera;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One camera picture: four bytes a pixel in the order blue, green, red, alpha, top row first. */
public final class Frame {
  private final int widthPx;
  private final int heightPx;
  private final Supplier<byte[]> source;
  private byte @Nullable [] bgra;

  private Frame(int widthPx, int heightPx, Supplier<byte[]> source) {
    this.widthPx = widthPx;
    this.heightPx = heightPx;
    this.source = source;
  }

  /** A frame that takes ownership of {@code bgra}. */
  public static Frame of(int widthPx, int heightPx, byte[] bgra) {
    Frame frame = new Frame(widthPx, heightPx, () -> bgra);
    frame.bgra = frame.checked(bgra);
    return frame;
  }

  /** A frame whose pixels are made on first use, so that one nobody looks at costs nothing. */
  public static Frame deferred(int widthPx, int heightPx, Supplier<byte[]> pixels) {
    return new Frame(widthPx, heightPx, pixels);
  }

  /** Pixels in a row. */
  public int widthPx() {
    return widthPx;
  }

  /** The number of rows. */
  public int heightPx() {
    return heightPx;
  }

  /** The pixels themselves, not a copy: do not change them. */
  public synchronized byte[] bgra() {
    if (bgra == null) {
      bgra = checked(source.get());
    }
    return bgra;
  }

  private byte[] checked(byte[] pixels) {
    if (pixels.length != 4L * widthPx * heightPx) {
      throw new IllegalArgumentException(
          pixels.length + " bytes are not a frame of " + widthPx + " x " + heightPx);
    }
    return pixels;
  }
}
