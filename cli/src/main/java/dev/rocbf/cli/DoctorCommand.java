package dev.rocbf.cli;

import picocli.CommandLine.Command;

@Command(name = "doctor")
final class DoctorCommand extends BaseCommand {
  @Override
  public Integer call() {
    throw new UnsupportedOperationException("doctor");
  }
}
