package dev.rocbf.bridge.protocol;

/** The peer sent something that does not fit CARLA's protocol. */
public final class ProtocolException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception from a description of what was received. */
  public ProtocolException(String message) {
    super(message);
  }
}
