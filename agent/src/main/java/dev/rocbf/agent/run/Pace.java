package dev.rocbf.agent.run;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** The clock's schedule for the ticks of one episode, and the count of what fell behind it. */
final class Pace {
  /** A picture must leave the agent the rest of the tick to decide. */
  private static final double FRAME_SHARE_OF_TICK = 0.8;

  /** Time, which tests replace. */
  interface Clock {
    Clock SYSTEM =
        new Clock() {
          @Override
          public long nowNs() {
            return System.nanoTime();
          }

          @Override
          public void sleepUntil(long timeNs) {
            while (timeNs - nowNs() > 0) {
              LockSupport.parkNanos(timeNs - nowNs());
            }
          }
        };

    long nowNs();

    void sleepUntil(long timeNs);
  }

  private final Clock clock;
  private final long tickNs;
  private boolean running;
  private long tickStartNs;
  private long observedNs;
  private long missedDeadlines;
  private long lateFrames;
  private long longestDecisionNs;

  Pace(double tickS, Clock clock) {
    this.clock = clock;
    this.tickNs = Math.round(tickS * 1e9);
  }

  /** How long after a tick begins its picture is still of use. */
  Duration frameLimit() {
    return Duration.ofNanos(Math.round(FRAME_SHARE_OF_TICK * (double) tickNs));
  }

  /**
   * Waits for the next tick to begin, and returns whether the command was ready by then. After a
   * miss the schedule starts anew, since hurrying to catch up would shorten the deadlines that
   * follow.
   */
  boolean awaitTick() {
    long nowNs = clock.nowNs();
    // The first command starts the clock, so that loading the network is not counted.
    long dueNs = running ? tickStartNs + tickNs : nowNs;
    longestDecisionNs = running ? Math.max(longestDecisionNs, nowNs - observedNs) : 0;
    running = true;
    boolean inTime = nowNs - dueNs <= 0;
    missedDeadlines += inTime ? 0 : 1;
    tickStartNs = inTime ? dueNs : nowNs;
    clock.sleepUntil(tickStartNs);
    return inTime;
  }

  /**
   * Notes that the tick's observation has come, and returns whether that is too late for its
   * picture.
   */
  boolean observedLate(boolean hasCamera) {
    observedNs = clock.nowNs();
    boolean late = hasCamera && observedNs - tickStartNs > frameLimit().toNanos();
    lateFrames += late ? 1 : 0;
    return late;
  }

  Timing timing() {
    return new Timing(missedDeadlines, lateFrames, (double) longestDecisionNs / 1e9);
  }
}
