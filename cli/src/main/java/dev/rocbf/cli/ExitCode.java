package dev.rocbf.cli;

/** The exit codes of every command. */
final class ExitCode {
  static final int DONE = 0;

  /** An expectation, a proof or a comparison failed. */
  static final int FAILED = 1;

  static final int BAD_INPUT = 2;
  static final int SIMULATOR = 3;

  /** A bug in rocbf, which must not read as a verdict on the user's run. */
  static final int INTERNAL = 70;

  private ExitCode() {}
}
