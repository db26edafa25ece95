package dev.rocbf.perception;

import dev.rocbf.perception.internal.LaneOutputs;
import java.util.Arrays;

/**
 * Reads a view both ways round. The two errors are partly independent, so their mean is smaller,
 * and where the readings disagree the network is less sure than it says.
 */
final class Mirror {
  private Mirror() {}

  /** A batch of the input and its mirror image. */
  static float[] withImageOf(float[] input, int columns) {
    float[] both = Arrays.copyOf(input, 2 * input.length);
    for (int start = 0; start < input.length; start += columns) {
      for (int column = 0; column < columns; column++) {
        both[input.length + start + column] = input[start + columns - 1 - column];
      }
    }
    return both;
  }

  /** One row of outputs from the two rows of such a batch. */
  static float[] joined(float[] both) {
    float[] joined = Arrays.copyOf(both, LaneOutputs.ALL);
    join(both, LaneOutputs.CROSS_TRACK, LaneOutputs.CROSS_TRACK_SPREAD, -1, joined);
    join(both, LaneOutputs.HEADING, LaneOutputs.HEADING_SPREAD, -1, joined);
    for (int slice = 0; slice < LaneOutputs.AHEAD_M.size(); slice++) {
      join(both, LaneOutputs.centre(slice), LaneOutputs.centre(slice) + 1, -1, joined);
      join(both, LaneOutputs.width(slice), LaneOutputs.width(slice) + 1, 1, joined);
    }
    int pitch = LaneOutputs.PITCH_ERROR;
    joined[pitch] = (both[pitch] + both[LaneOutputs.ALL + pitch]) / 2;
    return joined;
  }

  private static void join(float[] both, int value, int logSpread, int sign, float[] joined) {
    double direct = both[value];
    double mirrored = sign * both[LaneOutputs.ALL + value];
    double spread = StrictMath.exp((both[logSpread] + both[LaneOutputs.ALL + logSpread]) / 2.0);
    joined[value] = (float) ((direct + mirrored) / 2);
    joined[logSpread] = (float) StrictMath.log(StrictMath.hypot(spread, (direct - mirrored) / 2));
  }
}
