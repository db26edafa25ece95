package dev.rocbf.cli;

import picocli.CommandLine.Command;

@Command(name = "learn")
final class LearnCommand extends BaseCommand {
  @Override
  public Integer call() {
    throw new UnsupportedOperationException("learn");
  }
}
