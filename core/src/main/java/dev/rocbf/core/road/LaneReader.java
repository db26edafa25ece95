package dev.rocbf.core.road;

import dev.rocbf.core.io.internal.XmlElement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Reads the {@code lanes} element of a road. */
final class LaneReader {
  private static final double USUAL_MARK_WIDTH_M = 0.12;
  private static final double BOLD_MARK_WIDTH_M = 0.25;
  private static final int MAX_LANES = 100;

  private LaneReader() {}

  static List<LaneSection> sections(XmlElement road, double lengthM) {
    Profile laneOffset = profile(road.all("lanes", "laneOffset"), "s", 0);
    List<XmlElement> elements = sorted(road.all("lanes", "laneSection"), "s");
    if (elements.isEmpty()) {
      throw road.mistake("the road has no laneSection");
    }
    List<LaneSection> sections = new ArrayList<>();
    for (int i = 0; i < elements.size(); i++) {
      double startM = stationOf(elements.get(i), lengthM);
      double endM = i + 1 < elements.size() ? stationOf(elements.get(i + 1), lengthM) : lengthM;
      List<Lane> lanes = lanes(elements.get(i), startM);
      if (i > 0 && elements.get(i).word("singleSide", "false").equals("true")) {
        lanes = withOtherSide(lanes, sections.get(i - 1));
      }
      sections.add(new LaneSection(startM, endM, lanes, laneOffset.between(startM, endM)));
    }
    return List.copyOf(sections);
  }

  /** Cubic pieces whose starts are given by {@code startAttribute}, counted from {@code baseM}. */
  static Profile profile(List<XmlElement> elements, String startAttribute, double baseM) {
    return new Profile(
        sorted(elements, startAttribute).stream()
            .map(piece -> cubic(piece, baseM + piece.number(startAttribute, 0), ""))
            .toList());
  }

  static Cubic cubic(XmlElement element, double start, String suffix) {
    return new Cubic(
        start,
        element.number("a" + suffix, 0),
        element.number("b" + suffix, 0),
        element.number("c" + suffix, 0),
        element.number("d" + suffix, 0));
  }

  static List<XmlElement> sorted(List<XmlElement> elements, String attribute) {
    return elements.size() < 2
        ? elements
        : elements.stream()
            .sorted(Comparator.comparingDouble(element -> element.number(attribute, 0)))
            .toList();
  }

  private static double stationOf(XmlElement section, double lengthM) {
    return Math.max(0, Math.min(lengthM, section.number("s", 0)));
  }

  private static List<Lane> lanes(XmlElement section, double startM) {
    List<Lane> lanes = new ArrayList<>();
    for (String side : List.of("right", "center", "left")) {
      section.all(side, "lane").forEach(lane -> lanes.add(lane(lane, startM)));
    }
    if (lanes.size() > MAX_LANES) {
      throw section.mistake("it has more than " + MAX_LANES + " lanes, which is the limit");
    }
    if (lanes.stream().noneMatch(lane -> lane.id() == 0)) {
      Profile none = new Profile(List.of());
      lanes.add(
          new Lane(
              0,
              "none",
              Lane.Direction.STANDARD,
              none,
              none,
              List.of(),
              List.of(),
              List.of(),
              List.of()));
    }
    lanes.sort(Comparator.comparingInt(Lane::id));
    for (int i = 1; i < lanes.size(); i++) {
      if (lanes.get(i).id() != lanes.get(i - 1).id() + 1) {
        throw section.mistake(
            "lane ids must be consecutive, but "
                + lanes.get(i).id()
                + " follows "
                + lanes.get(i - 1).id());
      }
    }
    return List.copyOf(lanes);
  }

  /** A single-sided section changes one side of the road; the other side carries on. */
  private static List<Lane> withOtherSide(List<Lane> lanes, LaneSection before) {
    int otherSide = lanes.get(0).id() < 0 ? 1 : -1;
    if (lanes.stream().anyMatch(lane -> lane.id() == otherSide)) {
      return lanes;
    }
    return Stream.concat(
            lanes.stream(), before.lanes().stream().filter(lane -> lane.id() * otherSide > 0))
        .sorted(Comparator.comparingInt(Lane::id))
        .toList();
  }

  private static Lane lane(XmlElement lane, double startM) {
    List<XmlElement> widths = lane.all("width");
    int id = lane.whole("id");
    List<RoadMark> marks = new ArrayList<>();
    List<Crossing> crossings = new ArrayList<>();
    for (XmlElement element : sorted(lane.all("roadMark"), "sOffset")) {
      RoadMark mark = mark(element, startM);
      marks.add(mark);
      crossings.add(Crossing.of(mark, element.word("laneChange", ""), id));
    }
    return new Lane(
        id,
        lane.word("type", "none"),
        switch (lane.word("direction", "standard")) {
          case "reversed" -> Lane.Direction.REVERSED;
          case "both" -> Lane.Direction.BOTH;
          default -> Lane.Direction.STANDARD;
        },
        profile(widths, "sOffset", startM),
        profile(widths.isEmpty() ? lane.all("border") : List.of(), "sOffset", startM),
        List.copyOf(marks),
        List.copyOf(crossings),
        linkedIds(lane, "predecessor"),
        linkedIds(lane, "successor"));
  }

  private static List<Integer> linkedIds(XmlElement lane, String end) {
    return lane.all("link", end).stream()
        .filter(link -> link.has("id"))
        .map(link -> link.whole("id"))
        .toList();
  }

  private static RoadMark mark(XmlElement mark, double startM) {
    double widthM =
        mark.number(
            "width",
            mark.word("weight", "").equals("bold") ? BOLD_MARK_WIDTH_M : USUAL_MARK_WIDTH_M);
    String colour = mark.word("color", "white");
    List<RoadMark.Line> lines =
        mark.all("type", "line").stream()
            .map(
                line ->
                    new RoadMark.Line(
                        line.number("length", 0),
                        line.number("space", 0),
                        line.number("tOffset", 0),
                        line.number("sOffset", 0),
                        line.number("width", widthM)))
            .toList();
    return new RoadMark(
        startM + mark.number("sOffset", 0),
        mark.word("type", "none"),
        colour.equals("standard") ? "white" : colour,
        widthM,
        lines);
  }
}
