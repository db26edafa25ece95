package dev.rocbf.agent.sweep;

import dev.rocbf.agent.scenario.MapSpec;
import dev.rocbf.agent.sweep.internal.FreeStarts;
import dev.rocbf.bridge.SimulatorException;
import org.jspecify.annotations.Nullable;

/** Drives a sweep's episodes on one simulator, and reconnects when that fails. */
final class Worker<T> implements Runnable {
  /** An episode that brings a simulator down this often is not tried on it again. */
  private static final int MAX_FAILURES_IN_A_ROW = 3;

  private static final long RETRY_MS = 500;

  private final Simulator simulator;
  private final Sweep.Shared<T> sweep;
  private @Nullable Stage stage;
  private MapSpec.@Nullable Source stagedMap;
  private boolean hasConnected;
  private int failuresInARow;
  private boolean away;
  private long awaySinceNs;

  Worker(Simulator simulator, Sweep.Shared<T> sweep) {
    this.simulator = simulator;
    this.sweep = sweep;
  }

  @Override
  public void run() {
    try {
      try {
        work();
      } finally {
        disconnect();
      }
    } catch (InterruptedException | RuntimeException | Error e) {
      sweep.queue().fail(e);
    }
  }

  private void work() throws InterruptedException {
    for (int position; (position = sweep.queue().claim()) != WorkQueue.FINISHED; ) {
      try {
        sweep.queue().complete(position, drive(sweep.schedule().seedAt(position)));
        failuresInARow = 0;
      } catch (SimulatorException.Stopped | SimulatorException.StartBlocked e) {
        throw e;
      } catch (SimulatorException e) {
        sweep.queue().giveBack(position);
        if (!mayRetry(e)) {
          if (sweep.queue().retire(e)) {
            sweep.progress().message("going on with one simulator fewer: " + e.getMessage());
          }
          return;
        }
        Thread.sleep(RETRY_MS);
      }
    }
  }

  private T drive(long seed) {
    MapSpec.Source map = sweep.stages().mapOf(seed);
    if (stage == null || !map.equals(stagedMap)) {
      disconnect();
      stage = sweep.stages().open(simulator, map);
      stagedMap = map;
      hasConnected = true;
      away = false;
    }
    Stage open = stage;
    return FreeStarts.drive(open::plan, seed, plan -> sweep.job().drive(open, plan));
  }

  private boolean mayRetry(SimulatorException cause) {
    failuresInARow += stage == null ? 0 : 1;
    disconnect();
    if (!hasConnected || failuresInARow >= MAX_FAILURES_IN_A_ROW || sweep.queue().isClosed()) {
      return false;
    }
    if (!away) {
      away = true;
      awaySinceNs = System.nanoTime();
      sweep
          .progress()
          .message(
              cause.getMessage()
                  + "\nreconnecting for up to "
                  + sweep.patience().toSeconds()
                  + " s");
      return true;
    }
    return System.nanoTime() - awaySinceNs < sweep.patience().toNanos();
  }

  private void disconnect() {
    Stage open = stage;
    stage = null;
    try {
      if (open != null) {
        open.close();
      }
    } catch (SimulatorException e) {
      sweep.progress().message("could not clean up: " + e.getMessage());
    }
  }
}
