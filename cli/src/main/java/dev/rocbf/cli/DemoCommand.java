package dev.rocbf.cli;

import picocli.CommandLine.Command;

@Command(name = "demo")
final class DemoCommand extends BaseCommand {
  @Override
  public Integer call() {
    throw new UnsupportedOperationException("demo");
  }
}
