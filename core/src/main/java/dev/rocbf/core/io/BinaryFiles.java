package dev.rocbf.core.io;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;

/** Tells a file that is not text from its first bytes, so that none of it is ever shown. */
final class BinaryFiles {
  static final int HEAD_BYTES = 4096;

  /** By the hexadecimal start of the file. */
  private static final Map<String, String> KINDS =
      Map.of(
          "1f8b", "compressed with gzip; unpack it first",
          "fd377a58", "compressed with xz; unpack it first",
          "28b52ffd", "compressed with zstd; unpack it first",
          "934e554d5059", "a NumPy array, not text",
          "89504e47", "a PNG picture, not text",
          "ffd8ff", "a JPEG picture, not text",
          "255044462d", "a PDF document, not text",
          "89484446", "an HDF5 file, not text",
          "5041523115", "a Parquet table, not text");

  private BinaryFiles() {}

  /**
   * What the file is, if it is not text.
   *
   * @param table whether a table was wanted, which decides the advice
   */
  static Optional<String> describe(byte[] head, Charset charset, boolean table) {
    String start = HexFormat.of().formatHex(head, 0, Math.min(8, head.length));
    if (start.startsWith("504b0304") || start.startsWith("d0cf11e0")) {
      return Optional.of(
          table
              ? "a zip archive or a workbook, not text; unpack it, or save the sheet as CSV"
              : "a zip archive or an office document, not text");
    }
    if (new String(head, StandardCharsets.ISO_8859_1).startsWith("CARLA_RECORDER", 4)) {
      return Optional.of("a CARLA recorder file, not text; only 'rocbf identify' reads those");
    }
    return KINDS.entrySet().stream()
        .filter(kind -> start.startsWith(kind.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .or(() -> Optional.of("a binary file, not text").filter(any -> !isText(head, charset)));
  }

  private static boolean isText(byte[] head, Charset charset) {
    String text = new String(head, charset);
    long controls = text.chars().filter(c -> c < ' ' && !Character.isWhitespace(c)).count();
    // Read as UTF-16, any bytes give letters; our formats' numbers and markup are ASCII.
    boolean garbled =
        !charset.equals(StandardCharsets.UTF_8)
            && 4 * text.chars().filter(c -> c < 0x80).count() < text.length();
    return !garbled && controls <= 1 + text.length() / 100;
  }
}
