package dev.rocbf.cli;

import picocli.CommandLine.Command;

@Command(name = "collect")
final class CollectCommand extends BaseCommand {
  @Override
  public Integer call() {
    throw new UnsupportedOperationException("collect");
  }
}
