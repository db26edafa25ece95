package dev.rocbf.simulator;

import dev.rocbf.core.BadInputException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of each episode during which the camera fails.
 *
 * @param fromS the first failing moment; null for the start of the episode
 * @param toS the first moment at which it works again; null for never
 */
public record CameraOutage(Kind kind, @Nullable Double fromS, @Nullable Double toS) {
  // Episode time is a sum of ticks, which may fall a hair short of the number in a scenario.
  private static final double ROUNDING_S = 1e-6;

  /** How the camera fails. */
  public enum Kind {
    /** No picture arrives. */
    LOST,
    /** The picture is black. */
    COVERED,
    /** The picture is white. */
    DAZZLED,
    /** The last good picture repeats. */
    FROZEN
  }

  /** Checks the times. */
  public CameraOutage {
    Objects.requireNonNull(kind);
    double from = fromS == null ? 0 : fromS;
    if (!(from >= 0) || (toS != null && !(toS > from))) {
      throw new BadInputException("from_s must be 0 or more, and to_s later than from_s");
    }
  }

  boolean covers(double timeS) {
    return (fromS == null || timeS >= fromS - ROUNDING_S)
        && (toS == null || timeS < toS - ROUNDING_S);
  }
}
