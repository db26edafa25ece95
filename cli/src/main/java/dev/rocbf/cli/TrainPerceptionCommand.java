package dev.rocbf.cli;

import picocli.CommandLine.Command;

@Command(name = "perception")
final class TrainPerceptionCommand extends BaseCommand {
  @Override
  public Integer call() {
    throw new UnsupportedOperationException("perception");
  }
}
