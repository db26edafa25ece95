package dev.rocbf.core;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A mistake in what the user gave. The message names the file, the place and the cause. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** A mistake described in full by {@code message}. */
  public BadInputException(String message) {
    super(message);
  }

  /** A mistake that a library noticed first. */
  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** A mistake in a file as a whole. */
  public static BadInputException in(Path file, String problem) {
    return new BadInputException(file + ": " + problem);
  }

  /** A mistake at one place in a file, such as a line or a key. */
  public static BadInputException in(Path file, String place, String problem) {
    return in(file, place + ": " + problem);
  }

  /** Input that needs more memory than Java was given; {@code source} names it. */
  public static BadInputException outOfMemory(String source, OutOfMemoryError cause) {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    return new BadInputException(
        source
            + ": out of memory, with about "
            + megabytes
            + " MB for Java; give it more, as with ROCBF_JAVA_OPTS=-Xmx"
            + Math.max(2, (megabytes + 511) / 512)
            + "g",
        cause);
  }

  /** A file that could not be read or written; {@code action} is the verb. */
  public static BadInputException io(Path file, String action, IOException cause) {
    String reason;
    if (cause instanceof NoSuchFileException) {
      reason = "no such file";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (cause instanceof FileAlreadyExistsException) {
      reason = cause.getMessage() + " is in the way";
    } else {
      reason = String.valueOf(cause.getMessage());
    }
    return new BadInputException(file + ": cannot " + action + ": " + reason, cause);
  }
}
