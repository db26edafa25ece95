package dev.rocbf.agent.openscenario;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * A story, an act, a group, a manoeuvre, an event or an action, with the state that the standard
 * gives each.
 */
final class StoryElement {
  /** The states and transitions that a condition may ask for. */
  enum State {
    STANDBY_STATE,
    RUNNING_STATE,
    COMPLETE_STATE,
    START_TRANSITION,
    END_TRANSITION,
    STOP_TRANSITION,
    SKIP_TRANSITION
  }

  final List<StoryElement> children = new ArrayList<>();

  /** Whether it may start now; asked on each tick on which it waits. */
  BooleanSupplier starts = () -> true;

  BooleanSupplier stops = () -> false;
  Supplier<List<Motion>> action = List::of;
  int mostRuns = 1;

  private final int[] counts = new int[State.values().length];
  private State state = State.STANDBY_STATE;
  private List<Motion> motions = List.of();
  private int runs;

  void update() {
    if (state != State.COMPLETE_STATE && stops.getAsBoolean()) {
      stop();
    }
    if (state == State.STANDBY_STATE && starts.getAsBoolean()) {
      state = State.RUNNING_STATE;
      note(State.START_TRANSITION);
      runs++;
      children.forEach(StoryElement::reset);
      motions = action.get();
    }
    if (state == State.RUNNING_STATE) {
      children.forEach(StoryElement::update);
      if (motions.stream().allMatch(motion -> motion.ended)
          && children.stream().allMatch(child -> child.state == State.COMPLETE_STATE)) {
        state = runs < mostRuns ? State.STANDBY_STATE : State.COMPLETE_STATE;
        note(State.END_TRANSITION);
      }
    }
  }

  void stop() {
    if (state != State.COMPLETE_STATE) {
      state = State.COMPLETE_STATE;
      note(State.STOP_TRANSITION);
      motions.forEach(motion -> motion.ended = true);
      children.forEach(StoryElement::stop);
    }
  }

  private void reset() {
    state = State.STANDBY_STATE;
    runs = 0;
  }

  boolean isIn(State other) {
    return state == other;
  }

  @SuppressWarnings("EnumOrdinal") // Only an index.
  void note(State transition) {
    counts[transition.ordinal()]++;
  }

  /** How often it has made a transition. */
  @SuppressWarnings("EnumOrdinal")
  int count(State transition) {
    return counts[transition.ordinal()];
  }
}
