package dev.rocbf.core.road;

import java.util.Locale;

/** Writes small OpenDRIVE maps for tests. Positions are in OpenDRIVE's axes. */
public final class Xodr {
  private Xodr() {}

  public static RoadMap map(String... parts) {
    return OpenDrive.parse("<OpenDRIVE>\n" + String.join("\n", parts) + "</OpenDRIVE>", "test");
  }

  /** A driving lane of 3.5 m. */
  public static String lane(int id, String attributes, String inside) {
    String side = id < 0 ? "right" : "left";
    return String.format(
        Locale.ROOT,
        "<%s><lane id='%d' type='driving' %s><width sOffset='0' a='3.5'/>%s</lane></%s>",
        side,
        id,
        attributes,
        inside,
        side);
  }

  public static String lane(int id) {
    return lane(id, "", "");
  }

  /** A straight road along x, with one section. */
  public static String straight(
      int id, double xM, double yM, double lengthM, String links, String lanes) {
    return arc(id, xM, yM, 0, 0, lengthM, links, lanes);
  }

  /** A road of one arc, with one section. */
  public static String arc(
      int id,
      double xM,
      double yM,
      double headingRad,
      double curvaturePerM,
      double lengthM,
      String links,
      String lanes) {
    return String.format(
        Locale.ROOT,
        "<road id='%d' length='%s'><link>%s</link><planView>"
            + "<geometry s='0' x='%s' y='%s' hdg='%s' length='%s'><arc curvature='%s'/></geometry>"
            + "</planView><lanes><laneSection s='0'>%s</laneSection></lanes></road>",
        id,
        lengthM,
        links,
        xM,
        yM,
        headingRad,
        lengthM,
        curvaturePerM,
        lanes);
  }

  /** A road's link; {@code end} is successor or predecessor, and {@code type} road or junction. */
  public static String link(String end, String type, int id) {
    return "<" + end + " elementType='" + type + "' elementId='" + id + "'/>";
  }

  /** The middle of a lane of a road's first section. */
  public static LanePoint on(RoadMap map, int roadId, int laneId, double sM) {
    Road road = map.road(String.valueOf(roadId)).orElseThrow();
    return LanePoint.centreOf(road, road.sectionAt(sM), laneId, sM);
  }
}
