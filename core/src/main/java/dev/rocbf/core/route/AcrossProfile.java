package dev.rocbf.core.route;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A sideways position along a road, through given ones. It never overshoots them by much, and its
 * curvature is continuous: between two that each have a level neighbour, it is the minimum-jerk
 * move {@code 10 t^3 - 15 t^4 + 6 t^5}.
 */
final class AcrossProfile {
  /** The greatest second derivative of that move. */
  static final double PEAK_BEND = 10 / Math.sqrt(3);

  private static final double LEAST_SPACING_M = 0.5;

  private final NavigableMap<Double, Double> acrossM = new TreeMap<>();

  /** Adds a position, unless there is one at about that station. */
  void pass(double sM, double positionM) {
    if (acrossM.subMap(sM - LEAST_SPACING_M, sM + LEAST_SPACING_M).isEmpty()) {
      acrossM.put(sM, positionM);
    }
  }

  double at(double sM) {
    Map.Entry<Double, Double> from = acrossM.floorEntry(sM);
    Map.Entry<Double, Double> to = acrossM.higherEntry(sM);
    if (from == null || to == null) {
      return (from == null ? acrossM.firstEntry() : from).getValue();
    }
    double lengthM = to.getKey() - from.getKey();
    double t = (sM - from.getKey()) / lengthM;
    double cube = t * t * t;
    return from.getValue()
        + (to.getValue() - from.getValue()) * share(t)
        + lengthM * slopeAt(from) * (t - cube * (6 - t * (8 - 3 * t)))
        - lengthM * slopeAt(to) * cube * (4 - t * (7 - 3 * t));
  }

  /** How much of the minimum-jerk move is done at {@code t}, which runs from 0 to 1. */
  static double share(double t) {
    double held = Math.max(0, Math.min(1, t));
    return held * held * held * (10 - held * (15 - 6 * held));
  }

  /** The harmonic mean of the slopes on either side, and level where they disagree. */
  private double slopeAt(Map.Entry<Double, Double> at) {
    Map.Entry<Double, Double> lower = acrossM.lowerEntry(at.getKey());
    Map.Entry<Double, Double> higher = acrossM.higherEntry(at.getKey());
    if (lower == null || higher == null) {
      return 0;
    }
    double before = (at.getValue() - lower.getValue()) / (at.getKey() - lower.getKey());
    double after = (higher.getValue() - at.getValue()) / (higher.getKey() - at.getKey());
    return before * after > 0 ? 2 * before * after / (before + after) : 0;
  }
}
