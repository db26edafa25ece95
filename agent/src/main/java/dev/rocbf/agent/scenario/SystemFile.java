package dev.rocbf.agent.scenario;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.TextFiles;
import dev.rocbf.core.system.ControlSystem;
import dev.rocbf.core.system.internal.SystemJson;
import java.nio.file.Path;

/** The YAML file that describes a {@link ControlSystem}. */
public final class SystemFile {
  private SystemFile() {}

  /** Reads a system, and checks it. */
  public static ControlSystem read(Path file) {
    try {
      return SystemJson.read(ScenarioYaml.parse(TextFiles.read(file, 1), file.toString())).system;
    } catch (IllegalArgumentException e) {
      throw new BadInputException(file + ": " + e.getMessage(), e);
    }
  }
}
