package dev.rocbf.agent.internal;

import dev.rocbf.agent.episode.Summary;
import java.util.StringJoiner;

/** What every verdict says in its first line, whether or not the scenario forbids it. */
public final class Incidents {
  private Incidents() {}

  /** Whether the body left its lane, or a claim was refuted. */
  public static boolean any(Summary summary) {
    return !after(summary, true).isEmpty();
  }

  /**
   * Words to follow a verdict, such as ", but the body left its lane"; empty if there is no fault.
   */
  public static String after(Summary summary, boolean passed) {
    StringJoiner faults =
        new StringJoiner(" and ", passed ? ", but " : ", and ", "").setEmptyValue("");
    if (summary.laneInvasions() > 0) {
      faults.add(
          "the body left its lane"
              + (summary.laneInvasions() == 1 ? "" : " " + summary.laneInvasions() + " times"));
    }
    Long refuted = summary.refutedClaims();
    if (refuted != null && refuted > 0) {
      faults.add(refuted + (refuted == 1 ? " claim was" : " claims were") + " refuted");
    }
    return faults.toString();
  }
}
