package dev.rocbf.cli;

import picocli.CommandLine.Command;

@Command(name = "evaluate")
final class EvaluateCommand extends BaseCommand {
  @Override
  public Integer call() {
    throw new UnsupportedOperationException("evaluate");
  }
}
