package dev.rocbf.bridge.protocol;

import java.util.Comparator;
import java.util.List;

/** The share of the steering lock that is available at each speed, linear between its points. */
public record SteeringCurve(List<Point> points) {
  /** One point of the curve. */
  public record Point(float speedKmh, float share) {}

  /** Sorts the points by speed. */
  public SteeringCurve {
    points = points.stream().sorted(Comparator.comparingDouble(Point::speedKmh)).toList();
  }

  /** Returns the share of the lock at a speed, forward or backward. An empty curve gives 1. */
  public double shareAt(double speedMps) {
    if (points.isEmpty()) {
      return 1;
    }
    double speedKmh = Math.abs(speedMps) * 3.6;
    Point below = points.get(0);
    if (speedKmh <= below.speedKmh) {
      return below.share;
    }
    for (int i = 1; i < points.size(); i++) {
      Point above = points.get(i);
      if (speedKmh <= above.speedKmh) {
        double part = (speedKmh - below.speedKmh) / (above.speedKmh - below.speedKmh);
        return below.share + part * (above.share - below.share);
      }
      below = above;
    }
    return below.share;
  }

  static SteeringCurve from(WireValue value) {
    return new SteeringCurve(
        value.asList(point -> new Point(point.get(0).asFloat(), point.get(1).asFloat())));
  }

  Object toWire() {
    return points.stream().map(point -> Wire.array(point.speedKmh, point.share)).toList();
  }
}
