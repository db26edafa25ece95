package dev.rocbf.bridge;

/** The simulator failed or could not be reached. The message gives the cause and what to try. */
public class SimulatorException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** A failure described in full by {@code message}. */
  public SimulatorException(String message) {
    super(message);
  }

  /** A failure with an underlying cause. */
  public SimulatorException(String message, Throwable cause) {
    super(message, cause);
  }

  /** The car cannot stand where an episode was to begin. The bridge is ready for another start. */
  public static final class StartBlocked extends SimulatorException {
    private static final long serialVersionUID = 1;

    /** A start that failed; {@code message} says where, and what is in the way. */
    public StartBlocked(String message) {
      super(message);
    }
  }

  /** This program gave the simulator up, as on Ctrl-C, so there is no point in trying again. */
  public static final class Stopped extends SimulatorException {
    private static final long serialVersionUID = 1;

    /** An exchange that was cut short; {@code message} says which. */
    public Stopped(String message, Throwable cause) {
      super(message, cause);
    }
  }
}
