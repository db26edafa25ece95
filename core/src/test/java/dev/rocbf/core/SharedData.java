package dev.rocbf.core;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Path;

/** Finds files for tests: outside data by the property rocbf.data, and the project's own. */
public final class SharedData {
  private SharedData() {}

  /** A file of the outside data; the calling test is skipped where no folder is given. */
  public static Path file(String name) {
    String folder = System.getProperty("rocbf.data", "");
    assumeFalse(folder.isBlank(), "needs -Drocbf.data=FOLDER");
    return Path.of(folder, name).toAbsolutePath();
  }

  /** A file of this repository. */
  public static Path projectFile(String name) {
    return Path.of(System.getProperty("rocbf.home", ".."), name).toAbsolutePath().normalize();
  }
}
