package dev.rocbf.perception;

/**
 * What a network says of one frame, before calibration judges it.
 *
 * @param crossTrackM of the rear axle from the centre of the painted lane, right positive
 * @param spreadM the error that the network expects of itself; 0 if it does not say
 * @param headingErrorRad relative to that lane; NaN if it does not say
 */
public record Prediction(double crossTrackM, double spreadM, double headingErrorRad) {
  /**
   * Reads {@code count} outputs from {@code start}: cross-track error, ln spread, heading error.
   */
  public static Prediction of(float[] outputs, int start, int count) {
    return new Prediction(
        outputs[start],
        count > 1 ? StrictMath.exp(outputs[start + 1]) : 0,
        count > 2 ? outputs[start + 2] : Double.NaN);
  }
}
