package dev.rocbf.simulator.scene;

import dev.rocbf.simulator.scene.Ribbon.Band;
import dev.rocbf.simulator.scene.Ribbon.Use;
import dev.rocbf.simulator.scene.Stretch.Detail;
import dev.rocbf.simulator.scene.Stretch.Span;
import java.util.SplittableRandom;

/** Invents what use has left on one stretch: tracks, patches, seams, cracks, covers and leaves. */
final class RoadScars {
  private final Stretch.Pieces pieces;
  private final Stretch stretch;
  private final Ribbon ribbon;
  private final Look.Scars scars;
  private final Mesh mesh;

  RoadScars(Stretch.Pieces pieces, Look look, Mesh mesh) {
    this.pieces = pieces;
    this.mesh = mesh;
    stretch = pieces.stretch();
    ribbon = stretch.ribbon;
    scars = look.scars();
  }

  void build() {
    if (pieces.detail == Detail.COARSE || ribbon.inJunction()) {
      return;
    }
    for (int lane = 0; lane < ribbon.lanes().size(); lane++) {
      if (ribbon.lanes().get(lane) == Use.DRIVING) {
        alongLane(lane, Noise.random(ribbon.key(), 11, lane));
      }
    }
    for (Band band : ribbon.bands(Use::isAsphalt)) {
      SplittableRandom random =
          Noise.random(ribbon.key(), 12, band.left(), Math.round(stretch.fromM));
      repeat(scars.patches(), random, () -> patch(band, random));
      repeat(scars.manholes(), random, () -> manhole(band, random));
      // Drawn last, so that leaving them out from afar does not move the rest.
      if (pieces.detail == Detail.FINE) {
        repeat(scars.cracks(), random, () -> crack(band, random));
        repeat(scars.leaves(), random, () -> leaf(band, random));
      }
    }
  }

  private void repeat(double perStretch, SplittableRandom random, Runnable draw) {
    double expected = perStretch * (stretch.toM - stretch.fromM) / Stretch.LONGEST_M;
    for (int left = (int) (expected + random.nextDouble()); left > 0; left--) {
      draw.run();
    }
  }

  /** These run the length of a road, beside its lines but at no fixed distance from them. */
  private void alongLane(int lane, SplittableRandom random) {
    double widthM = ribbon.widthM(new Band(lane, lane + 1), stretch.fromM);
    if (widthM < 2.5) {
      return;
    }
    if (random.nextDouble() < scars.wheelTrackShare()) {
      double middleM = widthM / 2 + random.nextDouble(-0.25, 0.25);
      double halfM = random.nextDouble(0.14, 0.3);
      for (double trackM : new double[] {middleM - 0.78, middleM + 0.78}) {
        strip(
            lane, stretch.fromM, stretch.toM, trackM - halfM, trackM + halfM, Material.WHEEL_TRACK);
      }
    }
    if (random.nextDouble() < 0.5 * scars.seamShare()) {
      double seamM = random.nextDouble(widthM);
      double toM = seamM + random.nextDouble(0.02, 0.06);
      strip(lane, stretch.fromM, stretch.toM, seamM, toM, Material.TAR);
    }
  }

  private void patch(Band band, SplittableRandom random) {
    double stationM = station(random);
    double widthM = ribbon.widthM(band, stationM);
    boolean trench = random.nextDouble() < 0.25;
    double leftM = trench ? 0 : random.nextDouble() * widthM;
    double rightM = trench ? widthM : Math.min(widthM, leftM + random.nextDouble(0.5, 3));
    double lengthM = trench ? random.nextDouble(0.4, 2) : random.nextDouble(0.8, 10);
    Material material = random.nextDouble() < 0.6 ? Material.DARK_PATCH : Material.PALE_PATCH;
    strip(band.left(), stationM, stationM + lengthM, leftM, rightM, material);
  }

  /** An iron cover, or with a ragged outline an oil stain. */
  private void manhole(Band band, SplittableRandom random) {
    double stationM = station(random);
    double acrossM = random.nextDouble() * ribbon.widthM(band, stationM);
    boolean stain = random.nextBoolean();
    double radiusM = random.nextDouble(0.28, 0.45);
    Vec3[] rim = new Vec3[8];
    for (int i = 0; i < rim.length; i++) {
      double reachM = stain ? radiusM * random.nextDouble(0.6, 1.3) : radiusM;
      double alongM = reachM * StrictMath.cos(i * Math.PI / 4) * (stain ? 2.5 : 1);
      double asideM = reachM * StrictMath.sin(i * Math.PI / 4);
      rim[i] = ribbon.point(band.left(), stationM + alongM, acrossM + asideM);
    }
    Vec3 middle = ribbon.point(band.left(), stationM, acrossM);
    for (int i = 0; i < rim.length; i += 2) {
      Material material = stain ? Material.DARK_PATCH : Material.TAR;
      mesh.overlay(middle, rim[i], rim[i + 1], rim[(i + 2) % rim.length], material);
    }
  }

  private void crack(Band band, SplittableRandom random) {
    double stationM = station(random);
    double widthM = ribbon.widthM(band, stationM);
    double acrossM = random.nextDouble() * widthM;
    double bearingRad = random.nextInt(4) * Math.PI / 2;
    double halfM = random.nextDouble(0.008, 0.035);
    for (int left = random.nextInt(3, 9); left > 0; left--) {
      double turnedRad = bearingRad + random.nextDouble(-0.6, 0.6);
      double cos = StrictMath.cos(turnedRad);
      double sin = StrictMath.sin(turnedRad);
      double stepM = random.nextDouble(0.3, 1.1);
      double nextM = stationM + stepM * cos;
      double nextAcrossM = acrossM + stepM * sin;
      mesh.overlay(
          ribbon.point(band.left(), stationM + halfM * sin, acrossM - halfM * cos),
          ribbon.point(band.left(), nextM + halfM * sin, nextAcrossM - halfM * cos),
          ribbon.point(band.left(), nextM - halfM * sin, nextAcrossM + halfM * cos),
          ribbon.point(band.left(), stationM - halfM * sin, acrossM + halfM * cos),
          Material.TAR);
      stationM = nextM;
      acrossM = nextAcrossM;
    }
  }

  /** Traffic sweeps most leaves to the edges. */
  private void leaf(Band band, SplittableRandom random) {
    double stationM = station(random);
    double inwardM = 3 * random.nextDouble() * random.nextDouble() * random.nextDouble();
    boolean left = random.nextBoolean();
    int border = left ? band.left() : band.right();
    double acrossM = left ? inwardM : -inwardM;
    double sizeM = random.nextDouble(0.04, 0.16);
    mesh.overlay(
        ribbon.point(border, stationM - 1.5 * sizeM, acrossM),
        ribbon.point(border, stationM, acrossM - sizeM),
        ribbon.point(border, stationM + 1.5 * sizeM, acrossM),
        ribbon.point(border, stationM, acrossM + sizeM),
        Material.FALLEN_LEAVES);
  }

  private double station(SplittableRandom random) {
    return stretch.fromM + random.nextDouble() * (stretch.toM - stretch.fromM);
  }

  private void strip(
      int border, double fromM, double toM, double leftM, double rightM, Material material) {
    for (Span span : pieces.within(fromM, toM)) {
      mesh.overlay(
          ribbon.point(border, span.fromM(), leftM),
          ribbon.point(border, span.toM(), leftM),
          ribbon.point(border, span.toM(), rightM),
          ribbon.point(border, span.fromM(), rightM),
          material);
    }
  }
}
