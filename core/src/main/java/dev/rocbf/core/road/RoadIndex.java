package dev.rocbf.core.road;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.geometry.Pose;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Finds the lanes under a point, from thin slices of every road filed in a grid. */
final class RoadIndex {
  private static final double SLICE_M = 2;
  private static final double CELL_M = 4;

  /** Roads that join leave cracks of rounding error between them. */
  private static final double OVERLAP_M = 0.05;

  private record Slice(
      Road road,
      LaneSection section,
      double fromM,
      double toM,
      Pose from,
      double fromCos,
      double fromSin,
      Pose to,
      double toCos,
      double toSin) {}

  private final Map<Long, List<Slice>> cells = new HashMap<>();

  RoadIndex(List<Road> roads) {
    for (Road road : roads) {
      for (LaneSection section : road.sections()) {
        double startM = section.startM() - (section.startM() == 0 ? OVERLAP_M : 0);
        double endM = section.endM() + (section.endM() == road.lengthM() ? OVERLAP_M : 0);
        int count = (int) Math.ceil((endM - startM) / SLICE_M);
        for (int i = 0; i < count; i++) {
          file(
              road,
              section,
              startM + (endM - startM) * i / count,
              startM + (endM - startM) * (i + 1) / count);
        }
      }
    }
  }

  List<LanePoint> lanesAt(double xM, double yM) {
    List<LanePoint> found = new ArrayList<>(2);
    for (Slice slice : cells.getOrDefault(key(cell(xM), cell(yM)), List.of())) {
      double pastStartM =
          (xM - slice.from.xM()) * slice.fromCos + (yM - slice.from.yM()) * slice.fromSin;
      double pastEndM = (xM - slice.to.xM()) * slice.toCos + (yM - slice.to.yM()) * slice.toSin;
      if (pastStartM >= 0 && pastEndM < 0) {
        double sM = slice.fromM + (slice.toM - slice.fromM) * pastStartM / (pastStartM - pastEndM);
        double tM = -slice.road.poseAt(sM, 0).rightTo(xM, yM);
        double onRoadM = Math.max(0, Math.min(slice.road.lengthM(), sM));
        Lane lane = slice.section.laneAt(onRoadM, tM);
        if (lane != null) {
          found.add(new LanePoint(slice.road, slice.section, lane, onRoadM, tM));
        }
      }
    }
    return found;
  }

  private void file(Road road, LaneSection section, double fromM, double toM) {
    Pose from = road.poseAt(fromM, 0);
    Pose to = road.poseAt(toM, 0);
    Slice slice =
        new Slice(
            road,
            section,
            fromM,
            toM,
            from,
            Math.cos(from.yawRad()),
            Math.sin(from.yawRad()),
            to,
            Math.cos(to.yawRad()),
            Math.sin(to.yawRad()));
    DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
    DoubleSummaryStatistics ys = new DoubleSummaryStatistics();
    List<Lane> lanes = section.lanes();
    for (double sM : new double[] {fromM, (fromM + toM) / 2, toM}) {
      for (Lane edge : List.of(lanes.get(0), lanes.get(lanes.size() - 1))) {
        double tM = section.outerEdgeM(edge.id(), Math.max(section.startM(), sM));
        Pose corner = road.poseAt(sM, tM);
        xs.accept(corner.xM());
        ys.accept(corner.yM());
      }
    }
    if (!(xs.getMax() - xs.getMin() + ys.getMax() - ys.getMin() < 1000)) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "road %s is hundreds of metres wide, or jumps as far, at s = %.1f m",
              road.id(),
              fromM));
    }
    double bulgeM = 0.5;
    for (int x = cell(xs.getMin() - bulgeM); x <= cell(xs.getMax() + bulgeM); x++) {
      for (int y = cell(ys.getMin() - bulgeM); y <= cell(ys.getMax() + bulgeM); y++) {
        cells.computeIfAbsent(key(x, y), unused -> new ArrayList<>()).add(slice);
      }
    }
  }

  private static int cell(double coordinateM) {
    return (int) Math.floor(coordinateM / CELL_M);
  }

  private static long key(int x, int y) {
    // An odd multiplier, since Long.hashCode would fold x << 32 and y into x ^ y.
    return x * 0x1_0000_3001L + y;
  }
}
