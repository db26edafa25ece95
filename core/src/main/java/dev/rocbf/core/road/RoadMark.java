package dev.rocbf.core.road;

import java.util.List;

/**
 * The marking on a lane's outer edge, from {@code startM} along the road to the next mark.
 *
 * @param type OpenDRIVE's word in lower case, such as none, solid, broken, "solid solid" or curb
 * @param colour OpenDRIVE's word in lower case; "standard" is read as white
 * @param lines the strokes, where the map spells them out
 */
public record RoadMark(double startM, String type, String colour, double widthM, List<Line> lines) {
  /** No marking. */
  public static final RoadMark NONE = new RoadMark(0, "none", "white", 0, List.of());

  /** One stroke: dashes of {@code dashM} with gaps of {@code gapM}, or unbroken if the gap is 0. */
  public record Line(
      double dashM, double gapM, double leftOffsetM, double startOffsetM, double widthM) {}

  /** Whether there is anything to see. */
  public boolean visible() {
    return !type.equals("none");
  }
}
