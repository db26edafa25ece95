package dev.rocbf.cli;

import picocli.CommandLine.Command;

@Command(name = "replay")
final class ReplayCommand extends BaseCommand {
  @Override
  public Integer call() {
    throw new UnsupportedOperationException("replay");
  }
}
