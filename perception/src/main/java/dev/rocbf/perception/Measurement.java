package dev.rocbf.perception;

/** The verdict on one frame: a measurement with its bounds, or the reason why there is none. */
public sealed interface Measurement {
  /** {@link LaneStatus#OK}, or why not. */
  LaneStatus status();

  /**
   * A measurement relative to the centre of the painted lane, right positive.
   *
   * @param boundM the calibrated bound on the error of {@code crossTrackM}
   * @param spreadM the typical error on a frame like this one, above 0
   * @param headingBoundRad infinite if the network does not measure heading
   */
  record Lane(
      double crossTrackM,
      double boundM,
      double spreadM,
      double headingErrorRad,
      double headingBoundRad)
      implements Measurement {
    @Override
    public LaneStatus status() {
      return LaneStatus.OK;
    }
  }

  /** No measurement. */
  record Declined(LaneStatus status) implements Measurement {}
}
