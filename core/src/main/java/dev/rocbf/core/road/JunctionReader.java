package dev.rocbf.core.road;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.internal.XmlElement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads a map's junctions. What is malformed there spoils one turn, so it is only skipped. */
final class JunctionReader {
  private static final int MAX_WARNINGS = 3;

  private final Set<String> roadIds;
  private final Map<String, List<LaneLinks.Connection>> junctions = new LinkedHashMap<>();
  private final List<String> skipped = new ArrayList<>();

  JunctionReader(XmlElement document, Set<String> roadIds) {
    this.roadIds = roadIds;
    for (XmlElement junction : document.all("OpenDRIVE", "junction")) {
      orSkip(() -> junctions.put(junction.text("id"), connections(junction)));
    }
  }

  Map<String, List<LaneLinks.Connection>> junctions() {
    return junctions;
  }

  List<String> warnings() {
    List<String> told = new ArrayList<>(skipped.subList(0, Math.min(MAX_WARNINGS, skipped.size())));
    if (skipped.size() > MAX_WARNINGS) {
      told.set(
          MAX_WARNINGS - 1,
          told.get(MAX_WARNINGS - 1) + ", as are " + (skipped.size() - MAX_WARNINGS) + " more");
    }
    return List.copyOf(told);
  }

  private List<LaneLinks.Connection> connections(XmlElement junction) {
    List<LaneLinks.Connection> connections = new ArrayList<>();
    for (XmlElement way : junction.all("connection")) {
      // A virtual connection joins the middles of roads, where no lane ends.
      if (!way.word("type", "default").equals("virtual")) {
        orSkip(() -> connections.add(connection(way, junction)));
      }
    }
    return connections;
  }

  private LaneLinks.Connection connection(XmlElement way, XmlElement junction) {
    return new LaneLinks.Connection(
        roadId(way, "incomingRoad"),
        roadId(way, way.has("linkedRoad") ? "linkedRoad" : "connectingRoad"),
        way.word("contactPoint", "start").equals("start"),
        way.has("linkedRoad") || junction.word("type", "default").equals("direct"),
        way.all("laneLink").stream()
            .map(lanes -> new LaneLinks.Pair(lanes.whole("from"), lanes.whole("to")))
            .toList());
  }

  private String roadId(XmlElement way, String attribute) {
    String id = way.text(attribute);
    if (!roadIds.contains(id)) {
      throw way.mistake(attribute + " is " + id + ", but the map has no such road");
    }
    return id;
  }

  private void orSkip(Runnable reading) {
    try {
      reading.run();
    } catch (BadInputException e) {
      skipped.add(e.getMessage() + "; it is skipped");
    }
  }
}
