package dev.rocbf.core.road;

import java.util.List;
import java.util.Set;

/** One lane of one section. Ids count outwards from the centre lane 0, positive to the left. */
public final class Lane {
  private static final Set<String> DRIVING =
      Set.of(
          "driving",
          "bidirectional",
          "entry",
          "exit",
          "onramp",
          "offramp",
          "connectingramp",
          "sliplane",
          "mwyentry",
          "mwyexit");
  private static final Set<String> PAVED =
      Set.of(
          "shoulder",
          "parking",
          "stop",
          "biking",
          "border",
          "restricted",
          "bus",
          "taxi",
          "hov",
          "roadworks");

  /** OpenDRIVE's {@code direction}: how a lane is used, beside what its side of the road says. */
  enum Direction {
    STANDARD,
    REVERSED,
    BOTH
  }

  private final int id;
  final Direction direction;
  private final String type;
  private final boolean driving;
  private final boolean paved;
  private final List<RoadMark> marks;
  private final List<Crossing> crossings;
  final Profile width;

  /** The outer edge's t, for lanes given by border instead of width. */
  final Profile border;

  final List<Integer> predecessors;
  final List<Integer> successors;

  Lane(
      int id,
      String type,
      Direction direction,
      Profile width,
      Profile border,
      List<RoadMark> marks,
      List<Crossing> crossings,
      List<Integer> predecessors,
      List<Integer> successors) {
    this.id = id;
    this.type = type;
    this.direction = direction;
    this.driving = id != 0 && DRIVING.contains(type);
    this.paved = driving || PAVED.contains(type);
    this.width = width;
    this.border = border;
    this.marks = marks;
    this.crossings = crossings;
    this.predecessors = predecessors;
    this.successors = successors;
  }

  /** The id within its section. */
  public int id() {
    return id;
  }

  /** OpenDRIVE's word in lower case, such as driving, shoulder, sidewalk, median or none. */
  public String type() {
    return type;
  }

  /** Whether traffic drives here. */
  public boolean driving() {
    return driving;
  }

  /**
   * Whether this is road surface that a car can roll on: a driving lane, a shoulder or the like.
   */
  public boolean paved() {
    return paved;
  }

  /** The marks on the outer edge in order; the centre lane's lie on the centre line. */
  public List<RoadMark> marks() {
    return marks;
  }

  /** The mark on the outer edge at a station of the road. */
  public RoadMark markAt(double sM) {
    if (marks.isEmpty() || sM < marks.get(0).startM() - 1e-3) {
      return RoadMark.NONE;
    }
    return marks.get(Pieces.indexAt(marks, RoadMark::startM, sM));
  }

  /** Whether traffic may use it in both directions. */
  boolean twoWay() {
    return direction == Direction.BOTH || type.equals("bidirectional");
  }

  /** How the outer edge may be crossed at a station of the road. */
  Crossing crossingAt(double sM) {
    if (crossings.isEmpty() || sM < crossings.get(0).startM() - 1e-3) {
      return Crossing.FREE;
    }
    return crossings.get(Pieces.indexAt(crossings, Crossing::startM, sM));
  }
}
