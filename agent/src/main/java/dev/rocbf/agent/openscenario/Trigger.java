package dev.rocbf.agent.openscenario;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Groups of conditions, of which any may fire, once all of its own hold. Ask it once on each tick.
 */
record Trigger(List<List<Trigger.Condition>> groups) {
  boolean fires() {
    boolean any = false;
    for (List<Condition> group : groups) {
      boolean all = true;
      for (Condition condition : group) {
        // Every one is asked, since each remembers its last value.
        all &= condition.holds();
      }
      any |= all;
    }
    return any;
  }

  /** A test with its edge and its delay. Before it is first asked, it was false. */
  static final class Condition {
    private record Past(double timeS, boolean held) {}

    private final BooleanSupplier test;
    private final String edge;
    private final double delayS;
    private final Cast cast;
    private final Deque<Past> pending = new ArrayDeque<>();
    private boolean last;

    Condition(Node node, BooleanSupplier test, Cast cast) {
      this.test = test;
      this.cast = cast;
      edge = node.word("conditionEdge", "none", "rising", "falling", "risingOrFalling");
      delayS = node.number("delay", 0);
    }

    boolean holds() {
      boolean now = test.getAsBoolean();
      pending.add(
          new Past(
              cast.timeS,
              edge.equals("none") ? now : now != last && !edge.equals(now ? "falling" : "rising")));
      last = now;
      boolean held = false;
      while (!pending.isEmpty() && pending.element().timeS + delayS <= cast.timeS + 1e-9) {
        held |= pending.remove().held;
      }
      return held;
    }
  }
}
