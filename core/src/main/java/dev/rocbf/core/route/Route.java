package dev.rocbf.core.route;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.geometry.Pose;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A smooth path, open or closed, addressed by the distance s along it. Past the ends of an open
 * route it goes straight on; on a closed one s wraps. Immutable.
 */
public final class Route {
  /** The tightest turn that the agent's steering can follow. */
  static final double TIGHTEST_RADIUS_M = 3;

  static final double MIN_LENGTH_M = 2;
  private static final double MAX_LENGTH_M = 200_000;

  private final boolean closed;
  private final double stepM;
  // One entry for each station; a closed route repeats its start at the end. Yaw is not wrapped.
  private final double[] xM;
  private final double[] yM;
  private final double[] yawRad;
  private final double[] curvaturePerM;

  private Route(List<Waypoint> points, boolean closed) {
    this.closed = closed;
    int count = points.size();
    int pieces = closed ? count : count - 1;
    xM = IntStream.rangeClosed(0, pieces).mapToDouble(i -> points.get(i % count).xM()).toArray();
    yM = IntStream.rangeClosed(0, pieces).mapToDouble(i -> points.get(i % count).yM()).toArray();
    stepM = lengthOf(points, closed) / pieces;
    double[] chordRad = new double[pieces];
    for (int i = 0; i < pieces; i++) {
      double directionRad = Math.atan2(yM[i + 1] - yM[i], xM[i + 1] - xM[i]);
      chordRad[i] =
          i == 0 ? directionRad : chordRad[i - 1] + Angles.wrap(directionRad - chordRad[i - 1]);
    }
    yawRad = new double[pieces + 1];
    curvaturePerM = new double[pieces + 1];
    for (int i = 0; i <= pieces; i++) {
      int after = closed ? i % pieces : Math.max(1, Math.min(pieces - 1, i));
      double turnRad = Angles.wrap(chordRad[after] - chordRad[Math.floorMod(after - 1, pieces)]);
      curvaturePerM[i] = turnRad / stepM;
      yawRad[i] = i < pieces ? chordRad[i] - turnRad / 2 : chordRad[i - 1] + turnRad / 2;
    }
  }

  /** The route through waypoints; closed if they come back to their start, heading the same way. */
  public static Route through(List<Waypoint> waypoints) {
    return through(waypoints, comesBack(Resampling.thinned(waypoints)));
  }

  /** The route through waypoints of any spacing, smoothed over about a metre. */
  public static Route through(List<Waypoint> waypoints, boolean closed) {
    List<Waypoint> knots = knots(waypoints, closed);
    Optional<Waypoint> reversal = reversal(knots, closed);
    if (reversal.isPresent()) {
      throw new BadInputException(
          "the route doubles back at "
              + reversal.get().describe()
              + "; list the waypoints in driving order");
    }
    return smooth(knots, closed);
  }

  /** As {@link #through}, but a reversal only becomes a turn that is too tight. */
  static Route smoothing(List<Waypoint> waypoints, boolean closed) {
    return smooth(knots(waypoints, closed), closed);
  }

