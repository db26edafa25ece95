package dev.rocbf.simulator.roadgen;

import dev.rocbf.simulator.roadgen.Layout.Lane;
import dev.rocbf.simulator.roadgen.Layout.Mark;
import dev.rocbf.simulator.roadgen.RoadPlan.Link;
import dev.rocbf.simulator.roadgen.RoadPlan.ToJunction;
import dev.rocbf.simulator.roadgen.RoadPlan.ToRoad;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes planned roads as OpenDRIVE 1.5. */
final class OpenDriveText {
  private static final MathContext DIGITS = new MathContext(11);

  private final StringBuilder text =
      new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
  private int depth;

  private OpenDriveText() {}

  static String of(String name, List<RoadPlan> roads) {
    OpenDriveText out = new OpenDriveText();
    out.open("OpenDRIVE");
    out.open("header", "revMajor", 1, "revMinor", 5, "name", name);
    out.line("<geoReference>+proj=tmerc +lat_0=0 +lon_0=0</geoReference>");
    out.close("header");
    roads.forEach(out::road);
    roads.stream()
        .mapToInt(road -> road.junction)
        .filter(id -> id != RoadPlan.NO_JUNCTION)
        .distinct()
        .forEach(id -> out.junction(id, roads));
    out.close("OpenDRIVE");
    return out.text.toString();
  }

  private void road(RoadPlan road) {
    double lengthM = road.line.lengthM();
    String rule = road.leftHandTraffic ? "LHT" : "RHT";
    open(
        "road",
        "id",
        road.id,
        "length",
        lengthM,
        "junction",
        junctionId(road.junction),
        "rule",
        rule);
    open("link");
    link("predecessor", road.predecessor);
    link("successor", road.successor);
    close("link");
    open("planView");
    road.line.segments().forEach(this::geometry);
    close("planView");
    RoadPlan.Rise rise = road.rise;
    double sag = (rise.toGrade() - rise.fromGrade()) / (2 * lengthM);
    open("elevationProfile");
    empty("elevation", "s", 0, "a", rise.fromM(), "b", rise.fromGrade(), "c", sag, "d", 0);
    close("elevationProfile");
    open("lanes");
    if (road.endShiftM != 0) {
      eased("laneOffset", "s", 0, road.endShiftM, lengthM);
    }
    open("laneSection", "s", 0);
    side("left", road, 1);
    open("center");
    open("lane", "id", 0, "type", "none");
    mark(road.layout.centre());
    close("lane");
    close("center");
    side("right", road, -1);
    close("laneSection");
    close("lanes");
    close("road");
  }

  /** CARLA tells a link to a junction from one to a road by its number alone. */
  private static int junctionId(int id) {
    return id == RoadPlan.NO_JUNCTION ? id : id + 10_000;
  }

  private void link(String end, @Nullable Link link) {
    if (link instanceof ToRoad to) {
      String contact = to.atStart() ? "start" : "end";
      empty(end, "elementType", "road", "elementId", to.road().id, "contactPoint", contact);
    } else if (link instanceof ToJunction to) {
      empty(end, "elementType", "junction", "elementId", junctionId(to.id()));
    }
  }

  private void geometry(Alignment.Segment segment) {
    Alignment.Place start = segment.start();
    open(
        "geometry",
        "s",
        segment.stationM(),
        "x",
        start.xM(),
        "y",
        start.yM(),
        "hdg",
        start.headingRad(),
        "length",
        segment.lengthM());
    if (segment.fromBend() != segment.toBend()) {
      empty("spiral", "curvStart", segment.fromBend(), "curvEnd", segment.toBend());
    } else if (segment.fromBend() != 0) {
      empty("arc", "curvature", segment.fromBend());
    } else {
      empty("line");
    }
    close("geometry");
  }

