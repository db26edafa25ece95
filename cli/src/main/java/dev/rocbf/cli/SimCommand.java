package dev.rocbf.cli;

import picocli.CommandLine.Command;

@Command(name = "sim")
final class SimCommand extends BaseCommand {
  @Override
  public Integer call() {
    throw new UnsupportedOperationException("sim");
  }
}
