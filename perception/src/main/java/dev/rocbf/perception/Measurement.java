package dev.rocbf.perception;

import java.util.List;

/** The verdict on one frame: a measurement with its bounds, or the reason why there is none. */
public sealed interface Measurement {
  /** {@link LaneStatus#OK}, or why not. */
  LaneStatus status();

  /**
   * The lane at those distances ahead where it could be read, nearest first. A frame that says too
   * little of the rear axle may still have some.
   */
  default List<LaneSlice> ahead() {
    return List.of();
  }

  /** Every lane in view, if the network gives curves. They too need no figure for the rear axle. */
  default List<LaneCurve> lanes() {
    return List.of();
  }

  /** How much higher the camera seems to look than was assumed; NaN if the frame does not tell. */
  default double pitchErrorRad() {
    return Double.NaN;
  }

  /**
   * A measurement relative to the centre of the painted lane, right positive.
   *
   * @param boundM the calibrated bound on the error of {@code crossTrackM}
   * @param spreadM the typical error on a frame like this one, above 0
   * @param headingBoundRad infinite if the network does not measure heading
   * @param pitchErrorRad how much higher the camera seems to look than was assumed; it has no bound
   */
  record Lane(
      double crossTrackM,
      double boundM,
      double spreadM,
      double headingErrorRad,
      double headingBoundRad,
      List<LaneSlice> ahead,
      double pitchErrorRad,
      List<LaneCurve> lanes)
      implements Measurement {
    /** A measurement with no curves. */
    public Lane(
        double crossTrackM,
        double boundM,
        double spreadM,
        double headingErrorRad,
        double headingBoundRad,
        List<LaneSlice> ahead,
        double pitchErrorRad) {
      this(
          crossTrackM,
          boundM,
          spreadM,
          headingErrorRad,
          headingBoundRad,
          ahead,
          pitchErrorRad,
          List.of());
    }

    /** A measurement at the rear axle alone. */
    public Lane(
        double crossTrackM,
        double boundM,
        double spreadM,
        double headingErrorRad,
        double headingBoundRad) {
      this(crossTrackM, boundM, spreadM, headingErrorRad, headingBoundRad, List.of(), 0);
    }

    @Override
    public LaneStatus status() {
      return LaneStatus.OK;
    }
  }

  /** No measurement at the rear axle. */
  record Declined(
      LaneStatus status, List<LaneSlice> ahead, List<LaneCurve> lanes, double pitchErrorRad)
      implements Measurement {
    /** No curves either. */
    public Declined(LaneStatus status, List<LaneSlice> ahead) {
      this(status, ahead, List.of(), Double.NaN);
    }

    /** None ahead either. */
    public Declined(LaneStatus status) {
      this(status, List.of());
    }
  }
}
