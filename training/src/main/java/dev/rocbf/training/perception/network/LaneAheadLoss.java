package dev.rocbf.training.perception.network;

import dev.rocbf.perception.internal.LaneOutputs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * {@link LaneLoss} for a network that also reads the lane ahead.
 *
 * <p>A label has each figure where the output has it, NaN if it is not known. In the place of the
 * figure's spread it has a weight, which is zero where the picture shows no such thing. An error e
 * costs in proportion while it is small and as its square root beyond, so that frames which cannot
 * be read do not drown those which can. For the same reason its gradient is divided by its spread,
 * within limits. Spreads are trained as in {@link LaneLoss}.
 */
final class LaneAheadLoss {
  /**
   * One figure that the network gives.
   *
   * @param spread the output with its spread; negative if it has none
   * @param unit the SI value of one unit of the raw output
   * @param first what an untrained network answers
   * @param typical the error of a trained network, which sets the scale of the loss
   * @param share of the loss, beside the cross-track error's 1
   */
  private record Figure(
      int output, int spread, double unit, double first, double typical, double share) {}

  private static final double TYPICAL_CROSS_TRACK_M = 0.03;
  private static final double USUAL_WIDTH_M = 3.5;

  /** In typical errors: below the first the loss is smooth, and above the second it flattens. */
  private static final double SMOOTHING = 0.3;

  private static final double KNEE = 12;

  /** The gradient's weight on a frame of typical spread or less, and on a hopeless one. */
  private static final double MOST_TRUST = 3;

  private static final double LEAST_TRUST = 0.15;

  /** In typical errors: what the spread is taught where there is nothing to see. */
  private static final double BLIND_ERROR = 30;

  private static final double SPREAD_WEIGHT = 0.04;
  private static final double STEEPEST_SPREAD_SLOPE = 8;
  private static final List<Figure> FIGURES = figures();

  private LaneAheadLoss() {}

  private static List<Figure> figures() {
    List<Figure> figures = new ArrayList<>();
    figures.add(
        new Figure(
            LaneOutputs.CROSS_TRACK,
            LaneOutputs.CROSS_TRACK_SPREAD,
            1,
            0,
            TYPICAL_CROSS_TRACK_M,
            1));
    figures.add(new Figure(LaneOutputs.HEADING, LaneOutputs.HEADING_SPREAD, 0.25, 0, 0.008, 0.3));
    figures.add(new Figure(LaneOutputs.CURVATURE, -1, 0.05, 0, 0.003, 0.05));
    for (int slice = 0; slice < LaneOutputs.AHEAD_M.size(); slice++) {
      double aheadM = LaneOutputs.AHEAD_M.get(slice);
      int centre = LaneOutputs.centre(slice);
      int width = LaneOutputs.width(slice);
      double centreErrorM = 0.02 + 0.0004 * aheadM * aheadM;
      double share = 2 / aheadM;
      figures.add(new Figure(centre, centre + 1, 0.5 + 0.12 * aheadM, 0, centreErrorM, share));
      figures.add(
          new Figure(width, width + 1, 0.5, USUAL_WIDTH_M, 0.04 + 0.002 * aheadM, share / 4));
    }
    figures.add(new Figure(LaneOutputs.PITCH_ERROR, -1, 0.03, 0, 0.003, 0.1));
    return List.copyOf(figures);
  }

  /** The SI value of one unit of each raw output. */
  static float[] units() {
    float[] units = new float[LaneOutputs.ALL];
    Arrays.fill(units, 1);
    FIGURES.forEach(figure -> units[figure.output] = (float) figure.unit);
    return units;
  }

  /** The raw outputs of a network that has learned nothing: a usual lane, but unsure. */
  static float[] firstOutputs() {
    float[] outputs = new float[LaneOutputs.ALL];
    for (Figure figure : FIGURES) {
      outputs[figure.output] = (float) (figure.first / figure.unit);
      if (figure.spread >= 0) {
        outputs[figure.spread] = (float) Math.log(8 * figure.typical);
      }
    }
    return outputs;
  }

  /** Returns the loss of the row that starts at {@code at}, and fills its gradient. */
  static double row(float[] labels, float[] outputs, int at, float[] gradient) {
    double loss = 0;
    for (Figure figure : FIGURES) {
      double wanted = labels[at + figure.output];
      if (Double.isNaN(wanted)) {
        continue;
      }
      double weight =
          labels[at + (figure.spread < 0 ? LaneOutputs.CROSS_TRACK_SPREAD : figure.spread)];
      double error = (outputs[at + figure.output] * figure.unit - wanted) / figure.typical;
      double size = Math.sqrt(error * error + SMOOTHING * SMOOTHING);
      double root = Math.sqrt(1 + size / KNEE);
      double scale = weight * figure.share * TYPICAL_CROSS_TRACK_M;
      loss += scale * 2 * KNEE * (root - 1);
      double trust =
          figure.spread < 0
              ? 1
              : Math.max(
                  LEAST_TRUST,
                  MOST_TRUST
                      * Math.min(1, figure.typical * Math.exp(-outputs[at + figure.spread])));
      gradient[at + figure.output] =
          (float) (trust * scale / root * error / size * figure.unit / figure.typical);
      if (figure.spread >= 0) {
        double made = figure.typical * (weight > 0 ? Math.abs(error) : BLIND_ERROR);
        double ratio =
            Math.min(made * Math.exp(-outputs[at + figure.spread]), STEEPEST_SPREAD_SLOPE);
        gradient[at + figure.spread] = (float) (SPREAD_WEIGHT * figure.share * (1 - ratio));
      }
    }
    return loss;
  }
}
