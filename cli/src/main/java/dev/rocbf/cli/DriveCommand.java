package dev.rocbf.cli;

import picocli.CommandLine.Command;

@Command(name = "drive")
final class DriveCommand extends BaseCommand {
  @Override
  public Integer call() {
    throw new UnsupportedOperationException("drive");
  }
}
