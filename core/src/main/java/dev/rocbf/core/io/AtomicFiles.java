package dev.rocbf.core.io;

import dev.rocbf.core.BadInputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import java.util.stream.Stream;

/** Writes files so that a reader sees the old content or the new, never a part. */
public final class AtomicFiles {
  private AtomicFiles() {}

  /** Produces a file's bytes. */
  public interface Content {
    /** Writes everything to {@code out}. */
    void writeTo(OutputStream out) throws IOException;
  }

  /** Writes text as UTF-8. */
  public static void write(Path file, String text) {
    write(file, text.getBytes(StandardCharsets.UTF_8));
  }

  /** Writes bytes. */
  public static void write(Path file, byte[] bytes) {
    write(file, out -> out.write(bytes));
  }

  /** Writes a stream of any length, making the folders above it. */
  public static void write(Path file, Content content) {
    Path target = file.toAbsolutePath();
    // Not createTempFile, whose files only their owner may read.
    Path partial =
        target.resolveSibling("." + target.getFileName() + "." + UUID.randomUUID() + ".tmp");
    try {
      createParent(target);
      try {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(partial))) {
          content.writeTo(out);
        }
        Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException e) {
      throw BadInputException.io(file, "write", e);
    }
  }

  /** Refuses a path that holds anything, unless {@code force} is set. An empty folder is free. */
  public static void requireFree(Path path, boolean force) {
    if (!force && !isFree(path)) {
      throw BadInputException.in(
          path, "already exists; choose another --out, or replace it with --force");
    }
  }

  /** Whether the path is absent or an empty folder. */
  public static boolean isFree(Path path) {
    if (!Files.isDirectory(path)) {
      return !Files.exists(path);
    }
    try (Stream<Path> entries = Files.list(path)) {
      return entries.findAny().isEmpty();
    } catch (IOException e) {
      throw BadInputException.io(path, "read", e);
    }
  }

  private static void createParent(Path file) throws IOException {
    Path parent = file.getParent();
    if (parent != null && !Files.isDirectory(parent)) {
      Files.createDirectories(parent);
    }
  }
}
