package dev.rocbf.training.barrier;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Constraints of one kind, each with its own dual variable, which starts at 1. */
final class Family<C> {
  private final double weight;
  private final double insistence;
  private final List<C> constraints = new ArrayList<>();
  private double[] duals = new double[0];

  /**
   * Makes an empty family.
   *
   * @param weight how much it counts in a balanced objective
   * @param insistence a factor on the dual step, for constraints that must not stay unmet
   */
  Family(double weight, double insistence) {
    this.insistence = insistence;
    this.weight = weight;
  }

  Family<C> add(Stream<? extends C> more) {
    more.forEachOrdered(constraints::add);
    int before = duals.length;
    duals = Arrays.copyOf(duals, constraints.size());
    Arrays.fill(duals, before, duals.length, 1);
    return this;
  }

  int size() {
    return constraints.size();
  }

  /**
   * Adds a batch's part of the Lagrangian's gradient, takes an ascent step on the batch's dual
   * variables, and returns the family's estimated part of the Lagrangian.
   */
  double visit(Misses<C> hinge, BarrierOptions.Solver solver, SplittableRandom random) {
    boolean all = solver.batch() == 0 || solver.batch() >= size();
    int count = all ? size() : solver.batch();
    double share = (solver.balanced() ? weight : size()) / count;
    int[] drawn = new int[count];
    for (int i = 0; i < count; i++) {
      drawn[i] = all ? i : random.nextInt(size());
    }
    // Fetched in a loop of their own, where the cache misses overlap.
    List<C> batch = new ArrayList<>(count);
    for (int index : drawn) {
      batch.add(constraints.get(index));
    }
    double loss = 0;
    for (int next = 0, end = 0; end < count; ) {
      hinge.clear();
      while (end < count && hinge.offer(batch.get(end))) {
        end++;
      }
      hinge.evaluate();
      for (; next < end; next++) {
        int index = drawn[next];
        double miss = hinge.miss(batch.get(next), share, duals[index]);
        loss += share * duals[index] * miss;
        duals[index] += insistence * solver.dualStep() * miss;
      }
      hinge.accumulate();
    }
    return loss;
  }
}
