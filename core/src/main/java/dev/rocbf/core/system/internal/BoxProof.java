package dev.rocbf.core.system.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound for a claim about each point of some boxes. The boxes are first cut into many
 * parts, which then take turns: so counterexamples come soon and from all over, in little memory.
 *
 * @param work how many enclosures were worked out
 * @param open the middles of boxes that are neither proved nor refuted
 */
public record BoxProof(long work, List<double[]> counterexamples, List<double[]> open) {
  /** From {@link Claim#judge}: the claim is certain all over the box. */
  public static final int HOLDS = -1;

  /** The same, if the box is too small to be cut again. */
  public static final int STUCK = -2;

  /** A side is not cut below this share of the domain's. */
  static final double LEAST_SHARE = 1e-6;

  private static final int PARTS = 2048;
  private static final int BOXES_PER_TURN = 64;

  /** After a first failure, so much more work may gather others. */
  private static final long WORK_AFTER_FAILURE = 150_000;

  /** What is to be proved. */
  public interface Claim {
    /** Returns {@link #HOLDS}, {@link #STUCK} or the axis to cut. */
    int judge(Hyperbox box);

    /** A point of the box that was judged last at which the claim is false, if one is at hand. */
    double @Nullable [] counterexample(Hyperbox box);

    /** The enclosures that the last judgement took. */
    default int work() {
      return 1;
    }
  }

  /** Whether the claim is true. */
  public boolean proved() {
    return counterexamples.isEmpty() && open.isEmpty();
  }

  /** The widest axis of a box, or {@link #STUCK}. */
  public static int cutOf(Hyperbox box, Hyperbox domain) {
    int axis = box.widestWithin(domain);
    return box.radius(axis) > LEAST_SHARE * domain.radius(axis) ? axis : STUCK;
  }

  public static BoxProof of(Claim claim, List<Hyperbox> boxes, long mostWork) {
    Deque<Deque<Hyperbox>> parts = new ArrayDeque<>();
    boxes.forEach(box -> parts.add(new ArrayDeque<>(List.of(box.copy()))));
    List<double[]> counterexamples = new ArrayList<>();
    List<double[]> open = new ArrayList<>();
    long work = 0;
    long budget = mostWork;
    while (!parts.isEmpty() && work < budget) {
      Deque<Hyperbox> part = parts.remove();
      for (int turn = 0; turn < BOXES_PER_TURN && !part.isEmpty(); turn++) {
        Hyperbox box = part.pop();
        int cut = claim.judge(box);
        work += claim.work();
        double[] counterexample = cut == HOLDS ? null : claim.counterexample(box);
        while (cut == STUCK && counterexample == null && !part.isEmpty()) {
          // It is stuck where the claim begins to fail, so the boxes that wait beside it may show
          // that.
          Hyperbox beside = part.pop();
          counterexample = claim.judge(beside) == HOLDS ? null : claim.counterexample(beside);
        }
        if (counterexample != null || cut == STUCK) {
          (counterexample != null ? counterexamples : open)
              .add(counterexample != null ? counterexample : box.centre());
          budget = Math.min(budget, work + WORK_AFTER_FAILURE);
          part.clear();
        } else if (cut != HOLDS) {
          part.push(box.copy().halve(cut, true));
          part.push(box.halve(cut, false));
          if (parts.size() < PARTS) {
            parts.add(new ArrayDeque<>(List.of(part.removeLast())));
            break;
          }
        }
      }
      if (!part.isEmpty()) {
        parts.add(part);
      }
    }
    parts.forEach(part -> open.add(part.element().centre()));
    return new BoxProof(work, counterexamples, open);
  }
}
