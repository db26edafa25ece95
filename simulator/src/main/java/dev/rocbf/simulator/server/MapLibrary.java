package dev.rocbf.simulator.server;

import dev.rocbf.bridge.protocol.MapInfo;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.simulator.StandInMap;
import dev.rocbf.simulator.Towns;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The maps that a server can load: its first one, the towns, and the last text a client sent. */
final class MapLibrary {
  private static final String GENERATED_MAP = "OpenDriveMap";

  private final StandInMap first;
  private final Towns towns;
  private final boolean plain;
  private @Nullable RoadMap sent;

  MapLibrary(StandInMap first, Towns towns, boolean plain) {
    this.plain = plain;
    this.first = first;
    this.towns = towns;
  }

  static String nameOf(StandInMap map) {
    return map.roads().name().replaceFirst(".*[/\\\\]", "").replaceFirst("(?i)\\.xodr$", "");
  }

  List<String> fullNames() {
    return Stream.concat(Stream.of(nameOf(first)), towns.names().stream())
        .distinct()
        .map(name -> "/Game/Carla/Maps/" + name)
        .toList();
  }

  void store(String openDrive) {
    sent = OpenDrive.parse(openDrive, GENERATED_MAP);
  }

  ServedMap find(String name) {
    if (name.equals(GENERATED_MAP) && sent != null) {
      return plain ? ServedMap.bare(sent) : ServedMap.of(new StandInMap(sent));
    }
    return ServedMap.of(
        MapInfo.shortName(name).equalsIgnoreCase(nameOf(first))
            ? first
            : new StandInMap(OpenDrive.read(towns.file(name))));
  }
}
