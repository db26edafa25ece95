package dev.rocbf.perception.internal;

import dev.rocbf.perception.LaneCurve;
import dev.rocbf.perception.WideView;
import java.util.ArrayList;
import java.util.List;

/**
 * What one cell of a {@link LaneGrid} says: a point of a centre line in the rear axle's frame.
 *
 * @param headingRad within a right angle of the car's axis, since a line has no sense
 * @param reachM how far along the line, either way, the cell speaks for it
 */
record Vote(
    double aheadM,
    double rightM,
    double headingRad,
    double reachM,
    double probability,
    double spreadM,
    double widthM,
    double widthSpreadM) {
  private static final double LEAST_REACH_M = 1.2;

  /** No cell is taught to point further than this, in cells. */
  private static final double FARTHEST_ROWS = 3;

  /** The votes for one way in a picture's grid, which begins at {@code at}. */
  static List<Vote> in(float[] outputs, int at, WideView view, LaneCurve.Way way) {
    LaneGrid grid = LaneGrid.over(view.rows(), view.columns());
    ViewGeometry geometry = new ViewGeometry(view);
    int cells = grid.cells();
    List<Vote> votes = new ArrayList<>();
    for (int cell = 0; cell < cells; cell++) {
      int first = at + grid.start(way) + cell;
      double odds = outputs[first + LaneGrid.PRESENT * cells];
      double toRow = outputs[first + LaneGrid.TO_ROW * cells];
      if (!(odds > 0 && Math.abs(toRow) < FARTHEST_ROWS)) {
        continue;
      }
      int cellRow = cell / grid.columns();
      double row = LaneGrid.inView(cellRow + toRow);
      double column =
          LaneGrid.inView(
              cell % grid.columns() + (double) outputs[first + LaneGrid.TO_COLUMN * cells]);
      double aheadM = geometry.aheadM(row);
      double rightM = geometry.rightM(row, column);
      double angleRad =
          StrictMath.atan2(
                  outputs[first + LaneGrid.SINE * cells], outputs[first + LaneGrid.COSINE * cells])
              / 2;
      double rows = StrictMath.cos(angleRad);
      double columns = StrictMath.sin(angleRad);
      ViewGeometry.Slopes slopes = geometry.slopes(row, aheadM, rightM);
      double onM = rows * slopes.aheadPerRowM();
      double asideM = rows * slopes.rightPerRowM() + columns * slopes.rightPerColumnM();
      Vote vote =
          new Vote(
              aheadM,
              rightM,
              StrictMath.atan(asideM / onM),
              Math.max(LEAST_REACH_M, LaneGrid.STRIDE * Math.sqrt(onM * onM + asideM * asideM)),
              1 / (1 + StrictMath.exp(-odds)),
              StrictMath.exp(outputs[first + LaneGrid.SPREAD * cells]),
              outputs[first + LaneGrid.WIDTH * cells],
              StrictMath.exp(outputs[first + LaneGrid.WIDTH_SPREAD * cells]));
      if (vote.spreadM > 0
          && Double.isFinite(
              rightM + vote.headingRad + vote.spreadM + vote.widthM + vote.widthSpreadM)) {
        votes.add(vote);
      }
    }
    return votes;
  }

  Vote mirrored() {
    return new Vote(
        aheadM, -rightM, -headingRad, reachM, probability, spreadM, widthM, widthSpreadM);
  }
}
