package dev.rocbf.cli;

import picocli.CommandLine.Command;

@Command(name = "verify")
final class VerifyCommand extends BaseCommand {
  @Override
  public Integer call() {
    throw new UnsupportedOperationException("verify");
  }
}
