package dev.rocbf.perception;

import dev.rocbf.perception.internal.LaneOutputs;
import java.util.ArrayList;
import java.util.List;

/**
 * What a network says of one frame, before calibration judges it.
 *
 * @param crossTrackM of the rear axle from the centre of the painted lane, right positive
 * @param spreadM the error that the network expects of itself; 0 if it does not say
 * @param headingErrorRad relative to that lane; NaN if it does not say
 * @param headingSpreadRad the error that it expects of the heading; 0 if it does not say
 * @param ahead the lane at a row of distances, nearest first; empty if it does not say
 * @param pitchErrorRad how much higher the camera looks than was assumed; 0 if it does not say
 * @param lanes every lane in view, with spreads in place of bounds; empty if it does not say
 */
public record Prediction(
    double crossTrackM,
    double spreadM,
    double headingErrorRad,
    double headingSpreadRad,
    List<Slice> ahead,
    double pitchErrorRad,
    List<LaneCurve> lanes) {
  /** A prediction with no curves. */
  public Prediction(
      double crossTrackM,
      double spreadM,
      double headingErrorRad,
      double headingSpreadRad,
      List<Slice> ahead,
      double pitchErrorRad) {
    this(crossTrackM, spreadM, headingErrorRad, headingSpreadRad, ahead, pitchErrorRad, List.of());
  }

  /** This prediction with those curves, from which its slices then come. */
  Prediction with(List<LaneCurve> curves) {
    return new Prediction(
        crossTrackM, spreadM, headingErrorRad, headingSpreadRad, List.of(), pitchErrorRad, curves);
  }

  /** A {@link LaneSlice} that has spreads in place of bounds. */
  public record Slice(
      double aheadM, double centreM, double centreSpreadM, double widthM, double widthSpreadM) {}

  /** A prediction for the rear axle alone. */
  public Prediction(double crossTrackM, double spreadM, double headingErrorRad) {
    this(crossTrackM, spreadM, headingErrorRad, 0, List.of(), 0);
  }

  /**
   * Reads {@code count} outputs from {@code start}: cross-track error, ln spread, heading error,
   * and from one of rocbf's own networks the lane ahead.
   */
  public static Prediction of(float[] outputs, int start, int count) {
    boolean readsAhead = count == LaneOutputs.ALL;
    List<Slice> ahead = new ArrayList<>();
    for (int slice = 0; readsAhead && slice < LaneOutputs.AHEAD_M.size(); slice++) {
      int centre = start + LaneOutputs.centre(slice);
      int width = start + LaneOutputs.width(slice);
      ahead.add(
          new Slice(
              LaneOutputs.AHEAD_M.get(slice),
              outputs[centre],
              StrictMath.exp(outputs[centre + 1]),
              outputs[width],
              StrictMath.exp(outputs[width + 1])));
    }
    return new Prediction(
        outputs[start],
        count > 1 ? StrictMath.exp(outputs[start + LaneOutputs.CROSS_TRACK_SPREAD]) : 0,
        count > 2 ? outputs[start + LaneOutputs.HEADING] : Double.NaN,
        readsAhead ? StrictMath.exp(outputs[start + LaneOutputs.HEADING_SPREAD]) : 0,
        List.copyOf(ahead),
        readsAhead ? outputs[start + LaneOutputs.PITCH_ERROR] : 0);
  }
}
