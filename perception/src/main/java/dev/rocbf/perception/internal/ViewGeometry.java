package dev.rocbf.perception.internal;

import dev.rocbf.perception.WideView;
import java.util.Arrays;

/**
 * Where the cells of a {@link WideView} lie on the road. Rows count from the far edge and columns
 * from the left, and a whole number is a cell's middle.
 *
 * <pre>
 * ahead + 1 m = (near + 1 m) exp(a t)            t from 0 at the near edge to 1 at the far one
 * right = halfWidth exp(b t) sinh(k u) / sinh(k)    u from -1 at the left to 1 at the right
 * </pre>
 */
public final class ViewGeometry {
  private static final double BEHIND_M = 1;

  /** The k above. Cells at the sides are 3.4 times as wide as those in the middle. */
  private static final double FLARE = 1.9;

  private static final double SINH_FLARE = StrictMath.sinh(FLARE);

  private final WideView view;
  private final double depthGrowth;
  private final double widthGrowth;

  public ViewGeometry(WideView view) {
    this.view = view;
    depthGrowth =
        StrictMath.log((view.farM() + BEHIND_M) / (view.nearM() + BEHIND_M)) / view.rows();
    widthGrowth = StrictMath.log(view.farWidthM() / view.nearWidthM()) / view.rows();
  }

  public double aheadM(double row) {
    return (view.nearM() + BEHIND_M) * StrictMath.exp(depthGrowth * (view.rows() - 0.5 - row))
        - BEHIND_M;
  }

  public double halfWidthM(double row) {
    return view.nearWidthM() / 2 * StrictMath.exp(widthGrowth * (view.rows() - 0.5 - row));
  }

  public double rightM(double row, double column) {
    return halfWidthM(row) * acrossShare(column);
  }

  /** For that many samples in each column, how far right they lie as shares of the half width. */
  public double[] acrossShares(int samples) {
    double[] shares = new double[samples * view.columns()];
    Arrays.setAll(shares, i -> acrossShare((i + 0.5) / samples - 0.5));
    return shares;
  }

  private double acrossShare(double column) {
    return StrictMath.sinh(FLARE * (2 * (column + 0.5) / view.columns() - 1)) / SINH_FLARE;
  }

  public double row(double aheadM) {
    return view.rows()
        - 0.5
        - StrictMath.log((aheadM + BEHIND_M) / (view.nearM() + BEHIND_M)) / depthGrowth;
  }

  public double column(double row, double rightM) {
    double sinh = SINH_FLARE * rightM / halfWidthM(row);
    double u = StrictMath.log(sinh + Math.sqrt(sinh * sinh + 1)) / FLARE;
    return (u + 1) * view.columns() / 2 - 0.5;
  }

  /** How the ground moves with the row and the column, at one place. */
  public record Slopes(double aheadPerRowM, double rightPerRowM, double rightPerColumnM) {}

  /** The slopes at a place, which is given both by its row and on the ground. */
  public Slopes slopes(double row, double aheadM, double rightM) {
    double middleM = halfWidthM(row) / SINH_FLARE;
    return new Slopes(
        -depthGrowth * (aheadM + BEHIND_M),
        -widthGrowth * rightM,
        2 * FLARE / view.columns() * Math.sqrt(rightM * rightM + middleM * middleM));
  }
}
