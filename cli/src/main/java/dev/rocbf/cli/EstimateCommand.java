package dev.rocbf.cli;

import picocli.CommandLine.Command;

@Command(name = "estimate")
final class EstimateCommand extends BaseCommand {
  @Override
  public Integer call() {
    throw new UnsupportedOperationException("estimate");
  }
}
