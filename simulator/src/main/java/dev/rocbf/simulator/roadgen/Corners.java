package dev.rocbf.simulator.roadgen;

import dev.rocbf.simulator.roadgen.Layout.Lane;
import java.util.List;
import java.util.SplittableRandom;

/** Adds abrupt corners and reversing bends to a chain. Radii are those of the innermost lane. */
final class Corners {
  static final double TIGHTEST_RADIUS_M = 5;
  private static final double WIDEST_RADIUS_M = 16;
  private static final double LEAST_SPREAD_M = 2;

  private final SplittableRandom random;
  private final Chain chain;
  private final Layout layout;

  Corners(SplittableRandom random, Chain chain, Layout layout) {
    this.random = random;
    this.chain = chain;
    this.layout = layout;
  }

  void corner() {
    double turnRad = Math.toRadians(random.nextDouble() < 0.65 ? 90 : random.nextDouble(45, 120));
    // The outermost lane has a corner too, where the road is narrow enough for that.
    double acrossM = innermostLaneM(1) + innermostLaneM(-1);
    double spreadM = Math.max(LEAST_SPREAD_M, WIDEST_RADIUS_M - TIGHTEST_RADIUS_M - acrossM);
    // Mostly tight, since a wide corner has more road to start on.
    double radiusM = TIGHTEST_RADIUS_M + spreadM * StrictMath.pow(random.nextDouble(), 1.7);
    Layout paint = random.nextDouble() < 0.3 ? layout.unpainted() : layout;
    bend(sideWithRoom(turnRad), turnRad, radiusM, paint);
  }

  void reversingBend() {
    double turnRad = Math.toRadians(random.nextDouble(30, 75));
    int sign = sideWithRoom(turnRad);
    bend(sign, turnRad, reversingRadiusM(), layout);
    bend(-sign, turnRad * random.nextDouble(0.7, 1.3), reversingRadiusM(), layout);
  }

  private double reversingRadiusM() {
    return 10 * StrictMath.pow(3, random.nextDouble());
  }

  private int sideWithRoom(double turnRad) {
    int sign = random.nextBoolean() ? 1 : -1;
    return chain.roomToTurnRad(sign) < Math.min(turnRad, Math.PI / 2) ? -sign : sign;
  }

  private void bend(int sign, double turnRad, double laneRadiusM, Layout lanes) {
    double radiusM = Math.max(laneRadiusM + innermostLaneM(sign), lanes.tightestRadiusM(sign));
    double arcM = radiusM * Math.min(turnRad, chain.roomToTurnRad(sign));
    chain.extend(chain.onward().arc(arcM, sign / radiusM), lanes.fittedInside(sign, radiusM), 0);
  }

  /** From the reference line towards the bend's centre, to the middle of the last driving lane. */
  private double innermostLaneM(int sign) {
    List<Lane> inside = layout.carriageway(sign);
    return inside.isEmpty()
        ? -layout.side(-sign).get(0).toWidthM() / 2
        : Layout.widthM(inside) - layout.outerLane(sign).toWidthM() / 2;
  }
}
