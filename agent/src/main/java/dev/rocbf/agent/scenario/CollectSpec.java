package dev.rocbf.agent.scenario;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.rocbf.core.control.LateralPid;
import org.jspecify.annotations.Nullable;

/**
 * How {@code collect} demonstrates: many short expert episodes from all over the safe region.
 *
 * @param frameEvery a frame is kept on every such step, from the first; 0 for no camera
 * @param ditherTan amplitude of random steering added to the expert's
 * @param randomCameras true to change to another dashboard camera every few episodes
 */
public record CollectSpec(
    int episodes,
    double durationS,
    StartSpec start,
    int frameEvery,
    LateralPid.Gains gains,
    double ditherTan,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Boolean randomCameras) {
  static final CollectSpec DEFAULT =
      new CollectSpec(
          4000,
          1.5,
          new StartSpec(
              Span.ANYWHERE,
              new Span(-0.85, 0.85),
              new Span(-0.5, 0.5),
              new Span(2.5, 7.5),
              new Span(-22, 0)),
          15,
          LateralPid.Gains.EXPERT,
          0);

  /** Checks the counts. */
  public CollectSpec {
    Check.between("episodes", episodes, 1, 10_000_000);
    Check.between("duration_s", durationS, 0.001, 3600);
    Check.notNegative("frame_every", frameEvery);
  }

  /** Demonstrations through one camera. */
  public CollectSpec(
      int episodes,
      double durationS,
      StartSpec start,
      int frameEvery,
      LateralPid.Gains gains,
      double ditherTan) {
    this(episodes, durationS, start, frameEvery, gains, ditherTan, null);
  }
}
