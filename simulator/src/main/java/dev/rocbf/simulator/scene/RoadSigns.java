package dev.rocbf.simulator.scene;

import dev.rocbf.simulator.scene.Ribbon.Band;
import dev.rocbf.simulator.scene.Ribbon.Use;
import java.util.SplittableRandom;

/** Invents the paint that bounds no lane on one stretch: arrows, words, stop lines, crossings. */
final class RoadSigns {
  private static final double LONGEST_M = 6;
  private static final double NARROWEST_LANE_M = 2.6;

  /** Letters as the strokes of a seven-segment display, from the top clockwise, the middle last. */
  private static final int[] LETTERS = {0x6d, 0x78, 0x3f, 0x73, 0x38, 0x3e, 0x77, 0x79, 0x76};

  /** Each stroke's left, right, near and far edge, as shares of the letter. */
  private static final double[][] STROKES = {
    {0, 1, 0.85, 1},
    {0.75, 1, 0.5, 1},
    {0.75, 1, 0, 0.5},
    {0, 1, 0, 0.15},
    {0, 0.25, 0, 0.5},
    {0, 0.25, 0.5, 1},
    {0, 1, 0.43, 0.57}
  };

  private final Stretch stretch;
  private final Stretch.Detail detail;
  private final Ribbon ribbon;
  private final Look look;
  private final Mesh mesh;

  /** The middle of some lanes at a station, facing along the road for 1 and against it for -1. */
  private record Spot(Band band, double stationM, int facing, Paint paint) {}

  RoadSigns(Stretch.Pieces pieces, Look look, Mesh mesh) {
    this.look = look;
    this.mesh = mesh;
    stretch = pieces.stretch();
    detail = pieces.detail;
    ribbon = stretch.ribbon;
  }

  void build() {
    SplittableRandom random = Noise.random(ribbon.key(), 13, Math.round(stretch.fromM));
    if (detail == Stretch.Detail.COARSE
        || ribbon.inJunction()
        || stretch.toM - stretch.fromM <= 2 * LONGEST_M
        || random.nextDouble() >= look.lines().signShare()) {
      return;
    }
    double stationM = random.nextDouble(stretch.fromM + LONGEST_M, stretch.toM - LONGEST_M);
    Paint paint = random.nextDouble() < 0.88 ? Paint.WHITE : Paint.YELLOW;
    int kind = random.nextInt(10);
    for (Band band : ribbon.bands(Use.DRIVING::equals)) {
      if (kind < 3) {
        crossing(new Spot(band, stationM, 1, paint), random);
        continue;
      }
      for (int lane = band.left(); lane < band.right(); lane++) {
        Spot spot =
            new Spot(new Band(lane, lane + 1), stationM, random.nextBoolean() ? 1 : -1, paint);
        double widthM = ribbon.widthM(spot.band, stationM);
        if (widthM < NARROWEST_LANE_M) {
          continue;
        }
        if (kind < 7) {
          arrow(spot, random);
        } else if (kind < 9) {
          word(spot, random);
        }
        if (kind == 6 || kind >= 8) {
          box(spot, -widthM / 2, widthM / 2, 5, 5 + random.nextDouble(0.25, 0.6));
        }
      }
    }
  }

  /** A zebra, two lines across the road, or a ladder of both. */
  private void crossing(Spot spot, SplittableRandom random) {
    double halfM = ribbon.widthM(spot.band, spot.stationM) / 2;
    double lengthM = random.nextDouble(2.2, 4);
    int style = random.nextInt(3);
    if (style > 0) {
      double barM = random.nextDouble(0.3, 0.6);
      double periodM = barM + random.nextDouble(0.4, 0.7);
      for (double leftM = random.nextDouble(0.6) - halfM; leftM + barM < halfM; leftM += periodM) {
        box(spot, leftM, leftM + barM, 0, lengthM);
      }
    }
    if (style < 2) {
      double lineM = random.nextDouble(0.15, 0.4);
      box(spot, -halfM, halfM, -lineM, 0);
      box(spot, -halfM, halfM, lengthM, lengthM + lineM);
    }
  }

  private void arrow(Spot spot, SplittableRandom random) {
    double shaftM = random.nextDouble(1.4, 3);
    double halfM = random.nextDouble(0.06, 0.13);
    int turn = random.nextInt(-1, 2);
    box(spot, -halfM, halfM, 0, shaftM);
    if (turn == 0 || random.nextBoolean()) {
      Vec3 tip = at(spot, 0, shaftM + 1.4);
      mesh.marking(at(spot, -0.36, shaftM), at(spot, 0.36, shaftM), tip, tip, spot.paint);
    }
    if (turn != 0) {
      double elbowM = shaftM - 0.7;
      mesh.marking(
          at(spot, 0, elbowM - 0.5),
          at(spot, 0.5 * turn, elbowM),
          at(spot, 0.5 * turn, elbowM + 0.5),
          at(spot, 0, elbowM),
          spot.paint);
      Vec3 tip = at(spot, 0.95 * turn, elbowM + 0.4);
      Vec3 barb = at(spot, 0.5 * turn, elbowM + 1.1);
      mesh.marking(at(spot, 0.5 * turn, elbowM - 0.5), barb, tip, tip, spot.paint);
    }
  }

  private void word(Spot spot, SplittableRandom random) {
    int letters = random.nextInt(2, 5);
    double pitchM = random.nextDouble(0.48, 0.6);
    double widthM = 0.8 * pitchM;
    double lengthM = random.nextDouble(1.6, 3);
    for (int letter = 0; letter < letters; letter++) {
      double leftM = (letter - letters / 2.0) * pitchM;
      int strokes = LETTERS[random.nextInt(LETTERS.length)];
      for (int i = 0; i < STROKES.length; i++) {
        double[] s = STROKES[i];
        if ((strokes >> i & 1) != 0) {
          box(spot, leftM + s[0] * widthM, leftM + s[1] * widthM, s[2] * lengthM, s[3] * lengthM);
        }
      }
    }
  }

  private void box(Spot spot, double leftM, double rightM, double nearM, double farM) {
    mesh.marking(
        at(spot, leftM, nearM),
        at(spot, leftM, farM),
        at(spot, rightM, farM),
        at(spot, rightM, nearM),
        spot.paint);
  }

  private Vec3 at(Spot spot, double rightM, double aheadM) {
    double stationM = spot.stationM + spot.facing * aheadM;
    double middleM = ribbon.widthM(spot.band, stationM) / 2;
    return ribbon.point(spot.band.left(), stationM, middleM + spot.facing * rightM);
  }
}
