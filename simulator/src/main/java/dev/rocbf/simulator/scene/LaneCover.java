package dev.rocbf.simulator.scene;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The ground that some kind of lane covers, for keeping other things off it. */
final class LaneCover {
  private static final double CELL_M = 6;
  private static final double PIECE_M = 1;

  private record Piece(Vec3 a, Vec3 b, Vec3 c, Vec3 d) {}

  private final Map<Long, List<Piece>> cells = new HashMap<>();

  LaneCover(List<Ribbon> ribbons, Predicate<Ribbon.Use> uses) {
    for (Ribbon ribbon : ribbons) {
      double lengthM = ribbon.toM() - ribbon.fromM();
      int pieces = (int) Math.ceil(lengthM / PIECE_M);
      for (Ribbon.Band band : ribbon.bands(uses)) {
        Vec3 left = ribbon.point(band.left(), ribbon.fromM(), 0);
        Vec3 right = ribbon.point(band.right(), ribbon.fromM(), 0);
        for (int i = 1; i <= pieces; i++) {
          double stationM = ribbon.fromM() + lengthM * i / pieces;
          Vec3 nextLeft = ribbon.point(band.left(), stationM, 0);
          Vec3 nextRight = ribbon.point(band.right(), stationM, 0);
          add(new Piece(left, right, nextRight, nextLeft));
          left = nextLeft;
          right = nextRight;
        }
      }
    }
  }

  private void add(Piece p) {
    int firstX = cell(Math.min(Math.min(p.a.x(), p.b.x()), Math.min(p.c.x(), p.d.x())));
    int lastX = cell(Math.max(Math.max(p.a.x(), p.b.x()), Math.max(p.c.x(), p.d.x())));
    int firstY = cell(Math.min(Math.min(p.a.y(), p.b.y()), Math.min(p.c.y(), p.d.y())));
    int lastY = cell(Math.max(Math.max(p.a.y(), p.b.y()), Math.max(p.c.y(), p.d.y())));
    for (int x = firstX; x <= lastX; x++) {
      for (int y = firstY; y <= lastY; y++) {
        cells.computeIfAbsent(key(x, y), unused -> new ArrayList<>()).add(p);
      }
    }
  }

  /** Whether nothing is within a margin of a point, at any height. */
  boolean isClear(Vec3 point, double marginM) {
    return isClear(point, marginM, Double.MAX_VALUE, Double.MAX_VALUE);
  }

  /** The same, ignoring lanes more than {@code belowM} below or {@code aboveM} above the point. */
  boolean isClear(Vec3 point, double marginM, double belowM, double aboveM) {
    for (int x = cell(point.x() - marginM); x <= cell(point.x() + marginM); x++) {
      for (int y = cell(point.y() - marginM); y <= cell(point.y() + marginM); y++) {
        for (Piece piece : cells.getOrDefault(key(x, y), List.of())) {
          double riseM = piece.a.z() - point.z();
          if (riseM >= -belowM && riseM <= aboveM && touches(piece, point, marginM)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private static boolean touches(Piece p, Vec3 point, double marginM) {
    boolean inside =
        crosses(p.a, p.b, point)
            ^ crosses(p.b, p.c, point)
            ^ crosses(p.c, p.d, point)
            ^ crosses(p.d, p.a, point);
    return inside
        || near(p.a, p.b, point, marginM)
        || near(p.b, p.c, point, marginM)
        || near(p.c, p.d, point, marginM)
        || near(p.d, p.a, point, marginM);
  }

  /** Whether a ray from the point along x crosses the side. */
  private static boolean crosses(Vec3 a, Vec3 b, Vec3 point) {
    return (a.y() > point.y()) != (b.y() > point.y())
        && point.x() < a.x() + (point.y() - a.y()) / (b.y() - a.y()) * (b.x() - a.x());
  }

  private static boolean near(Vec3 a, Vec3 b, Vec3 point, double marginM) {
    double sideX = b.x() - a.x();
    double sideY = b.y() - a.y();
    double x = point.x() - a.x();
    double y = point.y() - a.y();
    double share = (x * sideX + y * sideY) / (sideX * sideX + sideY * sideY + 1e-12);
    share = share < 0 ? 0 : share > 1 ? 1 : share;
    x -= share * sideX;
    y -= share * sideY;
    return x * x + y * y < marginM * marginM;
  }

  private static int cell(double coordinateM) {
    return (int) Math.floor(coordinateM / CELL_M);
  }

  /** One number for a pair; the odd factor keeps neighbouring pairs from sharing a hash code. */
  static long key(int x, int y) {
    return (((long) x << 32) + y) * 0x9E3779B97F4A7C15L;
  }
}
