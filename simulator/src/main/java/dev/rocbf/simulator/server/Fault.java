package dev.rocbf.simulator.server;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Something that the server does wrong on purpose.
 *
 * @param n when, how often or how much, as its kind says; ticks count from the server's start
 */
public record Fault(Kind kind, int n) {
  /** What goes wrong. */
  public enum Kind {
    /** From tick n on no call is answered; with 0, from the start. */
    HANG,
    /** Every map load takes n seconds. */
    SLOW_MAP_LOAD,
    /** The connection closes halfway through the reply to tick n. */
    CUT_REPLY,
    /** The connection closes halfway through the snapshot of tick n. */
    CUT_SNAPSHOT,
    /** The connection closes halfway through the picture of tick n. */
    CUT_FRAME,
    /** The reply to tick n claims to be 2 GB long. */
    HUGE_REPLY,
    /** The picture of tick n claims to be 4 GB long. */
    HUGE_FRAME,
    /** Every nth picture is never sent. */
    DROP_FRAMES,
    /** Every nth picture comes a tenth of a second late. */
    LATE_FRAMES,
    /** Every nth picture is sent twice. */
    DOUBLE_FRAMES,
    /** Every nth picture comes after the one that follows it. */
    SWAP_FRAMES,
    /** Controls take effect n ticks late. */
    CONTROL_DELAY,
    /** Parked cars stand on the first n spawn points of every map. */
    OCCUPIED_SPAWN,
    /** The server starts as a killed run leaves it: synchronous, with n cars and their cameras. */
    LEFTOVERS,
    /** At tick n the server drops every connection, and is back a second later with a new world. */
    RESTART,
    /** The first n synchronous frames of every map take 0.4 s each. */
    SLOW_FRAMES,
    /**
     * The server starts with n cues left over, as from a script that ticked it while it ran freely.
     */
    STRAY_CUES,
    /** Signs and props stand at the edges of every road, n metres apart. */
    PROPS,
    /** Every map is tiled like CARLA's large ones, and loaded for n metres around the hero. */
    LARGE_MAP;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** Checks the number. */
  public Fault {
    int lowest = kind == Kind.HANG ? 0 : 1;
    int highest =
        switch (kind) {
          case CONTROL_DELAY, LEFTOVERS -> 100;
          default -> Integer.MAX_VALUE;
        };
    if (n < lowest || n > highest) {
      throw new BadInputException(
          "fault "
              + kind
              + ": the number must be "
              + (n < lowest ? "at least " + lowest : "at most " + highest));
    }
  }

  /** Reads {@code KIND=N}, such as {@code drop-frames=10}. */
  public static Fault parse(String text) {
    String[] parts = text.split("=", 2);
    List<String> names = Arrays.stream(Kind.values()).map(Kind::toString).toList();
    if (!names.contains(parts[0])) {
      throw new BadInputException(
          "there is no fault '" + parts[0] + "'; " + Spelling.hint(parts[0], names));
    }
    if (parts.length < 2 || !parts[1].matches("\\d{1,9}")) {
      throw new BadInputException(
          "fault '" + text + "': write it with a whole number, such as " + parts[0] + "=2");
    }
    return new Fault(Kind.values()[names.indexOf(parts[0])], Integer.parseInt(parts[1]));
  }
}
