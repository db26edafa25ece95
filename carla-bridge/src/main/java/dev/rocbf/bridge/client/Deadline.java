package dev.rocbf.bridge.client;

import java.math.BigDecimal;
import java.time.Duration;

/** The moment at which a wait gives up. */
record Deadline(long atNanos, Duration allowed) {
  static Deadline after(Duration allowed) {
    return new Deadline(System.nanoTime() + allowed.toNanos(), allowed);
  }

  boolean passed() {
    return atNanos - System.nanoTime() <= 0;
  }

  /** At least 1, because a selector takes 0 to mean for ever. */
  long remainingMillis() {
    return Math.max(1, (atNanos - System.nanoTime()) / 1_000_000);
  }

  @Override
  public String toString() {
    return BigDecimal.valueOf(allowed.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
  }
}
