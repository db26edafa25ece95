package dev.rocbf.perception;

import dev.rocbf.core.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the spreads of a network's curves into bounds, with factors for each kind of road.
 *
 * @param kinds one for each {@link RoadKind}
 */
public record CurveFactors(List<OfKind> kinds, ReadingErrors errors) {
  private static final int FEWEST_POINTS = 3;

  /**
   * The factors for frames that seem to show one kind of road.
   *
   * @param ownLane by arc length; a point takes those of the nearest
   * @param otherLanes the same for the ways that turn off, and for all other lanes
   */
  public record OfKind(
      RoadKind kind,
      double crossTrack,
      double heading,
      List<SpreadFactors.Ahead> ownLane,
      List<SpreadFactors.Ahead> otherLanes) {
    /** Checks the numbers. */
    public OfKind {
      ownLane = List.copyOf(ownLane);
      otherLanes = List.copyOf(otherLanes);
      if (!(crossTrack > 0 && heading > 0)
          || !Stream.concat(ownLane.stream(), otherLanes.stream())
              .allMatch(at -> at.centre() > 0 && at.width() > 0)) {
        throw new BadInputException("every factor must be above 0");
      }
    }

    /** The lanes with their bounds, each as far as it stays sure enough. */
    List<LaneCurve> bound(List<LaneCurve> lanes) {
      List<LaneCurve> bounded = new ArrayList<>();
      for (LaneCurve lane : lanes) {
        List<LaneCurve.Point> points = new ArrayList<>();
        for (LaneCurve.Point at : lane.points()) {
          SpreadFactors.Ahead factors = nearest(lane.runsOn() ? ownLane : otherLanes, at.alongM());
          if (factors != null && at.boundM() <= factors.maxSpreadM()) {
            points.add(
                new LaneCurve.Point(
                    at.alongM(),
                    at.aheadM(),
                    at.rightM(),
                    at.headingRad(),
                    factors.centre() * at.boundM(),
                    at.widthM(),
                    factors.width() * at.widthBoundM()));
          } else if (points.size() >= FEWEST_POINTS) {
            break;
          } else {
            points.clear();
          }
        }
        if (points.size() >= FEWEST_POINTS) {
          bounded.add(new LaneCurve(lane.way(), lane.own(), points));
        }
      }
      return List.copyOf(bounded);
    }

    private static SpreadFactors.@Nullable Ahead nearest(
        List<SpreadFactors.Ahead> all, double alongM) {
      SpreadFactors.Ahead best = null;
      for (SpreadFactors.Ahead at : all) {
        if (best == null || Math.abs(at.aheadM() - alongM) < Math.abs(best.aheadM() - alongM)) {
          best = at;
        }
      }
      return best;
    }
  }

  /** Checks that no kind is missing. */
  public CurveFactors {
    kinds = List.copyOf(kinds);
    if (kinds.stream().map(OfKind::kind).distinct().count() != RoadKind.values().length) {
      throw new BadInputException("kinds needs factors for straight, bend, corner and split");
    }
  }

  OfKind of(RoadKind kind) {
    return kinds.stream().filter(factors -> factors.kind == kind).findFirst().orElseThrow();
  }
}
