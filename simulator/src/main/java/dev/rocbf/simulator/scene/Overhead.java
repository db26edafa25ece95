package dev.rocbf.simulator.scene;

import dev.rocbf.simulator.scene.Ribbon.Band;
import dev.rocbf.simulator.scene.Ribbon.Use;
import dev.rocbf.simulator.scene.Stretch.Span;
import java.util.SplittableRandom;

/** Invents what hangs over one stretch and throws hard shadows on it: wires, bridges, viaducts. */
final class Overhead {
  private static final double VIADUCT_SHARE = 0.05;
  private static final double WIRED_SHARE = 0.15;

  private final Stretch.Pieces pieces;
  private final Stretch stretch;
  private final Ribbon ribbon;
  private final Mesh mesh;

  Overhead(Stretch.Pieces pieces, Mesh mesh) {
    this.pieces = pieces;
    this.mesh = mesh;
    stretch = pieces.stretch();
    ribbon = stretch.ribbon;
  }

  void build(LaneCover driven) {
    if (pieces.detail == Stretch.Detail.COARSE
        || ribbon.inJunction()
        || !ribbon.lanes().contains(Use.DRIVING)
        || isBelowARoad(driven)) {
      return;
    }
    Band whole = ribbon.whole();
    double widthM = ribbon.widthM(whole, stretch.fromM);
    SplittableRandom perRoad = Noise.random(ribbon.key(), 14);
    double draw = perRoad.nextDouble();
    if (draw < VIADUCT_SHARE) {
      viaduct(widthM, perRoad);
    } else if (draw < VIADUCT_SHARE + WIRED_SHARE) {
      for (int wires = perRoad.nextInt(1, 3); wires > 0; wires--) {
        double leftM = perRoad.nextDouble() * widthM;
        slab(stretch.fromM, stretch.toM, leftM, leftM + perRoad.nextDouble(0.03, 0.08), 7);
      }
    }
    SplittableRandom here = Noise.random(ribbon.key(), 15, Math.round(stretch.fromM));
    double across = here.nextDouble();
    if (across < 0.1) {
      double stationM = stretch.fromM + here.nextDouble() * (stretch.toM - stretch.fromM);
      double lengthM = across < 0.02 ? here.nextDouble(3, 12) : here.nextDouble(0.06, 0.6);
      slab(stationM, stationM + lengthM, -3, widthM + 3, 6.5);
    }
  }

  private boolean isBelowARoad(LaneCover driven) {
    return !driven.isClear(stretch.centre, stretch.roadRadiusM, -3, 12);
  }

  /** Girders and sleepers, between which the sun draws dashes of its own on the road. */
  private void viaduct(double widthM, SplittableRandom random) {
    double pitchM = random.nextDouble(1.5, 3.5);
    double slitM = random.nextDouble(0.15, 0.7);
    for (double leftM = -random.nextDouble(pitchM); leftM < widthM; leftM += pitchM) {
      slab(stretch.fromM, stretch.toM, leftM, leftM + pitchM - slitM, 7.5);
    }
    for (Span bay : Stretch.even(stretch.fromM, stretch.toM, random.nextDouble(3, 7))) {
      slab(bay.fromM(), (bay.fromM() + bay.toM()) / 2, -1, widthM + 1, 7.4);
    }
  }

  private void slab(double fromM, double toM, double leftM, double rightM, double heightM) {
    for (Span span : pieces.within(fromM, toM)) {
      Vec3 a = ribbon.point(0, span.fromM(), leftM);
      Vec3 b = ribbon.point(0, span.toM(), leftM);
      Vec3 c = ribbon.point(0, span.toM(), rightM);
      Vec3 d = ribbon.point(0, span.fromM(), rightM);
      mesh.solid(
          a.raised(heightM),
          b.raised(heightM),
          c.raised(heightM),
          d.raised(heightM),
          Material.POST);
      mesh.levelShadow(a, b, c, d, heightM);
    }
  }
}
