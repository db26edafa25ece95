package dev.rocbf.perception.internal;

import dev.rocbf.perception.LaneCurve;

/**
 * Where each figure is in a network's second output, [way, channel, row, column]. Each cell covers
 * 4 by 4 of the view's, and for each {@link LaneCurve.Way} it points to the nearest centre line.
 * Places and directions are in the view's own axes, so the same filters serve all over it.
 */
public record LaneGrid(int rows, int columns) {
  public static final int STRIDE = 4;

  /** The log odds that a centre line passes close by, where the camera can see it. */
  public static final int PRESENT = 0;

  /** From the cell's middle to that line, in rows and columns of the grid. */
  public static final int TO_ROW = 1;

  public static final int TO_COLUMN = 2;

  /** Of twice the line's angle from the rows' axis to the columns', since a line has no sense. */
  public static final int COSINE = 3;

  public static final int SINE = 4;

  /** The natural logarithm of the expected error across the line, in metres. */
  public static final int SPREAD = 5;

  /** The lane's width in metres, and the logarithm of its expected error. */
  public static final int WIDTH = 6;

  public static final int WIDTH_SPREAD = 7;

  public static final int CHANNELS = 8;
  public static final int WAYS = LaneCurve.Way.values().length;

  /** The grid of a view of that size. */
  public static LaneGrid over(int viewRows, int viewColumns) {
    return new LaneGrid((viewRows + STRIDE - 1) / STRIDE, (viewColumns + STRIDE - 1) / STRIDE);
  }

  /** The view's row or column at a place in the grid. */
  public static double inView(double inGrid) {
    return STRIDE * (inGrid + 0.5) - 0.5;
  }

  /** The grid's row or column at a place in the view. */
  public static double inGrid(double inView) {
    return (inView + 0.5) / STRIDE - 0.5;
  }

  public int cells() {
    return rows * columns;
  }

  /** Numbers for one picture. */
  public int size() {
    return WAYS * CHANNELS * cells();
  }

  /** Where a way's first channel begins; each further one is {@link #cells} later. */
  @SuppressWarnings("EnumOrdinal") // The order of the ways is the order of the outputs.
  public int start(LaneCurve.Way way) {
    return way.ordinal() * CHANNELS * cells();
  }
}
