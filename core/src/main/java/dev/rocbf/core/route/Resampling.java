package dev.rocbf.core.route;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Turns waypoints of any spacing into evenly spaced points on a smooth curve. */
final class Resampling {
  static final double SPACING_M = 0.25;

  /** Points closer than this carry more rounding noise than shape. */
  static final double THINNEST_M = 0.4;

  static final double SMOOTHING_M = 1.2;

  private Resampling() {}

  /** Drops points too near the one before; an open path keeps its last point. */
  static List<Waypoint> thinned(List<Waypoint> points) {
    List<Waypoint> kept = new ArrayList<>();
    for (Waypoint point : points) {
      if (kept.isEmpty() || kept.get(kept.size() - 1).distanceTo(point) >= THINNEST_M) {
        kept.add(point);
      }
    }
    if (kept.size() > 1) {
      kept.set(kept.size() - 1, points.get(points.size() - 1));
    }
    return kept;
  }

  /** Even points on cubic pieces through {@code knots}. A closed path does not repeat its start. */
  static List<Waypoint> even(List<Waypoint> knots, boolean closed) {
    int count = knots.size();
    int pieces = closed ? count : count - 1;
    double[] stationM = new double[pieces + 1];
    for (int i = 0; i < pieces; i++) {
      stationM[i + 1] = stationM[i] + chordM(knots, i);
    }
    int steps = (int) Math.ceil(stationM[pieces] / SPACING_M);
    List<Waypoint> points = new ArrayList<>();
    int piece = 0;
    for (int step = 0; step < steps + (closed ? 0 : 1); step++) {
      double atM = stationM[pieces] * step / steps;
      while (piece < pieces - 1 && stationM[piece + 1] <= atM) {
        piece++;
      }
      double share = (atM - stationM[piece]) / chordM(knots, piece);
      points.add(
          new Waypoint(
              hermite(knots, closed, piece, share, Waypoint::xM),
              hermite(knots, closed, piece, share, Waypoint::yM)));
    }
    return points;
  }

  /**
   * Replaces each of evenly spaced values by a weighted parabola fit around it. Unlike an average,
   * that neither cuts bends nor pulls in the ends.
   */
  static double[] smoothed(double[] values, boolean closed) {
    double sigma = SMOOTHING_M / SPACING_M;
    int reach = (int) Math.ceil(4 * sigma);
    double[] weights =
        IntStream.rangeClosed(0, reach)
            .mapToDouble(k -> Math.exp(-k * k / (2 * sigma * sigma)))
            .toArray();
    double[] result = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      double[] m = new double[5];
      double[] y = new double[3];
      int last = closed ? reach : Math.min(reach, values.length - 1 - i);
      for (int k = closed ? -reach : Math.max(-reach, -i); k <= last; k++) {
        double offset = values[Math.floorMod(i + k, values.length)] - values[i];
        double term = weights[Math.abs(k)];
        for (int power = 0; power < m.length; power++, term *= k) {
          m[power] += term;
          if (power < y.length) {
            y[power] += term * offset;
          }
        }
      }
      // Cramer's rule for the parabola's constant term.
      double c0 = m[2] * m[4] - m[3] * m[3];
      double c1 = m[2] * m[3] - m[1] * m[4];
      double c2 = m[1] * m[3] - m[2] * m[2];
      result[i] =
          values[i] + (y[0] * c0 + y[1] * c1 + y[2] * c2) / (m[0] * c0 + m[1] * c1 + m[2] * c2);
    }
    return result;
  }

  private static double hermite(
      List<Waypoint> knots,
      boolean closed,
      int piece,
      double share,
      ToDoubleFunction<Waypoint> axis) {
    double lengthM = chordM(knots, piece);
    double chordSlope = chordSlope(knots, piece, axis);
    double bendFrom = slopeAt(knots, closed, piece, axis) - chordSlope;
    double bendTo = slopeAt(knots, closed, piece + 1, axis) - chordSlope;
    return axis.applyAsDouble(knot(knots, piece))
        + lengthM * share * (chordSlope + (1 - share) * ((1 - share) * bendFrom - share * bendTo));
  }

  /** The slope at a knot of the parabola through it and its two nearest neighbours. */
  private static double slopeAt(
      List<Waypoint> knots, boolean closed, int at, ToDoubleFunction<Waypoint> axis) {
    if (knots.size() == 2) {
      return chordSlope(knots, 0, axis);
    }
    int middle = closed ? at : Math.max(1, Math.min(knots.size() - 2, at));
    double beforeM = chordM(knots, middle - 1);
    double afterM = chordM(knots, middle);
    double before = chordSlope(knots, middle - 1, axis);
    double change = (chordSlope(knots, middle, axis) - before) / (beforeM + afterM);
    double fromMiddleM = at == middle ? 0 : at < middle ? -beforeM : afterM;
    return before + change * (beforeM + 2 * fromMiddleM);
  }

  private static double chordSlope(
      List<Waypoint> knots, int piece, ToDoubleFunction<Waypoint> axis) {
    return (axis.applyAsDouble(knot(knots, piece + 1)) - axis.applyAsDouble(knot(knots, piece)))
        / chordM(knots, piece);
  }

  private static double chordM(List<Waypoint> knots, int piece) {
    return knot(knots, piece).distanceTo(knot(knots, piece + 1));
  }

  private static Waypoint knot(List<Waypoint> knots, int index) {
    return knots.get(Math.floorMod(index, knots.size()));
  }
}
