package dev.rocbf.cli;

import picocli.CommandLine.Command;

@Command(name = "experiments")
final class ExperimentsCommand extends BaseCommand {
  @Override
  public Integer call() {
    throw new UnsupportedOperationException("experiments");
  }
}
