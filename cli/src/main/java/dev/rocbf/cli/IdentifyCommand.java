package dev.rocbf.cli;

import picocli.CommandLine.Command;

@Command(name = "identify")
final class IdentifyCommand extends BaseCommand {
  @Override
  public Integer call() {
    throw new UnsupportedOperationException("identify");
  }
}
