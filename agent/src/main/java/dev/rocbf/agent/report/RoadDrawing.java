package dev.rocbf.agent.report;

import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.Lane;
import dev.rocbf.core.road.LaneSection;
import dev.rocbf.core.road.Road;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.core.road.RoadMark;
import dev.rocbf.core.route.Route;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The paved surfaces and the markings of a part of a map, from above. */
final class RoadDrawing {
  /** Beyond this many cross-sections they are set further apart, which bounds a report's size. */
  private static final int MAX_STATIONS = 5000;

  private static final double PROBE_M = 10;

  private static final double CELL_M = 30;

  private record Cell(long column, long row) {
    static Cell at(double xM, double yM) {
      return new Cell((long) Math.floor(xM / CELL_M), (long) Math.floor(yM / CELL_M));
    }
  }

  /** A kind of marking. */
  record Paint(boolean yellow, boolean broken) {}

  private record Piece(Road road, LaneSection section, double fromM, double toM) {}

  final Outline surface = new Outline();
  final Map<Paint, Outline> markings = new LinkedHashMap<>();

  /**
   * Draws the roads whose middle is {@code wanted}.
   *
   * @param spacingM between cross-sections
   */
  RoadDrawing(RoadMap map, Predicate<Pose> wanted, double spacingM) {
    List<Piece> pieces = new ArrayList<>();
    for (Road road : map.roads()) {
      road.sections().forEach(section -> select(road, section, wanted, pieces));
    }
    double lengthM = pieces.stream().mapToDouble(piece -> piece.toM - piece.fromM).sum();
    pieces.forEach(piece -> draw(piece, Math.max(spacingM, lengthM / MAX_STATIONS)));
  }

  /** Draws the roads within at least 30 m of some points, finely enough for a close-up. */
  static RoadDrawing along(RoadMap map, double[] xsM, double[] ysM) {
    Set<Cell> near = new HashSet<>();
    for (int point = 0; point < xsM.length; point++) {
      for (int i = 0; i < 9; i++) {
        near.add(Cell.at(xsM[point] + CELL_M * (i % 3 - 1), ysM[point] + CELL_M * (i / 3 - 1)));
      }
    }
    return new RoadDrawing(map, pose -> near.contains(Cell.at(pose.xM(), pose.yM())), 1);
  }

  private static void select(
      Road road, LaneSection section, Predicate<Pose> wanted, List<Piece> pieces) {
    double[] stationsM = stations(section.startM(), section.endM(), PROBE_M);
    List<Lane> lanes = section.lanes();
    for (int first = 0, i = 0; i < stationsM.length; i++) {
      double sM = stationsM[i];
      double rightM = section.outerEdgeM(lanes.get(0).id(), sM);
      double leftM = section.outerEdgeM(lanes.get(lanes.size() - 1).id(), sM);
      if (i == stationsM.length - 1 || !wanted.test(road.poseAt(sM, (rightM + leftM) / 2))) {
        if (first < i) {
          pieces.add(new Piece(road, section, stationsM[first], sM));
        }
        first = i + 1;
      }
    }
  }

  private void draw(Piece piece, double spacingM) {
    double[] stationsM = stations(piece.fromM, piece.toM, spacingM);
    List<Lane> lanes = piece.section.lanes();
    for (Lane lane : lanes) {
      mark(piece, lane, stationsM);
    }
    // Neighbouring lanes make one polygon, since a seam between two would show.
    List<Lane> wide = lanes.stream().filter(lane -> lane.id() != 0).toList();
    for (int first = 0, i = 0; i <= wide.size(); i++) {
      if (i == wide.size() || !wide.get(i).paved()) {
        if (first < i) {
          int rightId = wide.get(first).id();
          int leftId = wide.get(i - 1).id();
          List<Pose> polygon = edge(piece, leftId > 0 ? leftId : leftId + 1, stationsM);
          Collections.reverse(polygon);
          polygon.addAll(edge(piece, rightId < 0 ? rightId : rightId - 1, stationsM));
          surface.add(polygon);
        }
        first = i + 1;
      }
    }
  }

  private void mark(Piece piece, Lane lane, double[] stationsM) {
    List<RoadMark> marks = lane.marks();
    for (int i = 0; i < marks.size(); i++) {
      RoadMark mark = marks.get(i);
      double fromM = Math.max(piece.fromM, mark.startM());
      double toM =
          Math.min(piece.toM, i + 1 < marks.size() ? marks.get(i + 1).startM() : piece.toM);
      if (fromM < toM && (mark.type().contains("solid") || mark.type().contains("broken"))) {
        Paint paint = new Paint(mark.colour().equals("yellow"), !mark.type().contains("solid"));
        markings
            .computeIfAbsent(paint, unused -> new Outline())
            .add(edge(piece, lane.id(), stations(fromM, toM, stationsM[1] - stationsM[0])));
      }
    }
  }

  private static List<Pose> edge(Piece piece, int laneId, double[] stationsM) {
    return Arrays.stream(stationsM)
        .mapToObj(sM -> piece.road.poseAt(sM, piece.section.outerEdgeM(laneId, sM)))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** Evenly spaced from end to end, and at most so far apart. */
  static double[] stations(double fromM, double toM, double spacingM) {
    int gaps = Math.max(1, (int) Math.ceil((toM - fromM) / spacingM));
    return IntStream.rangeClosed(0, gaps)
        .mapToDouble(i -> fromM + (toM - fromM) * i / gaps)
        .toArray();
  }

  /** The line that runs so far to the right of a route. */
  static List<Pose> beside(Route route, double rightM) {
    return Arrays.stream(stations(0, route.lengthM(), Math.max(1, route.lengthM() / MAX_STATIONS)))
        .mapToObj(sM -> route.poseAt(sM).moved(0, rightM))
        .toList();
  }
}
