package dev.rocbf.training.perception;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.core.geometry.Pose;
import dev.rocbf.perception.LaneCurve;
import dev.rocbf.perception.Viewpoint;
import dev.rocbf.perception.WideView;
import dev.rocbf.perception.internal.LaneCurves;
import dev.rocbf.perception.internal.LaneGrid;
import dev.rocbf.perception.internal.LaneShape;
import dev.rocbf.perception.internal.Surroundings;
import dev.rocbf.training.perception.network.LaneGridLoss;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** A network that gave exactly its labels would be read as the lanes that they were made of. */
class GridLabelsTest {
  private static final WideView VIEW = WideView.common(64, 96);
  private static final LaneGrid GRID = LaneGrid.over(64, 96);

  private static List<LaneCurve> readBack(Surroundings all) {
    Sample sample = Roads.sample("s", all, null);
    float[] grids = Arrays.copyOf(outputs(sample, Viewpoint.ACTUAL), 2 * GRID.size());
    System.arraycopy(
        outputs(sample, new Viewpoint(0, 0, 1, true)), 0, grids, GRID.size(), GRID.size());
    return LaneCurves.of(grids, VIEW, sample.crossTrackM());
  }

  private static float[] outputs(Sample sample, Viewpoint car) {
    float[] grid = new GridLabels(VIEW).of(sample, car);
    int cells = GRID.cells();
    for (LaneCurve.Way way : LaneCurve.Way.values()) {
      for (int at = GRID.start(way); at < GRID.start(way) + cells; at++) {
        double angleRad =
            Math.atan2(
                -grid[at + LaneGridLoss.ACROSS_PER_ROW * cells],
                grid[at + LaneGridLoss.ACROSS_PER_COLUMN * cells]);
        grid[at] = grid[at] == 1 ? 5 : -5;
        grid[at + LaneGrid.COSINE * cells] = (float) Math.cos(2 * angleRad);
        grid[at + LaneGrid.SINE * cells] = (float) Math.sin(2 * angleRad);
        grid[at + LaneGrid.SPREAD * cells] = -3;
        grid[at + LaneGrid.WIDTH_SPREAD * cells] = -3;
      }
    }
    return grid;
  }

  private static void assertFollows(LaneCurve curve, LaneShape truth, double toM) {
    assertThat(curve.points().get(0).alongM()).isLessThan(5);
    assertThat(curve.after(toM)).isNotNull();
    for (LaneCurve.Point point : curve.points()) {
      if (point.alongM() <= toM) {
        assertThat(truth.nearest(point.aheadM(), point.rightM(), 1).distanceM()).isLessThan(0.06);
        assertThat(point.widthM()).isCloseTo(3.4, within(1e-4));
      }
    }
  }

  @Test
  void cornersDownToFiveMetresComeBackByArcLength() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 60; trial++) {
      double radiusM =
          (trial % 2 == 0 ? 1 : -1) * 5 * Math.exp(random.nextDouble(trial < 20 ? 0.01 : 3));
      LaneShape lane =
          Roads.lane(random.nextDouble(-0.8, 0.8), random.nextDouble(4, 10), 1 / radiusM);
      LaneCurve own = LaneCurve.own(readBack(Roads.alone(lane)), LaneCurve.Way.THROUGH);
      assertFollows(own, lane, 14);
      LaneCurve.Point point = own.after(12);
      assertThat(Math.hypot(point.aheadM() - lane.aheadM()[24], point.rightM() - lane.rightM()[24]))
          .isLessThan(0.3);
    }
  }

  @Test
  void aJunctionHasAnAnswerForEachWayAndTheNextLaneIsNotTheCarsOwn() {
    LaneShape through = Roads.lane(0.3, 50, 0);
    LaneShape right = Roads.lane(0.3, 8, 1 / 7.0);
    List<LaneCurve> lanes =
        readBack(
            new Surroundings(
                List.of(through, Roads.lane(-3.1, 50, 0)), List.of(), List.of(right), List.of()));
    assertFollows(LaneCurve.own(lanes, LaneCurve.Way.THROUGH), through, 30);
    assertFollows(LaneCurve.own(lanes, LaneCurve.Way.RIGHT), right, 20);
    assertThat(LaneCurve.own(lanes, LaneCurve.Way.LEFT)).isNull();

    assertThat(lanes)
        .filteredOn(lane -> !lane.own())
        .singleElement()
        .satisfies(lane -> assertThat(lane.after(15).rightM()).isCloseTo(-3.1, within(0.01)));
  }

  @Test
  void aJunctionsEntryComesBackAtAnyDistance() {
    for (double entryM = 5; entryM < 18; entryM += 0.7) {
      double startM = entryM - Surroundings.BEFORE_FORK_M;
      LaneShape way =
          new LaneShape(
              new double[] {startM, entryM + 1, entryM + 6},
              new double[] {0, 0, 5},
              new double[] {3.4, 3.4, 3.4});
      LaneCurve entry =
          LaneCurve.own(
              readBack(
                  new Surroundings(
                      List.of(Roads.lane(0, 50, 0)), List.of(), List.of(way), List.of())),
              LaneCurve.Way.ENTRY);
      assertThat(entry.crossing(new Pose(entryM, 0, Math.PI / 2)).aheadM())
          .isCloseTo(entryM, within(0.01));
    }
  }

  @Test
  void noLaneIsTaughtThroughAVehicle() {
    Surroundings queue =
        new Surroundings(
            List.of(Roads.lane(0, 50, 0)),
            List.of(),
            List.of(),
            List.of(new Surroundings.Vehicle(12, 0, 0, 4.5, 1.9, 1.6)));
    assertThat(readBack(queue))
        .singleElement()
        .satisfies(
            lane ->
                assertThat(lane.points().get(lane.points().size() - 1).aheadM())
                    .isBetween(8.0, 12 - 4.5 / 2 + 0.3));
  }
}