  /** Those of the waypoints that shape the route, if they are enough and of a sensible extent. */
  static List<Waypoint> knots(List<Waypoint> waypoints, boolean closed) {
    List<Waypoint> knots = Resampling.thinned(waypoints);
    while (closed && knots.size() > 3 && overlapsStart(knots)) {
      knots.remove(knots.size() - 1);
    }
    double lengthM = lengthOf(knots, closed);
    int fewest = closed ? 3 : 2;
    if (waypoints.size() < fewest) {
      throw new BadInputException(
          "a route needs at least "
              + fewest
              + " waypoints, but this has "
              + waypoints.size()
              + "; add more");
    }
    if (knots.size() < fewest || !(lengthM >= MIN_LENGTH_M && lengthM <= MAX_LENGTH_M)) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "a route must be 2 m to 200 km long, but this one is %.1f m; give x and y in metres",
              lengthM));
    }
    return knots;
  }

  private static Route smooth(List<Waypoint> knots, boolean closed) {
    List<Waypoint> even = Resampling.even(knots, closed);
    double[] xs = Resampling.smoothed(even.stream().mapToDouble(Waypoint::xM).toArray(), closed);
    double[] ys = Resampling.smoothed(even.stream().mapToDouble(Waypoint::yM).toArray(), closed);
    List<Waypoint> smooth =
        IntStream.range(0, xs.length).mapToObj(i -> new Waypoint(xs[i], ys[i])).toList();
    // Once more, since chords between far knots are shorter than the curve.
    return new Route(Resampling.even(smooth, closed), closed);
  }

  /** Whether the end joins the start. */
  public boolean closed() {
    return closed;
  }

  /** From start to end, or once around. */
  public double lengthM() {
    return stepM * (xM.length - 1);
  }

  /** The station within the route that {@code sM} stands for: wrapped, or held at the ends. */
  public double within(double sM) {
    double lengthM = lengthM();
    return closed ? sM - lengthM * Math.floor(sM / lengthM) : Math.max(0, Math.min(lengthM, sM));
  }

  /** The point at a station, heading along the route. */
  public Pose poseAt(double sM) {
    double insideM = within(sM);
    Pose pose =
        new Pose(
            interpolate(xM, insideM),
            interpolate(yM, insideM),
            Angles.wrap(interpolate(yawRad, insideM)));
    return closed || insideM == sM ? pose : pose.moved(sM - insideM, 0);
  }

  /** The heading of {@link #poseAt}, for a third of its cost. */
  public double yawAt(double sM) {
    return Angles.wrap(interpolate(yawRad, within(sM)));
  }

  /** The curvature at a station, positive where the route bends right. */
  public double curvatureAt(double sM) {
    return interpolate(curvaturePerM, within(sM));
  }

  /** The first station at which it turns tighter than a car can; infinite if it never does. */
  public double firstTooTightM() {
    for (int i = 0; i < curvaturePerM.length; i++) {
      if (!(Math.abs(curvaturePerM[i]) <= 1 / TIGHTEST_RADIUS_M)) {
        return i * stepM;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private double interpolate(double[] values, double sM) {
    double position = sM / stepM;
    int index = Math.min(values.length - 2, (int) position);
    return values[index] + (values[index + 1] - values[index]) * (position - index);
  }

  private static double lengthOf(List<Waypoint> points, boolean closed) {
    double lengthM = 0;
    for (int i = closed ? 0 : 1; i < points.size(); i++) {
      lengthM += points.get(i).distanceTo(points.get(Math.floorMod(i - 1, points.size())));
    }
    return lengthM;
  }

  static boolean comesBack(List<Waypoint> knots) {
    int last = knots.size() - 1;
    if (last < 3 || lengthOf(knots, false) < 10) {
      return false;
    }
    double spacingM =
        Math.max(
            knots.get(0).distanceTo(knots.get(1)), knots.get(last).distanceTo(knots.get(last - 1)));
    double gapM = knots.get(last).distanceTo(knots.get(0));
    boolean near = gapM <= Math.max(1, Math.min(1.5 * spacingM, lengthOf(knots, false) / 7));
    return near
        && alignment(knots.get(last - 1), knots.get(last), knots.get(0), knots.get(1)) > -0.1;
  }

  /** Whether the last knot is on or just past the first. */
  private static boolean overlapsStart(List<Waypoint> knots) {
    Waypoint last = knots.get(knots.size() - 1);
    double gapM = last.distanceTo(knots.get(0));
    return gapM < Resampling.THINNEST_M
        || alignment(knots.get(0), last, knots.get(0), knots.get(1)) > 0.9;
  }

  static Optional<Waypoint> reversal(List<Waypoint> knots, boolean closed) {
    int count = knots.size();
    for (int i = 1; i < count + (closed ? 1 : -1); i++) {
      Waypoint at = knots.get(i % count);
      if (!(alignment(knots.get(i - 1), at, at, knots.get((i + 1) % count)) > -0.6)) {
        return Optional.of(at);
      }
    }
    return Optional.empty();
  }

  /** The cosine of the angle between the steps a to b and c to d. */
  private static double alignment(Waypoint a, Waypoint b, Waypoint c, Waypoint d) {
    return ((b.xM() - a.xM()) * (d.xM() - c.xM()) + (b.yM() - a.yM()) * (d.yM() - c.yM()))
        / (a.distanceTo(b) * c.distanceTo(d));
  }
}
