package dev.rocbf.simulator.roadgen;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** A road's cross section. Each side lists its lanes from the centre outwards. */
record Layout(Mark centre, List<Lane> left, List<Lane> right) {
  private static final double NARROWEST_PAVEMENT_M = 0.6;

  /** What is left between the inner edge of a bend and its centre. */
  private static final double HUB_M = 0.1;

  /** A road mark in OpenDRIVE's words; {@code dashM} is 0 unless the pattern is spelled out. */
  record Mark(String type, String colour, double widthM, double dashM, double gapM) {
    static final Mark NONE = new Mark("none", "white", 0, 0, 0);
    static final Mark KERB = new Mark("curb", "white", 0.15, 0, 0);
  }

  /** A lane, whose width eases from one value to another along the road, and its outer mark. */
  record Lane(String type, double fromWidthM, double toWidthM, Mark mark) {

    Lane(String type, double widthM, Mark mark) {
      this(type, widthM, widthM, mark);
    }

    boolean driving() {
      return type.equals("driving");
    }

    double widestM() {
      return Math.max(fromWidthM, toWidthM);
    }

    /** The lane, or if it is an island, plain asphalt in its place. */
    Lane paved() {
      return type.equals("median") ? new Lane("shoulder", fromWidthM, toWidthM, Mark.NONE) : this;
    }

    Lane marked(Mark other) {
      return new Lane(type, fromWidthM, toWidthM, other);
    }

    /** The lane as it goes on from the end of this road. */
    Lane onward() {
      return new Lane(type, toWidthM, mark);
    }

    Lane unpainted() {
      return mark.equals(Mark.KERB) ? this : marked(Mark.NONE);
    }
  }

  static Layout oneSided(Mark centre, int sign, List<Lane> lanes) {
    return new Layout(centre, List.of(), List.of()).withSide(sign, lanes);
  }

  /** The lanes of the left side for 1, of the right for -1: the sign of their ids. */
  List<Lane> side(int sign) {
    return sign > 0 ? left : right;
  }

  Layout withSide(int sign, List<Lane> lanes) {
    return sign > 0 ? new Layout(centre, lanes, right) : new Layout(centre, left, lanes);
  }

  Layout withCentre(Mark mark) {
    return new Layout(mark, left, right);
  }

  Layout withLanes(UnaryOperator<Lane> change) {
    return new Layout(
        centre, left.stream().map(change).toList(), right.stream().map(change).toList());
  }

  Layout unpainted() {
    return withLanes(Lane::unpainted).withCentre(centre.equals(Mark.KERB) ? centre : Mark.NONE);
  }

  /** The lanes of a side up to its outermost driving lane. */
  List<Lane> carriageway(int sign) {
    List<Lane> lanes = new ArrayList<>(side(sign));
    while (!lanes.isEmpty() && !lanes.get(lanes.size() - 1).driving()) {
      lanes.remove(lanes.size() - 1);
    }
    return lanes;
  }

  /** The lanes of a side beyond its outermost driving lane. */
  List<Lane> margin(int sign) {
    return side(sign).subList(carriageway(sign).size(), side(sign).size());
  }

  /** The layout with one side open to a junction: no edge, and no paint. */
  Layout withoutMargin(int sign) {
    return withSide(sign, carriageway(sign).stream().map(Lane::unpainted).toList());
  }

  /** The index of a side's innermost driving lane. */
  int firstDriving(int sign) {
    return (int) side(sign).stream().takeWhile(lane -> !lane.driving()).count();
  }

  /** The outermost driving lane of a side. */
  Lane outerLane(int sign) {
    return side(sign).get(carriageway(sign).size() - 1);
  }

  /** From the reference line to the inner edge of a side's lane of that index. */
  double edgeM(int sign, int index) {
    return widthM(side(sign).subList(0, index));
  }

  /** The tightest radius of the reference line that leaves room for one side, once fitted. */
  double tightestRadiusM(int sign) {
    List<Lane> road = side(sign).stream().filter(lane -> !lane.type.equals("sidewalk")).toList();
    return widthM(road) + NARROWEST_PAVEMENT_M + HUB_M;
  }

  /** The layout with the pavement inside a bend narrowed, so that it does not fold over. */
  Layout fittedInside(int sign, double radiusM) {
    double roomM = radiusM - tightestRadiusM(sign) + NARROWEST_PAVEMENT_M;
    UnaryOperator<Lane> fit =
        lane ->
            lane.type.equals("sidewalk")
                ? new Lane(lane.type, Math.min(roomM, lane.toWidthM), lane.mark)
                : lane;
    return withSide(sign, side(sign).stream().map(fit).toList());
  }

  /** How far the wider side reaches from the reference line. */
  double reachM() {
    return Math.max(widthM(left), widthM(right));
  }

  static double widthM(List<Lane> lanes) {
    return lanes.stream().mapToDouble(Lane::widestM).sum();
  }
}
