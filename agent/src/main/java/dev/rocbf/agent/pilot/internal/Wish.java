package dev.rocbf.agent.pilot.internal;

/** What the nominal controller wants on one step. */
public sealed interface Wish {
  /** The wanted tangent of the steering angle; NaN if there is none. */
  double steerTan();

  /** Steering, at the agent's own speed. */
  record Steering(double steerTan) implements Wish {}

  /** Steering and a speed, which is granted up to the cruising speed. */
  record Speed(double steerTan, double speedMps) implements Wish {}

  /** Steering and pedals from 0 to 1, which pass up to the speed that the barrier covers. */
  record Pedals(double steerTan, double throttle, double brake) implements Wish {}

  /**
   * The controller has failed, so the car stops in its lane.
   *
   * @param cause such as "the controller exited with code 1"
   */
  record Failure(String cause) implements Wish {
    @Override
    public double steerTan() {
      return Double.NaN;
    }
  }
}
