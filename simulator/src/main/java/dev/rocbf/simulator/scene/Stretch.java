package dev.rocbf.simulator.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.DoublePredicate;

/** A short piece of a ribbon: the unit in which roads are culled, and meshed when first seen. */
final class Stretch {
  static final double LONGEST_M = 20;

  /** What stands beside a road reaches at most this far from its edge. */
  private static final double ROADSIDE_M = 8;

  private static final double BUILDINGS_M = 22;

  /** How far a mesh may stray from the map, and from which distance on it is used. */
  enum Detail {
    FINE(0.003, 0),
    MEDIUM(0.025, 30),
    COARSE(0.15, 90);

    private final double toleranceM;
    private final double fromM;

    Detail(double toleranceM, double fromM) {
      this.toleranceM = toleranceM;
      this.fromM = fromM;
    }

    static Detail at(double distanceM) {
      return distanceM >= COARSE.fromM ? COARSE : distanceM >= MEDIUM.fromM ? MEDIUM : FINE;
    }
  }

  /** A range of stations. */
  record Span(double fromM, double toM) {}

  /** All that a stretch needs to know of the rest of the map. */
  record Surroundings(Look look, LaneCover driven, LaneCover built, Terrain terrain) {}

  final Ribbon ribbon;
  final double fromM;
  final double toM;
  final Vec3 centre;
  final double roadRadiusM;
  final double radiusM;

  private final ConcurrentMap<Detail, Mesh> meshes = new ConcurrentHashMap<>(4);

  private Stretch(Ribbon ribbon, double fromM, double toM) {
    this.ribbon = ribbon;
    this.fromM = fromM;
    this.toM = toM;
    centre = ribbon.middle(ribbon.whole(), (fromM + toM) / 2);
    double farthestM = 0;
    for (int i = 0; i <= 4; i++) {
      for (int border : new int[] {0, ribbon.lanes().size()}) {
        Vec3 edge = ribbon.point(border, fromM + (toM - fromM) * i / 4, 0);
        farthestM = Math.max(farthestM, edge.minus(centre).length());
      }
    }
    roadRadiusM = farthestM;
    radiusM = farthestM + (ribbon.lanes().contains(Ribbon.Use.PAVEMENT) ? BUILDINGS_M : ROADSIDE_M);
  }

  static List<Stretch> along(Ribbon ribbon) {
    return even(ribbon.fromM(), ribbon.toM(), LONGEST_M).stream()
        .map(span -> new Stretch(ribbon, span.fromM, span.toM))
        .toList();
  }

  /** Equal spans, none longer than given, that cover a range. */
  static List<Span> even(double fromM, double toM, double longestM) {
    int count = (int) Math.ceil((toM - fromM) / longestM);
    List<Span> spans = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double endM = i + 1 == count ? toM : fromM + (toM - fromM) * (i + 1) / count;
      spans.add(new Span(fromM + (toM - fromM) * i / count, endM));
    }
    return spans;
  }

  Mesh mesh(Detail detail, Surroundings surroundings) {
    Mesh mesh = meshes.get(detail);
    if (mesh == null) {
      // Two threads may both get here; they make the same mesh.
      mesh = new Mesh();
      Pieces pieces = new Pieces(detail);
      // First, so that no patch hides a gutter.
      new RoadScars(pieces, surroundings.look(), mesh).build();
      new RoadSurface(pieces, surroundings, mesh).build();
      new Roadside(pieces, surroundings, mesh).build();
      new RoadSigns(pieces, surroundings.look(), mesh).build();
      new Overhead(pieces, mesh).build(surroundings.driven());
      meshes.put(detail, mesh);
    }
    return mesh;
  }

  /** The stretch cut into pieces that are straight enough for one level of detail. */
  final class Pieces {
    private static final double SHORTEST_M = 0.4;
    private static final double PROBE_M = 0.5;

    final Detail detail;
    final List<Span> all = new ArrayList<>();

    private Pieces(Detail detail) {
      this.detail = detail;
      cut(fromM, toM);
    }

    Stretch stretch() {
      return Stretch.this;
    }

    private void cut(double startM, double endM) {
      if (endM - startM < 2 * SHORTEST_M || isStraight(startM, endM)) {
        all.add(new Span(startM, endM));
      } else {
        cut(startM, (startM + endM) / 2);
        cut((startM + endM) / 2, endM);
      }
    }

    private boolean isStraight(double startM, double endM) {
      for (int border = 0; border <= ribbon.lanes().size(); border++) {
        Vec3 start = ribbon.point(border, startM, 0);
        Vec3 end = ribbon.point(border, endM, 0);
        for (double share = 0.25; share < 1; share += 0.25) {
          Vec3 exact = ribbon.point(border, startM + share * (endM - startM), 0);
          if (exact.minus(start.towards(end, share)).length() > detail.toleranceM) {
            return false;
          }
        }
      }
      return true;
    }

    /** The parts of the pieces that lie in a range. */
    List<Span> within(double startM, double endM) {
      List<Span> parts = new ArrayList<>();
      for (Span piece : all) {
        Span part = new Span(Math.max(startM, piece.fromM), Math.min(endM, piece.toM));
        if (part.toM > part.fromM + 1e-6) {
          parts.add(part);
        }
      }
      return parts;
    }

    /** The parts of a range along which a test of the station holds. */
    List<Span> where(double startM, double endM, DoublePredicate allowed) {
      List<Span> parts = new ArrayList<>();
      double openM = Math.max(startM, fromM);
      double lastM = Math.min(endM, toM);
      boolean before = openM < lastM && allowed.test(openM);
      for (Span probe : even(openM, lastM, PROBE_M)) {
        boolean after = allowed.test(probe.toM);
        if (!(before && after)) {
          parts.addAll(within(openM, probe.fromM));
          openM = probe.toM;
        }
        before = after;
      }
      parts.addAll(within(openM, lastM));
      return parts;
    }

    List<Span> where(DoublePredicate allowed) {
      return where(fromM, toM, allowed);
    }
  }
}
