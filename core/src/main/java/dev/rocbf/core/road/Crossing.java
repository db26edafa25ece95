package dev.rocbf.core.road;

/** Which ways a marking may be crossed, from {@code startM} along the road to the next one. */
record Crossing(double startM, boolean toHigherId, boolean toLowerId) {
  static final Crossing FREE = new Crossing(0, true, true);

  /**
   * Goes by a mark's {@code laneChange}. Many exporters leave that out, and then its paint decides.
   *
   * @param laneId of the lane whose outer edge the mark is on
   */
  static Crossing of(RoadMark mark, String laneChange, int laneId) {
    double startM = mark.startM();
    // A double line is named from the inside out, and on the centre line from left to right.
    boolean firstIsLower = laneId > 0;
    return switch (laneChange.isEmpty() ? mark.type() : laneChange + " changes") {
      case "both changes", "none", "broken", "broken broken", "botts dots" ->
          new Crossing(startM, true, true);
      case "increase changes" -> new Crossing(startM, true, false);
      case "decrease changes" -> new Crossing(startM, false, true);
      case "broken solid" -> new Crossing(startM, firstIsLower, !firstIsLower);
      case "solid broken" -> new Crossing(startM, !firstIsLower, firstIsLower);
      default -> new Crossing(startM, false, false);
    };
  }

  boolean allows(int side) {
    return side > 0 ? toHigherId : toLowerId;
  }
}
