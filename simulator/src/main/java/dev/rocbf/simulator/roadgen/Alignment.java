package dev.rocbf.simulator.roadgen;

import java.util.ArrayList;
import java.util.List;

/** A reference line: lines, arcs and spirals laid end to end. */
final class Alignment {
  private static final double STEP_M = 0.05;
  private static final double SHORTEST_LINE_M = 0.25;

  /** A position and a heading. */
  record Place(double xM, double yM, double headingRad) {

    Place shiftedLeft(double byM) {
      return new Place(
          xM - byM * StrictMath.sin(headingRad), yM + byM * StrictMath.cos(headingRad), headingRad);
    }

    Place ahead(double byM) {
      return new Place(
          xM + byM * StrictMath.cos(headingRad), yM + byM * StrictMath.sin(headingRad), headingRad);
    }

    Place turned(double leftRad) {
      return new Place(xM, yM, headingRad + leftRad);
    }

    Place reversed() {
      return new Place(xM, yM, headingRad + Math.PI);
    }

    double distanceTo(Place other) {
      return StrictMath.hypot(xM - other.xM, yM - other.yM);
    }
  }

  /** A piece whose curvature, per metre, changes evenly along it. */
  record Segment(double stationM, Place start, double lengthM, double fromBend, double toBend) {

    /** By the midpoint rule, which at this step is good to a few hundredths of a millimetre. */
    Place at(double alongM) {
      int steps = (int) Math.ceil(alongM / STEP_M);
      double x = start.xM;
      double y = start.yM;
      for (int i = 0; i < steps; i++) {
        double heading = headingRad((i + 0.5) * alongM / steps);
        x += alongM / steps * StrictMath.cos(heading);
        y += alongM / steps * StrictMath.sin(heading);
      }
      return new Place(x, y, headingRad(alongM));
    }

    private double headingRad(double alongM) {
      return start.headingRad + alongM * (fromBend + (toBend - fromBend) * alongM / (2 * lengthM));
    }
  }

  private final List<Segment> segments = new ArrayList<>();
  private Place end;
  private double lengthM;

  Alignment(Place start) {
    end = start;
  }

  /** A line, an arc and a line between two places whose ways cross; the arc shrinks to fit. */
  static Alignment rounding(Place from, Place to, double widestRadiusM) {
    double turnRad = Math.IEEEremainder(to.headingRad - from.headingRad, 2 * Math.PI);
    double x = to.xM - from.xM;
    double y = to.yM - from.yM;
    double sin = StrictMath.sin(turnRad);
    // From each place to the crossing.
    double inM = (x * StrictMath.sin(to.headingRad) - y * StrictMath.cos(to.headingRad)) / sin;
    double outM = (y * StrictMath.cos(from.headingRad) - x * StrictMath.sin(from.headingRad)) / sin;
    double tan = StrictMath.tan(Math.abs(turnRad) / 2);
    double tangentM = Math.min(widestRadiusM * tan, Math.min(inM, outM) - SHORTEST_LINE_M);
    double radiusM = tangentM / tan;
    return new Alignment(from)
        .line(inM - tangentM)
        .arc(radiusM * Math.abs(turnRad), Math.signum(turnRad) / radiusM)
        .line(outM - tangentM);
  }

  Alignment line(double forM) {
    return spiral(forM, 0, 0);
  }

  Alignment arc(double forM, double bend) {
    return spiral(forM, bend, bend);
  }

  Alignment spiral(double forM, double fromBend, double toBend) {
    Segment segment = new Segment(lengthM, end, forM, fromBend, toBend);
    segments.add(segment);
    end = segment.at(forM);
    lengthM += forM;
    return this;
  }

  List<Segment> segments() {
    return segments;
  }

  Place end() {
    return end;
  }

  double lengthM() {
    return lengthM;
  }

  /** Places a few metres apart along the whole line. */
  List<Place> places() {
    List<Place> places = new ArrayList<>();
    for (Segment segment : segments) {
      int steps = (int) Math.ceil(segment.lengthM / 4);
      double change = (segment.toBend - segment.fromBend) / steps;
      Place place = segment.start;
      for (int i = 0; i < steps; i++) {
        double bend = segment.fromBend + i * change;
        double stepM = segment.lengthM / steps;
        place = new Segment(0, place, stepM, bend, bend + change).at(stepM);
        places.add(place);
      }
    }
    return places;
  }
}
