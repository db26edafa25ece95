package dev.rocbf.simulator.server;

import dev.rocbf.simulator.server.Fault.Kind;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/** Decides when each fault strikes and spoils the messages that it hits. It outlives a restart. */
final class Faults {
  private static final long LATE_MS = 100;

  /** A reply whose result is a string of 2^31 - 1 bytes. */
  private static final String HUGE_REPLY_HEX = "940100c0db7fffffff";

  private static final String HUGE_SIZE_HEX = "ffffffff";

  private final List<Fault> faults;
  private final AtomicLong ticks = new AtomicLong();

  Faults(List<Fault> faults) {
    this.faults = faults;
  }

  /** Returns the largest number given for a kind, or 0. */
  int amount(Kind kind) {
    return faults.stream().filter(fault -> fault.kind() == kind).mapToInt(Fault::n).max().orElse(0);
  }

  void countTick() {
    ticks.incrementAndGet();
  }

  boolean hanging() {
    return any(Kind.HANG, n -> ticks.get() >= n);
  }

  /** Returns whether a fault that strikes once is set for the latest tick. */
  boolean strikesNow(Kind kind) {
    return any(kind, n -> ticks.get() == n);
  }

  /** Returns whether a fault that recurs is due at the {@code count}th picture. */
  boolean recursAt(Kind kind, long count) {
    return any(kind, n -> count % n == 0);
  }

  Message tickReply(Supplier<byte[]> bytes) {
    return strikesNow(Kind.HUGE_REPLY) ? raw(HUGE_REPLY_HEX) : cutIf(Kind.CUT_REPLY, bytes);
  }

  Message snapshot(Supplier<byte[]> bytes) {
    return cutIf(Kind.CUT_SNAPSHOT, bytes);
  }

  Message picture(Supplier<byte[]> bytes, long count) {
    Message message =
        strikesNow(Kind.HUGE_FRAME) ? raw(HUGE_SIZE_HEX) : cutIf(Kind.CUT_FRAME, bytes);
    if (!recursAt(Kind.LATE_FRAMES, count)) {
      return message;
    }
    return out -> {
      Thread.sleep(LATE_MS);
      message.writeTo(out);
    };
  }

  private Message cutIf(Kind kind, Supplier<byte[]> bytes) {
    if (!strikesNow(kind)) {
      return Message.of(bytes);
    }
    return out -> {
      byte[] whole = bytes.get();
      out.write(whole, 0, whole.length / 2);
      throw new IOException("cut on purpose");
    };
  }

  private static Message raw(String hex) {
    return Message.of(() -> HexFormat.of().parseHex(hex));
  }

  private boolean any(Kind kind, IntPredicate due) {
    for (Fault fault : faults) {
      if (fault.kind() == kind && due.test(fault.n())) {
        return true;
      }
    }
    return false;
  }
}
