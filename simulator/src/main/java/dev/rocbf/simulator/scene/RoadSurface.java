package dev.rocbf.simulator.scene;

import dev.rocbf.simulator.scene.Ribbon.Band;
import dev.rocbf.simulator.scene.Ribbon.Use;
import dev.rocbf.simulator.scene.Stretch.Span;

/** Meshes what the map itself describes of one stretch: asphalt, markings, kerbs and pavements. */
final class RoadSurface {
  /** A lane this far above or below a thing is on another level, and does not displace it. */
  static final double HEADROOM_M = 4;

  /** Asphalt reaches past its lanes, to carry an edge line and to close the seams between roads. */
  private static final double APRON_M = 0.2;

  private static final double SEAM_M = 0.06;
  private static final double BANK_WIDTH_M = 5;
  private static final double BANK_DROP_M = 2.6;

  private final Stretch.Pieces pieces;
  private final Stretch stretch;
  private final Ribbon ribbon;
  private final Stretch.Surroundings around;
  private final Mesh mesh;
  private final double kerbHeightM;

  RoadSurface(Stretch.Pieces pieces, Stretch.Surroundings around, Mesh mesh) {
    this.pieces = pieces;
    this.around = around;
    this.mesh = mesh;
    stretch = pieces.stretch();
    ribbon = stretch.ribbon;
    kerbHeightM = around.look().kerbs().heightM();
  }

  void build() {
    ribbon.bands(Use::isAsphalt).forEach(this::asphalt);
    ribbon.bands(Use.PAVEMENT::equals).forEach(band -> raised(band, Material.PAVEMENT));
    ribbon.bands(Use.ISLAND::equals).forEach(band -> raised(band, Material.GRASS));
    ribbon.bands(Use.VERGE::equals).forEach(this::verge);
    ribbon.kerbs().forEach(this::kerb);
    ribbon.stripes().forEach(this::stripe);
    bank(0, -1);
    bank(ribbon.lanes().size(), 1);
  }

  private void asphalt(Band band) {
    for (Span span : pieces.all) {
      double fromM = span.fromM() - (span.fromM() == ribbon.fromM() ? SEAM_M : 0);
      double toM = span.toM() + (span.toM() == ribbon.toM() ? SEAM_M : 0);
      mesh.solid(
          ribbon.point(band.left(), fromM, -APRON_M),
          ribbon.point(band.left(), toM, -APRON_M),
          ribbon.point(band.right(), toM, APRON_M),
          ribbon.point(band.right(), fromM, APRON_M),
          Material.ASPHALT);
    }
  }

  private void verge(Band band) {
    for (Span span : pieces.all) {
      top(band, span, 0, -0.04, Material.GRASS);
    }
  }

  private void raised(Band band, Material material) {
    for (Span span : pieces.where(s -> isOffTheRoad(band, s))) {
      top(band, span, 0, kerbHeightM - 0.01, material);
      side(band.left(), span, 0, 1, kerbHeightM - 0.01);
      side(band.right(), span, 0, -1, kerbHeightM - 0.01);
    }
  }

  private boolean isOffTheRoad(Band band, double stationM) {
    Vec3 left = ribbon.point(band.left(), stationM, 0.12);
    Vec3 right = ribbon.point(band.right(), stationM, -0.12);
    return isOffTheRoad(left) && isOffTheRoad(left.towards(right, 0.5)) && isOffTheRoad(right);
  }

  private boolean isOffTheRoad(Vec3 point) {
    return around.driven().isClear(point, 0.03, HEADROOM_M, HEADROOM_M);
  }

  private void kerb(Ribbon.Kerb kerb) {
    int border = kerb.border();
    double probeM = 0.8 * kerb.widthM();
    for (Span span :
        pieces.where(
            kerb.fromM(), kerb.toM(), s -> isOffTheRoad(ribbon.point(border, s, probeM)))) {
      top(new Band(border, border), span, kerb.widthM(), kerbHeightM, Material.KERB);
      side(border, span, 0, kerb.widthM(), kerbHeightM);
      side(border, span, kerb.widthM(), -kerb.widthM(), kerbHeightM);
      Vec3 from = ribbon.point(border, span.fromM(), 0);
      Vec3 to = ribbon.point(border, span.toM(), 0);
      if (pieces.detail == Stretch.Detail.FINE) {
        mesh.shadow(from, to, 0, kerbHeightM);
      }
      if (kerb.gutterM() != 0 && pieces.detail != Stretch.Detail.COARSE) {
        Vec3 innerTo = ribbon.point(border, span.toM(), kerb.gutterM());
        Vec3 innerFrom = ribbon.point(border, span.fromM(), kerb.gutterM());
        mesh.overlay(from, to, innerTo, innerFrom, Material.GUTTER);
      }
    }
  }

