package dev.rocbf.training.perception.network;

/**
 * What the network learns: where the lane's centre line lies, and how wrong it expects to be.
 *
 * <p>The first term is the error of the centre line {@code c + L theta - L^2 kappa / 2} at the rear
 * axle and at two distances L ahead. The points ahead can be seen, so they teach the features from
 * which the rear axle's position is then extrapolated. The second term is the negative log
 * likelihood of the error in c under a Laplace law with the predicted spread. It trains the spread
 * alone, so that the network cannot lower its loss by giving up on hard frames.
 */
public final class LaneLoss extends RowLoss {
  private static final long serialVersionUID = 1;

  /** Numbers in one label: cross-track error, weight, heading error and curvature. */
  public static final int LABEL_SIZE = 4;

  /** SI value of one unit of each raw output, chosen so that all are of order one. */
  private static final float[] UNITS = {1, 1, 0.25f, 0.05f};

  private static final double[] AHEAD_M = {0, 3, 7};
  private static final double[] AHEAD_WEIGHTS = {1, 0.5, 0.15};
  private static final double SMOOTHING_M = 0.01;
  private static final double SPREAD_WEIGHT = 0.1;
  private static final double NO_LANE_ERROR_M = 1;
  private static final double STEEPEST_SPREAD_SLOPE = 8;

  private static final float FIRST_LOG_SPREAD = -1;

  LaneLoss() {}

  static float[] units(Architecture architecture) {
    return architecture.readsAhead() ? LaneAheadLoss.units() : UNITS.clone();
  }

  /** The raw outputs of a network that has learned nothing: centred, but unsure. */
  static float[] firstOutputs(Architecture architecture) {
    return architecture.readsAhead()
        ? LaneAheadLoss.firstOutputs()
        : new float[] {0, FIRST_LOG_SPREAD, 0, 0};
  }

  /**
   * Fills one row of a batch's labels.
   *
   * @param weight of the centre line's error; zero says that the picture shows no lane at all
   */
  public static void putLabel(
      float[] labels,
      int row,
      double crossTrackM,
      double headingErrorRad,
      double curvaturePerM,
      double weight) {
    labels[row * LABEL_SIZE] = (float) crossTrackM;
    labels[row * LABEL_SIZE + 1] = (float) weight;
    labels[row * LABEL_SIZE + 2] = (float) headingErrorRad;
    labels[row * LABEL_SIZE + 3] = (float) curvaturePerM;
  }

  /** Returns the centre-line loss of the row that starts at {@code at}, and fills its gradient. */
  private static double row(float[] labels, float[] outputs, int at, float[] gradient) {
    double weight = labels[at + 1];
    double crossTrack = outputs[at] - labels[at];
    double heading = outputs[at + 2] * UNITS[2] - labels[at + 2];
    double curvature = outputs[at + 3] * UNITS[3] - labels[at + 3];
    double loss = 0;
    for (int i = 0; i < AHEAD_M.length; i++) {
      double ahead = AHEAD_M[i];
      double error = crossTrack + ahead * heading - ahead * ahead / 2 * curvature;
      double size = Math.hypot(error, SMOOTHING_M);
      double slope = weight * AHEAD_WEIGHTS[i] * error / size;
      loss += weight * AHEAD_WEIGHTS[i] * size;
      gradient[at] += (float) slope;
      gradient[at + 2] += (float) (slope * ahead * UNITS[2]);
      gradient[at + 3] -= (float) (slope * ahead * ahead / 2 * UNITS[3]);
    }
    double errorM = weight > 0 ? Math.abs(crossTrack) : NO_LANE_ERROR_M;
    double ratio = Math.min(errorM * Math.exp(-outputs[at + 1]), STEEPEST_SPREAD_SLOPE);
    gradient[at + 1] = (float) (SPREAD_WEIGHT * (1 - ratio));
    return loss;
  }

  @Override
  double row(float[] labels, float[] outputs, int at, int size, float[] gradient) {
    return size == LABEL_SIZE
        ? row(labels, outputs, at, gradient)
        : LaneAheadLoss.row(labels, outputs, at, gradient);
  }

  @Override
  public String name() {
    return "lane";
  }
}
