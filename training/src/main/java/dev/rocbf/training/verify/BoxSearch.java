package dev.rocbf.training.verify;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Branch and bound for a claim about each state by itself. It goes breadth first, so that a plain
 * counterexample turns up before the budget is spent on a borderline place.
 *
 * @param holdsOver true only if the claim is certain over the whole box
 * @param counterexampleIn a state of the box at which the claim is false, if one is at hand
 */
record BoxSearch(
    Claim claim, Predicate<Box> holdsOver, Function<Box, Optional<Witness>> counterexampleIn) {
  /** A side with a smaller radius is not cut again. */
  static final double LEAST_RADIUS = 1e-7;

  /** After a counterexample, the search goes on for this many boxes to gather more. */
  static final long BOXES_AFTER_COUNTEREXAMPLE = 5_000;

  Finding run(List<Box> domain, double[] sensitivity, long maxBoxes) {
    Deque<Box> queue = new ArrayDeque<>(domain);
    List<Witness> counterexamples = new ArrayList<>();
    List<Box> open = new ArrayList<>();
    long boxes = 0;
    long budget = maxBoxes;
    while (!queue.isEmpty() && boxes < budget && counterexamples.size() < Finding.MAX_WITNESSES) {
      Box box = queue.remove();
      boxes++;
      if (holdsOver.test(box)) {
        continue;
      }
      Optional<Witness> counterexample = counterexampleIn.apply(box);
      int axis = box.widestAxis(sensitivity);
      if (counterexample.isPresent()) {
        counterexamples.add(counterexample.get());
        budget = Math.min(budget, boxes + BOXES_AFTER_COUNTEREXAMPLE);
      } else if (box.side(axis).radius() < LEAST_RADIUS) {
        open.add(box);
      } else {
        queue.add(box.with(axis, box.side(axis).lowerHalf()));
        queue.add(box.with(axis, box.side(axis).upperHalf()));
      }
    }
    open.addAll(queue);
    return Finding.of(
        claim, boxes, counterexamples, spread(open).stream().map(Witness::in).toList());
  }

  /** At most {@link Finding#MAX_WITNESSES} of the items, evenly spaced, the first among them. */
  static <T> List<T> spread(List<T> items) {
    List<T> chosen = new ArrayList<>();
    for (int i = 0; i < items.size(); i += 1 + items.size() / Finding.MAX_WITNESSES) {
      chosen.add(items.get(i));
    }
    return chosen;
  }
}
