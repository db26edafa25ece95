package dev.rocbf.bridge.protocol;

import dev.rocbf.core.camera.Frame;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A camera's message.
 *
 * @param picture null for an image of no pixels, by which the stand-in announces a scripted outage
 *     so that its client need not sit out a deadline
 */
public record CameraImage(SensorHeader header, float fovDeg, @Nullable Frame picture) {
  private static final int IMAGE_HEADER_BYTES = 12;

  /** Decodes a stream message, given without its size. The pixels are copied out of it. */
  public static CameraImage decode(ByteBuffer in) {
    SensorHeader header = SensorHeader.read(in);
    if (in.remaining() < IMAGE_HEADER_BYTES) {
      throw new ProtocolException("an image with no header");
    }
    int width = in.getInt();
    int height = in.getInt();
    float fovDeg = in.getFloat();
    if (width < 0
        || height < 0
        || in.remaining() % 4 != 0
        || (long) width * height != in.remaining() / 4) {
      throw new ProtocolException(
          "an image that claims "
              + width
              + " x "
              + height
              + " pixels in "
              + in.remaining()
              + " bytes");
    }
    byte[] bgra = new byte[in.remaining()];
    in.get(bgra);
    return new CameraImage(header, fovDeg, bgra.length == 0 ? null : Frame.of(width, height, bgra));
  }

  /** Returns the stream message, size first. */
  public byte[] encode() {
    byte[] bgra = picture == null ? new byte[0] : picture.bgra();
    return header
        .startMessage(IMAGE_HEADER_BYTES + bgra.length)
        .putInt(picture == null ? 0 : picture.widthPx())
        .putInt(picture == null ? 0 : picture.heightPx())
        .putFloat(fovDeg)
        .put(bgra)
        .array();
  }
}
