package dev.rocbf.core.road;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.io.TextFiles;
import dev.rocbf.core.io.internal.XmlElement;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads OpenDRIVE 1.4 to 1.8 road networks. Superelevation, objects and signals are ignored. */
public final class OpenDrive {
  private static final int MAX_MEGABYTES = 256;
  private static final double MAX_TOTAL_LENGTH_M = 2_000_000;

  /** Exporters' lengths differ a little from their geometry; the last piece is then extended. */
  private static final double MAX_OVERRUN_M = 50;

  private OpenDrive() {}

  /** Reads a {@code .xodr} file; the map is named after it. */
  public static RoadMap read(Path file) {
    return read(file, String.valueOf(file.getFileName()).replaceFirst("(?i)\\.xodr$", ""));
  }

  /** Reads a {@code .xodr} file, and gives the map a name. */
  public static RoadMap read(Path file, String name) {
    try {
      return parse(portable(TextFiles.read(file, MAX_MEGABYTES)), name, file.toString());
    } catch (OutOfMemoryError e) {
      throw BadInputException.outOfMemory(file.toString(), e);
    }
  }

  /** Reads OpenDRIVE text, such as a server's. */
  public static RoadMap parse(String text, String name) {
    try {
      return parse(text, name, name);
    } catch (OutOfMemoryError e) {
      throw BadInputException.outOfMemory("the map " + name, e);
    }
  }

  /** The text is sent on to other parsers, and as UTF-8, whatever the file said of itself. */
  private static String portable(String text) {
    return XmlElement.declarationFirst(text.replace("\r\n", "\n"))
        .replaceFirst(
            "\\A(\\s*<\\?xml[^>]*?encoding=)([\"'])(?!(?i)utf-8)[^\"']*\\2", "$1$2UTF-8$2");
  }

  private static RoadMap parse(String text, String name, String source) {
    XmlElement document = XmlElement.parse(text, source, "an OpenDRIVE map");
    Map<String, Road> roads = new LinkedHashMap<>();
    double totalLengthM = 0;
    for (XmlElement element : document.all("OpenDRIVE", "road")) {
      totalLengthM += Math.abs(element.metres("length"));
      if (totalLengthM > MAX_TOTAL_LENGTH_M) {
        throw element.mistake("the map has more road than the limit of 2,000 km");
      }
      Road road = road(element);
      if (roads.put(road.id(), road) != null) {
        throw element.mistake("a second road has the id " + road.id());
      }
    }
    if (roads.isEmpty()) {
      throw document.mistake("no <road> inside <OpenDRIVE>; is this an OpenDRIVE map?");
    }
    JunctionReader junctions = new JunctionReader(document, roads.keySet());
    try {
      return new RoadMap(name, text, roads, junctions.junctions(), junctions.warnings());
    } catch (BadInputException e) {
      throw new BadInputException(source + ": " + e.getMessage(), e);
    }
  }

  private static Road road(XmlElement road) {
    double lengthM = road.metres("length");
    if (lengthM < 0) {
      throw road.mistake("length is negative");
    }
    return new Road(
        road.text("id"),
        lengthM,
        !road.word("junction", "-1").equals("-1"),
        road.word("rule", "rht").equals("lht"),
        referenceLine(road),
        LaneReader.profile(road.all("elevationProfile", "elevation"), "s", 0),
        LaneReader.sections(road, lengthM),
        new Road.Links(link(road, "predecessor"), link(road, "successor")));
  }

  private static ReferenceLine referenceLine(XmlElement road) {
    List<ReferenceLine.Piece> pieces = new ArrayList<>();
    double endM = 0;
    for (XmlElement geometry : LaneReader.sorted(road.all("planView", "geometry"), "s")) {
      Pose origin = new Pose(geometry.metres("x"), geometry.metres("y"), geometry.number("hdg"));
      pieces.add(new ReferenceLine.Piece(geometry.metres("s"), origin, curve(geometry)));
      endM = geometry.metres("s") + geometry.metres("length");
    }
    if (pieces.isEmpty()) {
      throw road.mistake("the road has no planView geometry");
    }
    if (road.metres("length") > endM + MAX_OVERRUN_M) {
      throw road.mistake(
          "its length is "
              + road.text("length")
              + " m, but its planView ends at "
              + Math.round(endM)
              + " m");
    }
    return new ReferenceLine(List.copyOf(pieces));
  }

  private static Curve curve(XmlElement geometry) {
    double lengthM = geometry.metres("length");
    if (geometry.children().isEmpty()) {
      throw geometry.mistake("it needs a line, arc, spiral, poly3 or paramPoly3 inside");
    }
    XmlElement shape = geometry.children().get(0);
    if (lengthM <= 0) {
      return new Curve.Arc(0);
    }
    return switch (shape.name().toLowerCase(Locale.ROOT)) {
      case "line" -> new Curve.Arc(0);
      case "arc" -> new Curve.Arc(shape.number("curvature"));
      case "spiral" -> new Spiral(shape.number("curvStart"), shape.number("curvEnd"), lengthM);
      case "poly3" -> Polynomial.poly3(LaneReader.cubic(shape, 0, ""), lengthM);
      case "parampoly3" ->
          Polynomial.parametric(
              LaneReader.cubic(shape, 0, "U"),
              LaneReader.cubic(shape, 0, "V"),
              shape.word("pRange", "normalized").equals("arclength") ? lengthM : 1,
              lengthM);
      default ->
          throw shape.mistake("not a known geometry; line, arc, spiral, poly3 and paramPoly3 are");
    };
  }

  private static Road.@Nullable Link link(XmlElement road, String end) {
    return road.all("link", end).stream()
        .filter(link -> link.has("elementId"))
        .map(
            link ->
                new Road.Link(
                    link.word("elementType", "road").equals("junction"),
                    link.text("elementId"),
                    link.word("contactPoint", end.equals("successor") ? "start" : "end")
                        .equals("start")))
        .findFirst()
        .orElse(null);
  }
}
