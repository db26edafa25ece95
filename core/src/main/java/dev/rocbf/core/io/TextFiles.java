package dev.rocbf.core.io;

import dev.rocbf.core.BadInputException;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Opens text in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. */
public final class TextFiles {
  private static final int BYTE_ORDER_MARK = 0xFEFF;

  private TextFiles() {}

  /** The whole text of a file of at most {@code maxMegabytes}. */
  public static String read(Path file, int maxMegabytes) {
    long limit = maxMegabytes * 1_000_000L;
    try (Reader reader = open(file, false)) {
      boolean tooLarge = Files.size(file) > limit;
      StringBuilder text = new StringBuilder();
      char[] buffer = new char[1 << 16];
      // A pipe has no size, so the text is measured as well.
      for (int count; !tooLarge && (count = reader.read(buffer)) >= 0; ) {
        tooLarge = text.append(buffer, 0, count).length() > limit;
      }
      if (tooLarge) {
        throw BadInputException.in(file, "is larger than the limit of " + maxMegabytes + " MB");
      }
      return text.toString();
    } catch (IOException e) {
      throw BadInputException.io(file, "read", e);
    } catch (OutOfMemoryError e) {
      throw BadInputException.outOfMemory(file.toString(), e);
    }
  }

  /**
   * A reader placed after any byte-order mark. Bytes of a legacy code page become U+FFFD, which
   * spoils no number and no key, since those are ASCII.
   *
   * @param table whether a table is wanted, which decides the advice for a file that is not text
   */
  static BufferedReader open(Path file, boolean table) throws IOException {
    if (Files.isDirectory(file)) {
      throw BadInputException.in(file, "is a folder; a file is needed here");
    }
    InputStream in = Files.newInputStream(file);
    try {
      byte[] head = in.readNBytes(BinaryFiles.HEAD_BYTES);
      Optional<String> binary = BinaryFiles.describe(head, charsetOf(head), table);
      if (binary.isPresent()) {
        throw BadInputException.in(file, "is " + binary.get());
      }
      BufferedReader reader =
          new BufferedReader(
              new InputStreamReader(
                  new SequenceInputStream(new ByteArrayInputStream(head), in), charsetOf(head)),
              1 << 16);
      reader.mark(1);
      if (reader.read() != BYTE_ORDER_MARK) {
        reader.reset();
      }
      return reader;
    } catch (IOException | BadInputException e) {
      in.close();
      throw e;
    }
  }

  private static Charset charsetOf(byte[] head) {
    if (head.length < 4) {
      return StandardCharsets.UTF_8;
    }
    if (head[2] == 0 && head[3] == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (head[0] == 0 && head[1] == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (head[0] == (byte) 0xFF || head[1] == 0) {
      return StandardCharsets.UTF_16LE;
    }
    return head[0] == (byte) 0xFE || head[0] == 0
        ? StandardCharsets.UTF_16BE
        : StandardCharsets.UTF_8;
  }
}
