package dev.rocbf.simulator.server;

/** A call that was understood and cannot be done. The message goes to the client. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  Refusal(String message) {
    super(message);
  }
}
