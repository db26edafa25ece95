package dev.rocbf.agent.replay;

import dev.rocbf.bridge.Bridge;
import dev.rocbf.bridge.Control;
import dev.rocbf.bridge.EpisodeStart;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.SimulatorException;
import java.util.function.IntFunction;

/** Plays observations back, whatever the controls are. */
final class RecordedBridge implements Bridge {
  /** A step was asked for beyond the last one recorded. */
  static final class EndOfRecording extends SimulatorException {
    private static final long serialVersionUID = 1;

    EndOfRecording(int steps) {
      super("the recording ends after " + steps + " steps");
    }
  }

  private final IntFunction<Observation> observations;
  private final int steps;
  private int next;
  private boolean closed;

  RecordedBridge(IntFunction<Observation> observations, int steps) {
    this.observations = observations;
    this.steps = steps;
  }

  @Override
  public Observation reset(EpisodeStart start) {
    next = 0;
    return advance();
  }

  @Override
  public Observation step(Control control) {
    if (next == 0) {
      throw new IllegalStateException("reset comes before step");
    }
    return advance();
  }

  private Observation advance() {
    if (closed) {
      throw new IllegalStateException("the bridge is closed");
    }
    if (next == steps) {
      throw new EndOfRecording(steps);
    }
    return observations.apply(next++);
  }

  @Override
  public void close() {
    closed = true;
  }
}
