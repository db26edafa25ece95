package dev.rocbf.agent.sweep;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Hands positions to workers and their results, in order, to one reader. Workers run only a little
 * ahead of the reader, which keeps memory flat.
 */
final class WorkQueue<T> {
  /** What {@link #claim} returns when there is no more to do. */
  static final int FINISHED = -1;

  /**
   * Every wait ends through a worker's own deadlines; waking up as well guards against a lost
   * signal.
   */
  private static final long WAKE_MS = 1000;

  private final int end;
  private final int window;
  private final Map<Integer, T> results = new HashMap<>();
  private final PriorityQueue<Integer> returned = new PriorityQueue<>();
  private int nextToClaim;
  private int nextToRead;
  private int workers;
  private boolean closed;
  private @Nullable Throwable failure;

  WorkQueue(int first, int end, int workers) {
    this.end = end;
    this.workers = workers;
    window = 16 * workers;
    nextToClaim = first;
    nextToRead = first;
  }

  /** The next position to work on. Waits while another worker may yet give one back. */
  synchronized int claim() throws InterruptedException {
    while (!closed && failure == null) {
      if (!returned.isEmpty()) {
        return returned.remove();
      }
      if (nextToClaim < Math.min(end, nextToRead + window)) {
        return nextToClaim++;
      }
      wait(WAKE_MS);
    }
    return FINISHED;
  }

  synchronized void complete(int position, T result) {
    results.put(position, result);
    notifyAll();
  }

  /** Lets another worker have a position. */
  synchronized void giveBack(int position) {
    returned.add(position);
    notifyAll();
  }

  /** Takes a worker out; the last one's cause fails the sweep. Returns whether others go on. */
  synchronized boolean retire(Throwable cause) {
    if (--workers == 0) {
      fail(cause);
    }
    return workers > 0;
  }

  synchronized void fail(Throwable cause) {
    if (failure == null) {
      failure = cause;
    }
    notifyAll();
  }

  /** The next result in order. Those that were finished come out before any failure does. */
  synchronized T read() throws InterruptedException {
    while (!results.containsKey(nextToRead)) {
      if (failure instanceof Error error) {
        throw error;
      }
      if (failure != null) {
        throw failure instanceof RuntimeException unchecked
            ? unchecked
            : new IllegalStateException(failure);
      }
      wait(WAKE_MS);
    }
    notifyAll();
    return Objects.requireNonNull(results.remove(nextToRead++));
  }

  synchronized void close() {
    closed = true;
    notifyAll();
  }

  synchronized boolean isClosed() {
    return closed;
  }
}
