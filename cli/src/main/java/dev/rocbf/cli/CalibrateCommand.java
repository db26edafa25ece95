package dev.rocbf.cli;

import picocli.CommandLine.Command;

@Command(name = "calibrate")
final class CalibrateCommand extends BaseCommand {
  @Override
  public Integer call() {
    throw new UnsupportedOperationException("calibrate");
  }
}