  private void side(String name, RoadPlan road, int sign) {
    List<Lane> lanes = road.layout.side(sign);
    if (lanes.isEmpty()) {
      return;
    }
    open(name);
    for (int i = 0; i < lanes.size(); i++) {
      int count = sign > 0 ? lanes.size() - i : i + 1;
      lane(road, sign * count, lanes.get(count - 1));
    }
    close(name);
  }

  private void lane(RoadPlan road, int id, Lane lane) {
    open("lane", "id", id, "type", lane.type());
    if (lane.driving()) {
      open("link");
      laneLink("predecessor", road.predecessor, id);
      laneLink("successor", road.successor, id);
      close("link");
    }
    eased("width", "sOffset", lane.fromWidthM(), lane.toWidthM(), road.line.lengthM());
    mark(lane.mark());
    close("lane");
  }

  /** A cubic from one value to another that is flat at both ends. */
  private void eased(String name, String station, double fromM, double toM, double lengthM) {
    double change = (toM - fromM) / (lengthM * lengthM);
    empty(name, station, 0, "a", fromM, "b", 0, "c", 3 * change, "d", -2 * change / lengthM);
  }

  private void laneLink(String end, @Nullable Link link, int id) {
    if (link instanceof ToRoad to) {
      int there = to.laneThere().applyAsInt(id);
      if (there != ToRoad.NO_LANE
          && Math.abs(there) <= to.road().layout.carriageway(there).size()) {
        empty(end, "id", there);
      }
    }
  }

  private void mark(Mark mark) {
    Object[] attributes = {
      "sOffset", 0, "type", mark.type(), "color", mark.colour(), "width", mark.widthM()
    };
    if (mark.dashM() == 0) {
      empty("roadMark", attributes);
      return;
    }
    open("roadMark", attributes);
    open("type", "name", mark.type(), "width", mark.widthM());
    empty("line", "length", mark.dashM(), "space", mark.gapM(), "tOffset", 0, "sOffset", 0);
    close("type");
    close("roadMark");
  }

  private void junction(int id, List<RoadPlan> roads) {
    open("junction", "id", junctionId(id));
    for (RoadPlan path : roads) {
      if (path.junction == id) {
        connection(path, 1);
        connection(path, -1);
      }
    }
    close("junction");
  }

  /** The way into the driving lanes on one side of a junction's path. */
  private void connection(RoadPlan path, int sign) {
    boolean forward = path.runsForward(sign);
    List<Lane> lanes = path.layout.carriageway(sign);
    if (!lanes.isEmpty() && (forward ? path.predecessor : path.successor) instanceof ToRoad from) {
      open(
          "connection",
          "id",
          2 * path.id + (forward ? 0 : 1),
          "incomingRoad",
          from.road().id,
          "connectingRoad",
          path.id,
          "contactPoint",
          forward ? "start" : "end");
      for (int count = 1; count <= lanes.size(); count++) {
        if (lanes.get(count - 1).driving()) {
          empty("laneLink", "from", from.laneThere().applyAsInt(sign * count), "to", sign * count);
        }
      }
      close("connection");
    }
  }

  private void open(String name, Object... attributes) {
    line(tag(name, attributes) + ">");
    depth++;
  }

  private void empty(String name, Object... attributes) {
    line(tag(name, attributes) + "/>");
  }

  private void close(String name) {
    depth--;
    line("</" + name + ">");
  }

  private void line(String content) {
    text.append("  ".repeat(depth)).append(content).append('\n');
  }

  /** Attributes alternate between names and values; none comes from a user, so none is escaped. */
  private static String tag(String name, Object... attributes) {
    StringBuilder tag = new StringBuilder("<").append(name);
    for (int i = 0; i < attributes.length; i += 2) {
      // Double.toString differs between Java versions, and the text seeds the map's look.
      Object value =
          attributes[i + 1] instanceof Double number
              ? new BigDecimal(number, DIGITS).stripTrailingZeros().toPlainString()
              : attributes[i + 1];
      tag.append(' ').append(attributes[i]).append("=\"").append(value).append('"');
    }
    return tag.toString();
  }
}
