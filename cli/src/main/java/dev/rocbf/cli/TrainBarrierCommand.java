package dev.rocbf.cli;

import picocli.CommandLine.Command;

@Command(name = "barrier")
final class TrainBarrierCommand extends BaseCommand {
  @Override
  public Integer call() {
    throw new UnsupportedOperationException("barrier");
  }
}
