package dev.rocbf.core.system.internal;

/**
 * Searches one or two bounded inputs under a concave margin, by cutting a polygon with its
 * tangents. A single input gets a second that changes nothing. Allocates nothing; not thread-safe.
 */
public final class InputSearch {
  private static final int MOST_CUTS = 40;

  /**
   * A cut goes this far inside, as a share of the tangent's size, so that rounding cannot undo it.
   */
  private static final double INSIDE = 1e-10;

  /** A concave function of two inputs. */
  public interface Margin {
    /** Its value, and in {@code slope} a tangent's. */
    double at(double first, double second, double[] slope);
  }

  /** What the last search found. */
  public final double[] input = new double[2];

  private final double[] low = {-1, -1};
  private final double[] high = {1, 1};
  private final double[] slope = new double[2];
  private final double[] trial = new double[2];
  private double[][] corners = new double[MOST_CUTS + 8][2];
  private double[][] spare = new double[MOST_CUTS + 8][2];
  private int size;

  public InputSearch(Hyperbox limits) {
    System.arraycopy(limits.low, 0, low, 0, limits.axes());
    System.arraycopy(limits.high, 0, high, 0, limits.axes());
  }

  /**
   * Raises the margin until it is enough or the steps run out, and returns the best that it met.
   */
  public double raise(Margin margin, double enough, int steps) {
    reset();
    double best = Double.NEGATIVE_INFINITY;
    findCentroid();
    System.arraycopy(trial, 0, input, 0, 2);
    for (int step = 0; step < Math.min(steps, MOST_CUTS); step++) {
      double value = margin.at(trial[0], trial[1], slope);
      if (value > best) {
        best = value;
        System.arraycopy(trial, 0, input, 0, 2);
      }
      if (best >= enough || !cut(value - best)) {
        break;
      }
      if (step == 0) {
        // The best is most often at the limits.
        for (int j = 0; j < 2; j++) {
          trial[j] = slope[j] > 0 ? high[j] : slope[j] < 0 ? low[j] : trial[j];
        }
      } else {
        findCentroid();
      }
    }
    return best;
  }

  /**
   * Finds the input nearest to the wanted one whose margin is at least 0; false if there is none.
   */
  public boolean nearest(Margin margin, double first, double second) {
    reset();
    trial[0] = Math.max(low[0], Math.min(high[0], first));
    trial[1] = Math.max(low[1], Math.min(high[1], second));
    for (int step = 0; step < MOST_CUTS; step++) {
      double value = margin.at(trial[0], trial[1], slope);
      if (value >= 0) {
        System.arraycopy(trial, 0, input, 0, 2);
        return true;
      }
      double span =
          Math.abs(slope[0]) * (high[0] - low[0]) + Math.abs(slope[1]) * (high[1] - low[1]);
      if (!cut(value - INSIDE * span)) {
        return false;
      }
      findNearest(first, second);
    }
    return false;
  }

  private void reset() {
    size = 4;
    for (int i = 0; i < size; i++) {
      corners[i][0] = i == 1 || i == 2 ? high[0] : low[0];
      corners[i][1] = i >= 2 ? high[1] : low[1];
    }
  }

  /** Keeps where the tangent, which has that value at the trial, is above 0. False if nowhere. */
  private boolean cut(double value) {
    int kept = 0;
    for (int i = 0; i < size && kept + 2 <= spare.length; i++) {
      double[] from = corners[i];
      double[] to = corners[(i + 1) % size];
      double atFrom = tangent(value, from);
      double atTo = tangent(value, to);
      if (atFrom > 0) {
        System.arraycopy(from, 0, spare[kept++], 0, 2);
      }
      if ((atFrom > 0) != (atTo > 0)) {
        double share = atFrom / (atFrom - atTo);
        spare[kept][0] = from[0] + share * (to[0] - from[0]);
        spare[kept++][1] = from[1] + share * (to[1] - from[1]);
      }
    }
    double[][] old = corners;
    corners = spare;
    spare = old;
    size = kept;
    return size > 0;
  }

  private double tangent(double value, double[] at) {
    return value + slope[0] * (at[0] - trial[0]) + slope[1] * (at[1] - trial[1]);
  }

  private void findCentroid() {
    double[] base = corners[0];
    double area = 0;
    double x = 0;
    double y = 0;
    for (int i = 1; i + 1 < size; i++) {
      double ax = corners[i][0] - base[0];
      double ay = corners[i][1] - base[1];
      double bx = corners[i + 1][0] - base[0];
      double by = corners[i + 1][1] - base[1];
      double part = Math.abs(ax * by - ay * bx);
      area += part;
      x += part * (ax + bx) / 3;
      y += part * (ay + by) / 3;
    }
    settle(base[0] + (area > 0 ? x / area : 0), base[1] + (area > 0 ? y / area : 0));
  }

  /** On the polygon's edge, since the wanted input lies outside it. */
  private void findNearest(double first, double second) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      double[] from = corners[i];
      double dx = corners[(i + 1) % size][0] - from[0];
      double dy = corners[(i + 1) % size][1] - from[1];
      double along = (first - from[0]) * dx + (second - from[1]) * dy;
      double share = along <= 0 ? 0 : Math.min(1, along / (dx * dx + dy * dy));
      double x = from[0] + share * dx;
      double y = from[1] + share * dy;
      // The squared distance less the wanted input's own square, which a far one would drown it in.
      double cost = x * (x - 2 * first) + y * (y - 2 * second);
      if (cost < least) {
        least = cost;
        settle(x, y);
      }
    }
  }

  private void settle(double first, double second) {
    trial[0] = Math.max(low[0], Math.min(high[0], first));
    trial[1] = Math.max(low[1], Math.min(high[1], second));
  }
}
