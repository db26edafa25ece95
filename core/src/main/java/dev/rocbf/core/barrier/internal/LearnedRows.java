package dev.rocbf.core.barrier.internal;

import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.barrier.Narrowing;
import dev.rocbf.core.barrier.SafeSet;
import java.util.List;
import java.util.Objects;

/**
 * The sides of a safe set's polygon at one speed, each as {@code a c + b theta <= bound}. They are
 * scaled so that a level of 1 m moves each by at most 1.
 */
public final class LearnedRows {
  /** For a filter that leaves the learned set out. */
  public static final LearnedRows NONE = new LearnedRows(0);

  private final double[] a;
  private final double[] b;
  private final double[] bounds;

  /**
   * The part of b that no lever of the body gives, so that only a bound on the heading covers it.
   */
  private final double[] beyond;

  private LearnedRows(int sides) {
    a = new double[sides];
    b = new double[sides];
    bounds = new double[sides];
    beyond = new double[sides];
  }

  /** The sides that hold for every true speed of a cell. */
  static LearnedRows of(Guard guard, Narrowing narrowing, SpeedCell cell) {
    List<SafeSet.Corner> polygon = Objects.requireNonNull(guard.safeSet()).polygon();
    double[] leversM = LaneBeside.leversM(guard.body());
    double error = guard.tolerances().speed();
    double slowMps = (cell.speedMps - SpeedCell.STEP_MPS) * (1 - error);
    double fastMps = (cell.speedMps + SpeedCell.STEP_MPS) * (1 + error);
    double across = narrowing.crossTrack(fastMps);
    double turned = narrowing.heading(fastMps);
    double centreM = narrowing.centreM();
    LearnedRows rows = new LearnedRows(polygon.size());
    for (int side = 0; side < polygon.size(); side++) {
      SafeSet.Corner from = polygon.get(side);
      SafeSet.Corner to = polygon.get((side + 1) % polygon.size());
      double a = to.headingRad() - from.headingRad();
      double b = from.crossTrackM() - to.crossTrackM();
      double bound = a * from.crossTrackM() + b * from.headingRad();
      // With the lower speed's smaller factors, a point of the polygon may pass this side by so
      // much.
      double excess = 0;
      for (SafeSet.Corner corner : polygon) {
        double alongC = a * (corner.crossTrackM() - centreM);
        double alongTheta = b * corner.headingRad();
        excess =
            Math.max(
                excess,
                a * centreM
                    + Math.max(alongC, alongC * narrowing.crossTrack(slowMps) / across)
                    + Math.max(alongTheta, alongTheta * narrowing.heading(slowMps) / turned)
                    - bound);
      }
      double leverM = Math.max(leversM[1], Math.min(leversM[0], b * turned / (a * across)));
      double beyond = Math.abs(b * turned - a * across * leverM);
      double reach = Math.abs(a * across) + beyond * cell.law.claims().headingPerM();
      rows.a[side] = a * across / reach;
      rows.b[side] = b * turned / reach;
      rows.beyond[side] = beyond / reach;
      rows.bounds[side] = (bound - excess + a * (across - 1) * centreM) / reach;
    }
    return rows;
  }

  /** Whether a pose is inside, with a spread along the body and in heading, and a level on top. */
  boolean hold(
      double crossTrackM, double headingRad, double spreadM, double spreadRad, double levelM) {
    boolean inside = true;
    for (int side = 0; side < a.length; side++) {
      inside &= roomM(side, crossTrackM, headingRad, spreadM, spreadRad) >= levelM;
    }
    return inside;
  }

  /**
   * Writes how much higher that level could be for each side, from {@code at} on, and returns the
   * least.
   */
  double slacksM(
      double crossTrackM,
      double headingRad,
      double spreadM,
      double spreadRad,
      double levelM,
      double[] slacksM,
      int at) {
    double leastM = Double.POSITIVE_INFINITY;
    for (int side = 0; side < a.length; side++) {
      double slackM = roomM(side, crossTrackM, headingRad, spreadM, spreadRad) - levelM;
      slacksM[at + side] = slackM;
      if (slackM < leastM) {
        leastM = slackM;
      }
    }
    return leastM;
  }

  private double roomM(
      int side, double crossTrackM, double headingRad, double spreadM, double spreadRad) {
    return bounds[side]
        - a[side] * crossTrackM
        - b[side] * headingRad
        - (Math.abs(a[side]) * spreadM + beyond[side] * spreadRad);
  }

  /** Whether every pose within these errors of an estimate is inside. */
  public boolean hold(double crossTrackM, double headingRad, EstimateErrors errors) {
    boolean inside = true;
    for (int side = 0; side < a.length; side++) {
      inside &=
          a[side] * crossTrackM
                  + b[side] * headingRad
                  + Math.abs(a[side]) * errors.crossTrackM
                  + Math.abs(b[side]) * errors.headingRad
              <= bounds[side];
    }
    return inside;
  }

  /** The highest level that fits around a straight path. */
  public double roomM(double crossTrackM) {
    double leastM = Double.POSITIVE_INFINITY;
    for (int side = 0; side < a.length; side++) {
      leastM = Math.min(leastM, bounds[side] - a[side] * crossTrackM);
    }
    return leastM;
  }
}
