package dev.rocbf.perception;

import dev.rocbf.core.BadInputException;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/**
 * Checks a picture before OpenCV sees it. OpenCV would allocate whatever size the header claims,
 * and would decode a JPEG that is cut short into a picture whose lower part, the road, is grey.
 */
final class PictureHeader {
  private static final long PNG_SIGNATURE = 0x89504E470D0A1A0AL;
  private static final short JPEG_START = (short) 0xFFD8;
  private static final short JPEG_END = (short) 0xFFD9;
  private static final int JPEG_SCAN = 0xDA;
  private static final int PNG_END = 0x49454E44;
  private static final long MAX_PIXELS = 120_000_000;

  private PictureHeader() {}

  static void check(Path file, byte[] bytes) {
    ByteBuffer data = ByteBuffer.wrap(bytes);
    long pixels;
    try {
      if (bytes.length >= Long.BYTES && data.getLong(0) == PNG_SIGNATURE) {
        pixels = pngPixels(data);
      } else if (bytes.length >= Short.BYTES && data.getShort(0) == JPEG_START) {
        pixels = jpegPixels(data);
      } else {
        throw BadInputException.in(file, "is neither a PNG nor a JPEG picture");
      }
    } catch (IndexOutOfBoundsException e) {
      throw new BadInputException(file + ": the picture is cut short", e);
    }
    if (pixels < 0 || pixels > MAX_PIXELS) {
      throw BadInputException.in(file, "has more than 120 million pixels; scale it down");
    }
  }

  private static long pngPixels(ByteBuffer data) {
    long chunk = Long.BYTES;
    while (data.getInt((int) Math.min(chunk + 4, data.limit())) != PNG_END) {
      chunk += 12 + Integer.toUnsignedLong(data.getInt((int) chunk));
    }
    return Integer.toUnsignedLong(data.getInt(16)) * Integer.toUnsignedLong(data.getInt(20));
  }

  private static long jpegPixels(ByteBuffer data) {
    long pixels = 0;
    int at = Short.BYTES;
    for (int marker = unsigned(data, at + 1);
        marker != JPEG_SCAN;
        marker = unsigned(data, at + 1)) {
      if (unsigned(data, at) != 0xFF || marker == 0xFF) {
        at++; // padding between segments
        continue;
      }
      boolean startsFrame =
          marker >> 4 == 0xC && marker != 0xC4 && marker != 0xC8 && marker != 0xCC;
      if (startsFrame) {
        pixels = (long) data.getChar(at + 5) * data.getChar(at + 7);
      }
      at += Short.BYTES + data.getChar(at + 2);
    }
    while (data.getShort(at) != JPEG_END) {
      at++;
    }
    return pixels;
  }

  private static int unsigned(ByteBuffer data, int at) {
    return Byte.toUnsignedInt(data.get(at));
  }
}
