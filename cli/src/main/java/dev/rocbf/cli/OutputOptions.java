package dev.rocbf.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The folder that a command fills. */
final class OutputOptions {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write.")
  Path folder;

  @Option(names = "--force", description = "Replace an earlier run in that folder.")
  boolean force;
}
