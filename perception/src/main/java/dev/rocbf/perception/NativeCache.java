package dev.rocbf.perception;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.AtomicFiles;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Keeps native libraries unpacked between runs. Left to themselves, OpenCV and ONNX Runtime inflate
 * 86 MB from their jars on every start.
 */
final class NativeCache {
  private static final int CHUNK_BYTES = 1 << 16;

  private NativeCache() {}

  /**
   * Returns a whole copy in {@code folder} of a file in a jar, making it if need be. Empty if there
   * is no such file or the copy cannot be made; the library then unpacks itself as usual.
   */
  static Optional<Path> copyOf(@Nullable URL resource, Path folder) {
    try {
      if (resource == null || !(resource.openConnection() instanceof JarURLConnection packed)) {
        return Optional.empty();
      }
      JarEntry entry = packed.getJarEntry();
      Path copy = folder.resolve(entry.getName().substring(entry.getName().lastIndexOf('/') + 1));
      if (!Files.isRegularFile(copy) || checksum(copy) != entry.getCrc()) {
        try (InputStream in = packed.getInputStream()) {
          AtomicFiles.write(copy, in::transferTo);
        }
      }
      return Optional.of(copy.toAbsolutePath());
    } catch (IOException | BadInputException unwritable) {
      return Optional.empty();
    }
  }

  private static long checksum(Path file) throws IOException {
    CRC32 crc = new CRC32();
    ByteBuffer chunk = ByteBuffer.allocateDirect(CHUNK_BYTES);
    try (FileChannel channel = FileChannel.open(file)) {
      while (channel.read(chunk.clear()) >= 0) {
        crc.update(chunk.flip());
      }
    }
    return crc.getValue();
  }
}
