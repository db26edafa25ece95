package dev.rocbf.training.barrier;

/** The amounts by which a batch of constraints is missed, and their gradient by the weights. */
interface Misses<C> {
  /** Starts a batch. */
  void clear();

  /** Adds a constraint to the batch, unless that is full. */
  boolean offer(C constraint);

  /** Runs the network on the batch. Then {@link #miss} takes each of its constraints in turn. */
  void evaluate();

  /**
   * Returns the miss, or 0. Has {@link #accumulate} take the gradient of {@code weight dual miss}.
   */
  double miss(C constraint, double weight, double dual);

  /** Adds the batch's gradient to the network's. */
  void accumulate();
}
