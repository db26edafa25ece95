package dev.rocbf.training.perception;

import dev.rocbf.perception.Viewpoint;
import dev.rocbf.perception.internal.LaneOutputs;
import dev.rocbf.perception.internal.LaneShape;
import java.util.Arrays;

/** The rows that the loss is given: each figure, and in the place of its spread a weight. */
final class Labels {
  /** An unmarked lane can only be guessed. Its frames are there to teach the network its doubt. */
  private static final float UNMARKED_WEIGHT = 0.1f;

  /** From an unmarked place, the lane ahead is often in plain view. */
  private static final float UNMARKED_AHEAD_WEIGHT = 0.5f;

  private Labels() {}

  /** For a picture with no road in it. */
  static float[] noRoad() {
    return new float[LaneOutputs.ALL];
  }

  /** The truth of a sample, as an imagined car has it. */
  static float[] of(Sample sample, Viewpoint car, double pitchErrorRad) {
    float[] row = new float[LaneOutputs.ALL];
    Arrays.fill(row, Float.NaN);
    double headingRad = sample.headingErrorRad();
    row[LaneOutputs.CROSS_TRACK] =
        (float) car.crossTrackM(sample.crossTrackM(), Double.isNaN(headingRad) ? 0 : headingRad);
    row[LaneOutputs.HEADING] = (float) car.headingErrorRad(headingRad);
    row[LaneOutputs.CURVATURE] = (float) car.curvaturePerM(sample.curvaturePerM());
    row[LaneOutputs.PITCH_ERROR] = (float) pitchErrorRad;
    row[LaneOutputs.CROSS_TRACK_SPREAD] = sample.marked() ? 1 : UNMARKED_WEIGHT;
    row[LaneOutputs.HEADING_SPREAD] = row[LaneOutputs.CROSS_TRACK_SPREAD];
    if (sample.lane() != null) {
      LaneShape lane = sample.lane().seenFrom(car);
      for (int slice = 0; slice < LaneOutputs.AHEAD_M.size(); slice++) {
        LaneShape.Crossing crossing = lane.at(LaneOutputs.AHEAD_M.get(slice));
        float weight = sample.marked() ? 1 : UNMARKED_AHEAD_WEIGHT;
        put(row, LaneOutputs.centre(slice), crossing.centreM(), weight);
        put(row, LaneOutputs.width(slice), crossing.widthM(), weight);
      }
    }
    return row;
  }

  private static void put(float[] row, int output, double valueM, float weight) {
    boolean laneIsThere = !Double.isNaN(valueM);
    row[output] = laneIsThere ? (float) valueM : 0;
    row[output + 1] = laneIsThere ? weight : 0;
  }
}
