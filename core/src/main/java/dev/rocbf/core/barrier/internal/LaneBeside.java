package dev.rocbf.core.barrier.internal;

import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.model.LaneAhead;

/**
 * The stretch of lane that lies beside the body, as points in the frame of the route at the rear
 * axle. Nothing here assumes small angles, and nothing allocates.
 */
public final class LaneBeside {
  /** At least 1 / cos of the route's turn from the rear axle to a corner ahead, and behind. */
  private static final double AHEAD_ALLOWANCE = 1.18;

  private static final double BEHIND_ALLOWANCE = 1.05;

  /** In a bend, a corner's place on the route is further out than the corner, by less than this. */
  static final double OVERLAP_M = 1.2;

  private static final double PIECE_M = 0.4;

  /** Inside a bend, the rear axle covers more of the route than its stride. */
  private static final double STRIDE_RESERVE = 1.25;

  /** For taking the lane as straight between the points. */
  static final double CHORD_M = 0.01;

  private final Guard.Outline body;
  private final int axle;
  private final double[] alongM;
  private final double[] acrossM;
  private final double[] cos;
  private final double[] sin;
  private final double[] curvaturesPerM;
  private double leastAllowedCos;
  private double roomM;
  private double leastRoomM;

  LaneBeside(Guard.Outline body) {
    this.body = body;
    axle = (int) Math.ceil((body.tailM() + OVERLAP_M) / PIECE_M);
    int points = axle + 1 + (int) Math.ceil((body.noseM() + OVERLAP_M) / PIECE_M);
    alongM = new double[points];
    acrossM = new double[points];
    cos = new double[points];
    sin = new double[points];
    curvaturesPerM = new double[points - 1];
    cos[axle] = 1;
  }

  /**
   * The levers between which the proof bounds c + lever theta. A change of pose moves no point of
   * the body further across a lane that {@link #turnsGently}.
   */
  public static double[] leversM(Guard.Outline body) {
    double halfSquared = body.halfWidthM() * body.halfWidthM();
    return new double[] {
      AHEAD_ALLOWANCE * Math.sqrt(body.noseM() * body.noseM() + halfSquared),
      -BEHIND_ALLOWANCE * Math.sqrt(body.tailM() * body.tailM() + halfSquared)
    };
  }

  void read(LaneAhead lane) {
    leastAllowedCos = Double.POSITIVE_INFINITY;
    walk(lane, 1, alongM.length - 1 - axle, AHEAD_ALLOWANCE);
    walk(lane, -1, axle, BEHIND_ALLOWANCE);
    roomM =
        Math.min(
            Math.min(lane.roomM(-body.tailM()), lane.roomM(0)),
            Math.min(lane.roomM(body.noseM() / 2), lane.roomM(body.noseM())));
    leastRoomM = lane.leastRoomM(-body.tailM() - OVERLAP_M, body.noseM() + OVERLAP_M);
  }

  private void walk(LaneAhead lane, int way, int pieces, double allowance) {
    double headingRad = 0;
    for (int piece = 0; piece < pieces; piece++) {
      int from = axle + way * piece;
      int to = from + way;
      double fromM = (Math.min(from, to) - axle) * PIECE_M;
      double curvaturePerM = lane.curvaturePerM(fromM, fromM + PIECE_M);
      curvaturesPerM[Math.min(from, to)] = curvaturePerM;
      headingRad += way * PIECE_M * curvaturePerM;
      cos[to] = Math.cos(headingRad);
      sin[to] = Math.sin(headingRad);
      leastAllowedCos = Math.min(leastAllowedCos, allowance * cos[to]);
      alongM[to] = alongM[from] + way * PIECE_M * (cos[from] + cos[to]) / 2;
      acrossM[to] = acrossM[from] + way * PIECE_M * (sin[from] + sin[to]) / 2;
    }
  }

  /**
   * How much further from the route the body reaches than it would on a straight route's centre.
   */
  double strayM(double crossTrackM, double headingRad) {
    double bodyCos = Math.cos(headingRad);
    double bodySin = Math.sin(headingRad);
    double mostM = Double.NEGATIVE_INFINITY;
    for (int side = -1; side <= 1; side += 2) {
      double lastLeverM = Double.NaN;
      double lastOutM = Double.NaN;
      for (int point = 0; point < alongM.length; point++) {
        // Where the route's normal at this point meets the line of the body's flank.
        double rightM = acrossM[point] - crossTrackM;
        double normalM =
            (side * body.halfWidthM() - rightM * bodyCos + alongM[point] * bodySin)
                / (cos[point] * bodyCos + sin[point] * bodySin);
        double leverM =
            (alongM[point] - normalM * sin[point]) * bodyCos
                + (rightM + normalM * cos[point]) * bodySin;
        double outM = side * normalM;
        double fromM = Math.max(lastLeverM, -body.tailM());
        double toM = Math.min(leverM, body.noseM());
        if (fromM < toM) {
          double slope = (outM - lastOutM) / (leverM - lastLeverM);
          mostM =
              Math.max(mostM, outM - Math.min(slope * (leverM - fromM), slope * (leverM - toM)));
        }
        lastLeverM = leverM;
        lastOutM = outM;
      }
    }
    return Math.abs(mostM - body.halfWidthM()) + CHORD_M;
  }

  /** How far an error in the curvature can move the lane beside a corner. */
  double shiftM(double curvatureErrorPerM) {
    double reachM = body.noseM() + OVERLAP_M;
    return curvatureErrorPerM * reachM * reachM / 2;
  }

  /** Along the whole stretch. */
  double sharpestPerM() {
    return sharpestPerM(0, curvaturesPerM.length);
  }

  /** Around where the rear axle goes in one stride. */
  double sharpestPerM(double strideM) {
    return sharpestPerM(axle - 1, endOf(strideM));
  }

  /** How much the curvature differs there. */
  double unevennessPerM(double strideM) {
    return greatestPerM(1, axle - 1, endOf(strideM)) + greatestPerM(-1, axle - 1, endOf(strideM));
  }

  private int endOf(double strideM) {
    return Math.min(curvaturesPerM.length, axle + 2 + (int) (STRIDE_RESERVE * strideM / PIECE_M));
  }

  private double sharpestPerM(int from, int to) {
    return Math.max(greatestPerM(1, from, to), greatestPerM(-1, from, to));
  }

  private double greatestPerM(int sign, int from, int to) {
    double greatestPerM = Double.NEGATIVE_INFINITY;
    for (int piece = from; piece < to; piece++) {
      greatestPerM = Math.max(greatestPerM, sign * curvaturesPerM[piece]);
    }
    return greatestPerM;
  }

  boolean turnsGently() {
    return leastAllowedCos >= 1;
  }

  double roomM() {
    return roomM;
  }

  double leastRoomM() {
    return leastRoomM;
  }
}
