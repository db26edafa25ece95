package dev.rocbf.perception;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.rocbf.core.BadInputException;
import dev.rocbf.perception.internal.LaneOutputs;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A network's error bound, found on stretches of road that training never saw.
 *
 * @param level the share of accepted frames that the bounds are to cover
 * @param errorBoundM the largest bound on the cross-track error of an accepted frame
 * @param headingBoundRad the bound on heading, over all frames; null if it is not measured
 * @param maxSpreadM a frame is declined if the network expects a larger error than this
 * @param withinM the frames were of marked lanes, at most this far from the centre
 * @param frames how many accepted frames the bound rests on
 * @param stretches how many stretches of road those came from
 * @param factors what gives each frame its own bounds; null if every frame has the two above
 */
public record Calibration(
    double level,
    double errorBoundM,
    @Nullable Double headingBoundRad,
    double maxSpreadM,
    double withinM,
    int frames,
    int stretches,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable SpreadFactors factors) {
  private static final double LEAST_SPREAD_M = 0.005;

  /** Checks the numbers. */
  public Calibration {
    if (!(level > 0 && level < 1 && errorBoundM > 0 && maxSpreadM >= 0)) {
      throw new BadInputException("level must be between 0 and 1, and error_bound_m above 0");
    }
  }

  /** A calibration with the same bounds for every frame. */
  public Calibration(
      double level,
      double errorBoundM,
      @Nullable Double headingBoundRad,
      double maxSpreadM,
      double withinM,
      int frames,
      int stretches) {
    this(level, errorBoundM, headingBoundRad, maxSpreadM, withinM, frames, stretches, null);
  }

  /** The cross-track bound that half of the accepted frames have or better. */
  public double usualBoundM() {
    return factors == null ? errorBoundM : factors.usualBoundM();
  }

  /** Accepts or declines a prediction. */
  public Measurement judge(Prediction prediction) {
    CurveFactors curves = factors == null ? null : factors.curves();
    if (curves != null) {
      return judge(prediction, curves.of(RoadKind.of(prediction.lanes())));
    }
    List<LaneSlice> ahead = factors == null ? List.of() : factors.bound(prediction.ahead());
    if (!readsTheAxle(prediction)) {
      return new Measurement.Declined(LaneStatus.NO_LANE, ahead);
    }
    double spreadM =
        prediction.spreadM() > 0
            ? prediction.spreadM()
            : errorBoundM / -Math.log(1 - level); // the Laplace law that has this bound
    double mostHeadingRad = headingBoundRad == null ? Double.POSITIVE_INFINITY : headingBoundRad;
    return new Measurement.Lane(
        prediction.crossTrackM(),
        factors == null ? errorBoundM : factors.crossTrack() * spreadM,
        Math.max(LEAST_SPREAD_M, spreadM),
        prediction.headingErrorRad(),
        factors == null ? mostHeadingRad : factors.heading() * prediction.headingSpreadRad(),
        ahead,
        prediction.pitchErrorRad());
  }

  private Measurement judge(Prediction prediction, CurveFactors.OfKind kind) {
    List<LaneCurve> lanes = kind.bound(prediction.lanes());
    LaneCurve own = LaneCurve.own(lanes, LaneCurve.Way.THROUGH);
    List<LaneSlice> ahead =
        own == null
            ? List.of()
            : LaneOutputs.AHEAD_M.stream().map(own::slice).filter(Objects::nonNull).toList();
    if (own == null || !readsTheAxle(prediction)) {
      return new Measurement.Declined(LaneStatus.NO_LANE, ahead, lanes, prediction.pitchErrorRad());
    }
    return new Measurement.Lane(
        prediction.crossTrackM(),
        kind.crossTrack() * prediction.spreadM(),
        Math.max(LEAST_SPREAD_M, prediction.spreadM()),
        prediction.headingErrorRad(),
        kind.heading() * prediction.headingSpreadRad(),
        ahead,
        prediction.pitchErrorRad(),
        lanes);
  }

  private boolean readsTheAxle(Prediction prediction) {
    return prediction.spreadM() <= maxSpreadM && Double.isFinite(prediction.crossTrackM());
  }
}
