package dev.rocbf.core.barrier;

import dev.rocbf.core.barrier.internal.PerceptronJet;
import dev.rocbf.core.model.Axes;

/**
 * The value and gradient of a {@link Network} at one state, in physical units. It reuses its own
 * arrays, so evaluation allocates nothing and each thread needs its own.
 */
public final class Jet {
  private final PerceptronJet jet;
  private final double[] state = new double[Axes.COUNT];

  /** Prepares to evaluate the network. */
  public Jet(Network network) {
    jet = new PerceptronJet(network.layers());
  }

  /** Moves this jet to a state and returns it. */
  public Jet at(double speedMps, double speedIntegral, double crossTrackM, double headingRad) {
    state[Axes.SPEED] = speedMps;
    state[Axes.SPEED_INTEGRAL] = speedIntegral;
    state[Axes.CROSS_TRACK] = crossTrackM;
    state[Axes.HEADING] = headingRad;
    jet.at(state);
    return this;
  }

  /** Returns h. */
  public double value() {
    return jet.value();
  }

  /**
   * Returns the derivative of h along an axis, given by an index constant of {@link Axes}. The
   * gradient is worked out when it is first asked for.
   */
  public double slope(int axis) {
    return jet.gradient()[axis];
  }
}
