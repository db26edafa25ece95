package dev.rocbf.perception.internal;

import dev.rocbf.perception.LaneCurve;
import dev.rocbf.perception.WideView;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Makes curves of a network's {@link LaneGrid}. Their bounds are spreads, still to be calibrated.
 */
public final class LaneCurves {
  private static final int FEWEST_POINTS = 3;
  private static final int MOST_SEEDS = 16;

  /** The car's own lane would pass within this of where the network puts it at the rear axle. */
  private static final double OWN_WITHIN_M = 1.5;

  /** A way that turns off leaves the car's lane within this of its centre. */
  private static final double JOINS_WITHIN_M = 1.5;

  private LaneCurves() {}

  /**
   * Every lane in view. The car's own comes first if it was found, and then its ways that turn off.
   *
   * @param grids of a picture and then of its mirror image
   * @param crossTrackM the network's figure for the rear axle, which tells the car's own lane
   */
  public static List<LaneCurve> of(float[] grids, WideView view, double crossTrackM) {
    LineTracer lanes = tracer(grids, view, LaneCurve.Way.THROUGH, LaneCurve.Way.THROUGH);
    List<LaneCurve> curves = new ArrayList<>();
    List<LaneCurve.Point> own = first(lanes, vote -> ownCost(vote, crossTrackM));
    if (!own.isEmpty()) {
      curves.add(measured(LaneCurve.Way.THROUGH, true, own));
    }
    List<LaneCurve.Point> left =
        first(tracer(grids, view, LaneCurve.Way.LEFT, LaneCurve.Way.RIGHT), LaneCurves::doubt);
    List<LaneCurve.Point> right =
        first(tracer(grids, view, LaneCurve.Way.RIGHT, LaneCurve.Way.LEFT), LaneCurves::doubt);
    List<LaneCurve> others = new ArrayList<>();
    for (int seeds = 0; seeds < MOST_SEEDS; seeds++) {
      Vote seed = lanes.takeSeed(LaneCurves::doubt);
      List<LaneCurve.Point> line = seed == null ? List.of() : lanes.through(seed);
      if (line.size() >= FEWEST_POINTS && isNew(line, curves) && isNew(line, others)) {
        others.add(measured(LaneCurve.Way.THROUGH, false, line));
      }
    }
    if (!left.isEmpty()) {
      curves.add(measured(LaneCurve.Way.LEFT, true, joined(own, left, lanes)));
    }
    if (!right.isEmpty()) {
      curves.add(measured(LaneCurve.Way.RIGHT, true, joined(own, right, lanes)));
    }
    curves.addAll(others);
    List<LaneCurve.Point> entry =
        first(tracer(grids, view, LaneCurve.Way.ENTRY, LaneCurve.Way.ENTRY), LaneCurves::doubt);
    if (!entry.isEmpty()) {
      curves.add(
          new LaneCurve(
              LaneCurve.Way.ENTRY,
              true,
              entry.stream().map(at -> placed(at, LineTracer.rangeM(at))).toList()));
    }
    return List.copyOf(curves);
  }

  /** A vote that was too far from its line to count may seed the same line again. */
  private static boolean isNew(List<LaneCurve.Point> line, List<LaneCurve> known) {
    return known.stream()
        .noneMatch(
            curve ->
                line.stream()
                        .filter(
                            point ->
                                curve.points().stream()
                                    .anyMatch(at -> distanceM(at, point) < LineTracer.STEP_M))
                        .count()
                    > 0.7 * line.size());
  }

  private static LineTracer tracer(
      float[] grids, WideView view, LaneCurve.Way way, LaneCurve.Way inMirror) {
    List<Vote> votes = Vote.in(grids, 0, view, way);
    Vote.in(grids, grids.length / 2, view, inMirror).forEach(vote -> votes.add(vote.mirrored()));
    return new LineTracer(votes);
  }

  /** The line of the cheapest seed that has one. */
  private static List<LaneCurve.Point> first(LineTracer tracer, ToDoubleFunction<Vote> cost) {
    for (int seeds = 0; seeds < MOST_SEEDS; seeds++) {
      Vote seed = tracer.takeSeed(cost);
      if (seed == null) {
        break;
      }
      List<LaneCurve.Point> line = tracer.through(seed);
      if (line.size() >= FEWEST_POINTS) {
        return line;
      }
    }
    return List.of();
  }

  private static double doubt(Vote vote) {
    return vote.spreadM() / vote.probability();
  }

  /** Near, sure, and leading back to the axle: on a straight if the car is turned, or on an arc. */
  private static double ownCost(Vote vote, double crossTrackM) {
    double atAxleM = vote.rightM() - vote.aheadM() * StrictMath.tan(0.7 * vote.headingRad());
    double missM = Math.abs(atAxleM + crossTrackM);
    return missM < OWN_WITHIN_M && vote.aheadM() < 16
        ? missM + 0.15 * vote.aheadM() + 2 * doubt(vote)
        : Double.POSITIVE_INFINITY;
  }

  /** The car's lane up to where a way leaves it, that way, and the lane that it leads into. */
  private static List<LaneCurve.Point> joined(
      List<LaneCurve.Point> own, List<LaneCurve.Point> way, LineTracer lanes) {
    LaneCurve.Point start = way.get(0);
    List<LaneCurve.Point> line = new ArrayList<>();
    for (int i = 0; i < own.size() && line.isEmpty(); i++) {
      if (distanceM(own.get(i), start) < JOINS_WITHIN_M) {
        line.addAll(own.subList(0, i));
      }
    }
    line.addAll(way);
    line.addAll(lanes.beyond(way.get(way.size() - 1)));
    return line;
  }

  /** Gives each point its arc length, taking an arc for the stretch before the first. */
  private static LaneCurve measured(LaneCurve.Way way, boolean own, List<LaneCurve.Point> line) {
    LaneCurve.Point last = line.get(0);
    double alongM = last.aheadM() / StrictMath.cos(Math.min(1, Math.abs(last.headingRad()) * 0.57));
    List<LaneCurve.Point> points = new ArrayList<>();
    for (LaneCurve.Point point : line) {
      alongM += distanceM(last, point);
      last = point;
      points.add(placed(point, alongM));
    }
    return new LaneCurve(way, own, points);
  }

  private static LaneCurve.Point placed(LaneCurve.Point point, double alongM) {
    return new LaneCurve.Point(
        alongM,
        point.aheadM(),
        point.rightM(),
        point.headingRad(),
        point.boundM(),
        point.widthM(),
        point.widthBoundM());
  }

  private static double distanceM(LaneCurve.Point from, LaneCurve.Point to) {
    return Math.sqrt(
        Math.pow(to.aheadM() - from.aheadM(), 2) + Math.pow(to.rightM() - from.rightM(), 2));
  }
}
