package dev.rocbf.training.perception;

import dev.rocbf.core.geometry.Pose;
import dev.rocbf.perception.CameraGeometry;
import dev.rocbf.perception.LaneCurve;
import dev.rocbf.perception.Viewpoint;
import dev.rocbf.perception.WideView;
import dev.rocbf.perception.internal.LaneGrid;
import dev.rocbf.perception.internal.LaneShape;
import dev.rocbf.perception.internal.Surroundings;
import dev.rocbf.perception.internal.ViewGeometry;
import dev.rocbf.training.perception.network.LaneGridLoss;
import java.util.List;
import java.util.function.BiPredicate;

/** Lays a frame's true lanes over the network's grid, as {@link LaneGridLoss} wants them. */
final class GridLabels {
  /** A cell is on a lane up to the first distance from its centre, and off it beyond the second. */
  private static final double ON_M = 1.1;

  private static final double OFF_M = 1.6;

  /** A lane counts as in view this far beside the picture, since one of its edges still is. */
  private static final double BESIDE_VIEW_M = 2;

  /** So does the road below the picture, straight ahead of the car. */
  private static final double BELOW_VIEW_M = 14;

  private static final float OTHER_LANE_WEIGHT = 0.3f;
  private static final float TURNING_WEIGHT = 0.7f;

  /** Only a cross street tells the car how far along the road it is, before it has to turn. */
  private static final float CROSSING_WEIGHT = 1.2f;

  /** Few cells of few frames show where a junction begins. */
  private static final float ENTRY_WEIGHT = 3;

  private static final float RIM_WEIGHT = 0.3f;

  private final LaneGrid grid;
  private final ViewGeometry geometry;
  private final double[] aheadM;
  private final double[] rightM;

  GridLabels(WideView view) {
    grid = LaneGrid.over(view.rows(), view.columns());
    geometry = new ViewGeometry(view);
    aheadM = new double[grid.cells()];
    rightM = new double[grid.cells()];
    for (int cell = 0; cell < grid.cells(); cell++) {
      int row = cell / grid.columns();
      aheadM[cell] = geometry.aheadM(LaneGrid.inView(row));
      rightM[cell] = geometry.rightM(LaneGrid.inView(row), LaneGrid.inView(cell % grid.columns()));
    }
  }

  /** For a picture with no road in it. */
  float[] noRoad() {
    return new float[grid.size()];
  }

  /** The truth of a sample, as an imagined car has it. */
  float[] of(Sample sample, Viewpoint car) {
    float[] labels = new float[grid.size()];
    Surroundings all = sample.surroundings();
    List<LaneShape> own = sample.lane() == null ? List.of() : List.of(sample.lane().seenFrom(car));
    BiPredicate<Double, Double> sees = CameraGeometry.sees(sample.camera());
    for (LaneCurve.Way way : LaneCurve.Way.values()) {
      boolean through = way == LaneCurve.Way.THROUGH;
      List<LaneShape> lanes =
          all != null
              ? all.lanes(car.mirrored() ? opposite(way) : way).stream()
                  .map(lane -> lane.seenFrom(car))
                  .toList()
              : through ? own : List.of();
      for (int cell = 0; cell < grid.cells(); cell++) {
        int at = grid.start(way) + cell;
        LaneShape.Foot foot = LaneShape.nearest(lanes, aheadM[cell], rightM[cell], OFF_M);
        if (foot == null || foot.pastTheEnd()) {
          labels[at] = all == null ? Float.NaN : 0;
        } else if (inView(foot, sees) && !hidden(sample, car, foot)) {
          float weight = weightOf(way, foot, own);
          boolean on = foot.distanceM() < ON_M || way == LaneCurve.Way.ENTRY;
          labels[at] = on ? 1 : Float.NaN;
          put(labels, at, cell, foot, on ? weight : RIM_WEIGHT * weight);
        }
      }
    }
    return labels;
  }

  private static float weightOf(LaneCurve.Way way, LaneShape.Foot foot, List<LaneShape> own) {
    return switch (way) {
      case ENTRY -> ENTRY_WEIGHT;
      case LEFT, RIGHT -> TURNING_WEIGHT;
      case THROUGH ->
          LaneShape.nearest(own, foot.aheadM(), foot.rightM(), ON_M) != null
              ? 1
              : Math.abs(foot.sin()) > Math.abs(foot.cos()) ? CROSSING_WEIGHT : OTHER_LANE_WEIGHT;
    };
  }

  private void put(float[] labels, int at, int cell, LaneShape.Foot foot, float weight) {
    int cells = grid.cells();
    int cellRow = cell / grid.columns();
    double row = geometry.row(foot.aheadM());
    ViewGeometry.Slopes slopes = geometry.slopes(row, foot.aheadM(), foot.rightM());
    labels[at + LaneGrid.TO_ROW * cells] = (float) (LaneGrid.inGrid(row) - cellRow);
    labels[at + LaneGrid.TO_COLUMN * cells] =
        (float) (LaneGrid.inGrid(geometry.column(row, foot.rightM())) - cell % grid.columns());
    labels[at + LaneGridLoss.ACROSS_PER_ROW * cells] =
        (float)
            (LaneGrid.STRIDE
                * (foot.cos() * slopes.rightPerRowM() - foot.sin() * slopes.aheadPerRowM()));
    labels[at + LaneGridLoss.ACROSS_PER_COLUMN * cells] =
        (float) (LaneGrid.STRIDE * foot.cos() * slopes.rightPerColumnM());
    labels[at + LaneGrid.WIDTH * cells] = (float) foot.widthM();
    labels[at + LaneGridLoss.WEIGHT * cells] = weight;
    labels[at + LaneGridLoss.RANGE * cells] = (float) foot.aheadM();
  }

  private static boolean inView(LaneShape.Foot foot, BiPredicate<Double, Double> sees) {
    double inwardsM =
        Math.copySign(Math.max(0, Math.abs(foot.rightM()) - BESIDE_VIEW_M), foot.rightM());
    return sees.test(foot.aheadM(), inwardsM)
        || sees.test(foot.aheadM() + BESIDE_VIEW_M, foot.rightM())
        || (inwardsM == 0 && foot.aheadM() < BELOW_VIEW_M);
  }

  private static boolean hidden(Sample sample, Viewpoint car, LaneShape.Foot foot) {
    Surroundings all = sample.surroundings();
    if (all == null || all.vehicles().isEmpty()) {
      return false;
    }
    Pose place = car.actual(foot.aheadM(), foot.rightM());
    return all.hidden(sample.camera(), place.xM(), place.yM());
  }

  private static LaneCurve.Way opposite(LaneCurve.Way way) {
    return switch (way) {
      case THROUGH, ENTRY -> way;
      case LEFT -> LaneCurve.Way.RIGHT;
      case RIGHT -> LaneCurve.Way.LEFT;
    };
  }
}
