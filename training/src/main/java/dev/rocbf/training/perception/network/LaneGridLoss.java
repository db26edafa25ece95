package dev.rocbf.training.perception.network;

import dev.rocbf.perception.internal.LaneGrid;

/**
 * What the network learns in each cell of its {@link LaneGrid}. Its type is internal and may
 * change.
 *
 * <p>A label has the grid's layout. {@code PRESENT} is 1, 0, or NaN where either would do, and the
 * place and width are where the output has them. The other channels are named here.
 *
 * <p>A place costs its distance from the true line in metres, so any point of the line will do.
 * That cost is divided by the root of the cell's own spread: the whole spread would let the network
 * give up on corners, and none would let hopeless cells drown the rest. Each spread is taught by
 * the likelihood of the error under a Laplace law.
 */
public final class LaneGridLoss extends RowLoss {
  /** How many metres across the true line a place moves for each row, and for each column. */
  public static final int ACROSS_PER_ROW = LaneGrid.COSINE;

  /** See {@link #ACROSS_PER_ROW}. */
  public static final int ACROSS_PER_COLUMN = LaneGrid.SINE;

  /** Of all but {@code PRESENT}; zero where there is no line. */
  public static final int WEIGHT = LaneGrid.SPREAD;

  /** How far ahead the line is, in metres. */
  public static final int RANGE = LaneGrid.WIDTH_SPREAD;

  private static final long serialVersionUID = 1;

  /** A good error is the first, and the second for each metre of range. */
  private static final double TYPICAL_M = 0.015;

  private static final double TYPICAL_PER_M = 0.002;

  /**
   * Shares of the loss, for one cell. A hundred cells pull on the backbone about as the head does.
   */
  private static final double PRESENT_SHARE = 0.005;

  private static final double PLACE_SHARE = 0.0025;
  private static final double ALONG_SHARE = 0.00125;
  private static final double DIRECTION_SHARE = 0.01;
  private static final double WIDTH_SHARE = 0.0075;
  private static final double SPREAD_SHARE = 0.002;
  private static final double WIDTH_SPREAD_SHARE = 0.0005;

  /** Below this an error in direction or width costs as its square. */
  private static final double SMOOTHING = 0.02;

  private static final double STEEPEST_SPREAD_SLOPE = 10;

  private final int cells;

  LaneGridLoss(int cells) {
    this.cells = cells;
  }

  /** The channels of a network that has learned nothing: no lane, of usual width, and unsure. */
  static float[] firstChannels() {
    float[] channels = new float[LaneGrid.WAYS * LaneGrid.CHANNELS];
    for (int at = 0; at < channels.length; at += LaneGrid.CHANNELS) {
      channels[at + LaneGrid.PRESENT] = at == 0 ? -1 : -4;
      channels[at + LaneGrid.COSINE] = 0.7f;
      channels[at + LaneGrid.SPREAD] = -1.5f;
      channels[at + LaneGrid.WIDTH] = 3.6f;
      channels[at + LaneGrid.WIDTH_SPREAD] = -1.5f;
    }
    return channels;
  }

  @Override
  double row(float[] labels, float[] outputs, int start, int size, float[] gradient) {
    double loss = 0;
    for (int way = start; way < start + size; way += LaneGrid.CHANNELS * cells) {
      for (int at = way; at < way + cells; at++) {
        if (!Float.isNaN(labels[at])) {
          double probability = 1 / (1 + Math.exp(-outputs[at]));
          loss -=
              PRESENT_SHARE
                  * Math.log(Math.max(1e-12, labels[at] > 0 ? probability : 1 - probability));
          gradient[at] = (float) (PRESENT_SHARE * (probability - labels[at]));
        }
        double weight = labels[at + WEIGHT * cells];
        if (weight > 0) {
          loss +=
              place(labels, outputs, at, weight, gradient)
                  + direction(labels, outputs, at, weight, gradient)
                  + width(labels, outputs, at, weight, gradient);
        }
      }
    }
    return loss;
  }

  private double place(float[] labels, float[] outputs, int at, double weight, float[] gradient) {
    int row = at + LaneGrid.TO_ROW * cells;
    int column = at + LaneGrid.TO_COLUMN * cells;
    int spread = at + LaneGrid.SPREAD * cells;
    double perRowM = labels[at + ACROSS_PER_ROW * cells];
    double perColumnM = labels[at + ACROSS_PER_COLUMN * cells];
    double rows = outputs[row] - labels[row];
    double columns = outputs[column] - labels[column];
    double acrossM = perRowM * rows + perColumnM * columns;
    double typicalM = TYPICAL_M + TYPICAL_PER_M * labels[at + RANGE * cells];
    double sizeM = Math.sqrt(acrossM * acrossM + 0.1 * typicalM * typicalM);
    double spreadM = Math.exp(outputs[spread]);
    double scale = weight * PLACE_SHARE / Math.sqrt(typicalM * Math.max(typicalM, spreadM));
    double along = weight * ALONG_SHARE;
    gradient[row] = (float) (scale * acrossM / sizeM * perRowM + 2 * along * rows);
    gradient[column] = (float) (scale * acrossM / sizeM * perColumnM + 2 * along * columns);
    gradient[spread] = spreadSlope(weight * SPREAD_SHARE, acrossM / spreadM);
    return scale * sizeM + along * (rows * rows + columns * columns);
  }

  private double direction(
      float[] labels, float[] outputs, int at, double weight, float[] gradient) {
    // The line runs at right angles to the slope across it.
    double rows = labels[at + ACROSS_PER_COLUMN * cells];
    double columns = -labels[at + ACROSS_PER_ROW * cells];
    double square = rows * rows + columns * columns;
    double cosine =
        outputs[at + LaneGrid.COSINE * cells] - (rows * rows - columns * columns) / square;
    double sine = outputs[at + LaneGrid.SINE * cells] - 2 * rows * columns / square;
    double size = Math.sqrt(cosine * cosine + sine * sine + SMOOTHING * SMOOTHING);
    gradient[at + LaneGrid.COSINE * cells] = (float) (weight * DIRECTION_SHARE * cosine / size);
    gradient[at + LaneGrid.SINE * cells] = (float) (weight * DIRECTION_SHARE * sine / size);
    return weight * DIRECTION_SHARE * size;
  }

  private double width(float[] labels, float[] outputs, int at, double weight, float[] gradient) {
    int width = at + LaneGrid.WIDTH * cells;
    int spread = at + LaneGrid.WIDTH_SPREAD * cells;
    double errorM = outputs[width] - labels[width];
    double sizeM = Math.sqrt(errorM * errorM + SMOOTHING * SMOOTHING);
    gradient[width] = (float) (weight * WIDTH_SHARE * errorM / sizeM);
    gradient[spread] =
        spreadSlope(weight * WIDTH_SPREAD_SHARE, errorM * Math.exp(-outputs[spread]));
    return weight * WIDTH_SHARE * sizeM;
  }

  private static float spreadSlope(double share, double errorInSpreads) {
    return (float) (share * (1 - Math.min(Math.abs(errorInSpreads), STEEPEST_SPREAD_SLOPE)));
  }

  @Override
  public String name() {
    return "lane grid";
  }
}