  /** A level face over a band, whose right edge is moved by {@code widerM}. */
  private void top(Band band, Span span, double widerM, double heightM, Material material) {
    mesh.solid(
        ribbon.point(band.left(), span.fromM(), 0).raised(heightM),
        ribbon.point(band.left(), span.toM(), 0).raised(heightM),
        ribbon.point(band.right(), span.toM(), widerM).raised(heightM),
        ribbon.point(band.right(), span.fromM(), widerM).raised(heightM),
        material);
  }

  /** The upright side of something raised, which lies {@code inwardM} to its right. */
  private void side(int border, Span span, double rightM, double inwardM, double heightM) {
    Vec3 from = ribbon.point(border, span.fromM(), rightM);
    Vec3 to = ribbon.point(border, span.toM(), rightM);
    Vec3 inside = ribbon.point(border, span.fromM(), rightM + inwardM);
    mesh.outerWall(from, to, -0.12, heightM, Material.KERB_FACE, inside);
  }

  private void stripe(Ribbon.Stripe stripe) {
    double fromM = Math.max(stripe.fromM(), stretch.fromM);
    double toM = Math.min(stripe.toM(), stretch.toM);
    if (stripe.gapM() <= 0) {
      paint(stripe, fromM, toM);
      return;
    }
    double periodM = stripe.dashM() + stripe.gapM();
    double firstM = stripe.phaseM() + Math.floor((fromM - stripe.phaseM()) / periodM) * periodM;
    for (double startM = firstM; startM < toM; startM += periodM) {
      paint(stripe, Math.max(fromM, startM), Math.min(toM, startM + stripe.dashM()));
    }
  }

  private void paint(Ribbon.Stripe stripe, double fromM, double toM) {
    double leftM = stripe.rightM() - stripe.widthM() / 2;
    double rightM = stripe.rightM() + stripe.widthM() / 2;
    for (Span span : pieces.within(fromM, toM)) {
      paint(stripe.border(), span, leftM, rightM, stripe.paint());
    }
  }

  private void paint(int border, Span span, double leftM, double rightM, Paint paint) {
    mesh.marking(
        ribbon.point(border, span.fromM(), leftM),
        ribbon.point(border, span.toM(), leftM),
        ribbon.point(border, span.toM(), rightM),
        ribbon.point(border, span.fromM(), rightM),
        paint);
  }

  /** A grassy bank from the edge of a road down to land that lies well below it. */
  private void bank(int border, int outward) {
    if (!isAboveTheLand(border, stretch.fromM) && !isAboveTheLand(border, stretch.toM)) {
      return;
    }
    for (Span span : pieces.where(s -> buriesNoRoad(border, outward, s))) {
      mesh.solid(
          onBank(border, outward, span.fromM(), 0),
          onBank(border, outward, span.toM(), 0),
          onBank(border, outward, span.toM(), 1),
          onBank(border, outward, span.fromM(), 1),
          Material.GRASS);
    }
  }

  private boolean isAboveTheLand(int border, double stationM) {
    Vec3 edge = ribbon.point(border, stationM, 0);
    return edge.z() - around.terrain().heightM(edge.x(), edge.y()) > 0.15;
  }

  private boolean buriesNoRoad(int border, int outward, double stationM) {
    for (double share = 0.2; share <= 1; share += 0.2) {
      if (!around.driven().isClear(onBank(border, outward, stationM, share), 0.3, 3, 0.1)) {
        return false;
      }
    }
    return true;
  }

  private Vec3 onBank(int border, int outward, double stationM, double share) {
    return ribbon
        .point(border, stationM, outward * share * BANK_WIDTH_M)
        .raised(-0.04 - share * BANK_DROP_M);
  }
}
