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

  private final int id;
  private final String type;
  private final boolean driving;
  private final boolean paved;
  private final List<RoadMark> marks;
  final Profile width;

  /** The outer edge's t, for lanes given by border instead of width. */
  final Profile border;

  final List<Integer> predecessors;
  final List<Integer> successors;

  Lane(
      int id,
      String type,
      Profile width,
      Profile border,
      List<RoadMark> marks,
      List<Integer> predecessors,
      List<Integer> successors) {
    this.id = id;
    this.type = type;
    this.driving = id != 0 && DRIVING.contains(type);
    this.paved = driving || PAVED.contains(type);
    this.width = width;
    this.border = border;
    this.marks = marks;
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
}
