package dev.rocbf.agent.site;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.road.Lane;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.road.LaneSection;
import dev.rocbf.core.road.Road;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.core.route.LanePath;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** Draws routes that start anywhere on a map's driving lanes, evenly by length. */
final class RandomLanes {
  private static final double NARROWEST_START_M = 2.7;
  private static final int TRIES = 200;

  private final RoadMap map;

  /** Each lane of each section, by the total length of those before it. */
  private final TreeMap<Double, LanePoint> lanes = new TreeMap<>();

  private double totalM;

  RandomLanes(RoadMap map) {
    this.map = map;
    for (Road road : map.roads()) {
      for (LaneSection section : road.sections()) {
        for (Lane lane : section.lanes()) {
          if (lane.driving()) {
            lanes.put(totalM, LanePoint.centreOf(road, section, lane.id(), section.startM()));
            totalM += section.endM() - section.startM();
          }
        }
      }
    }
  }

  /** A route of {@code lengthM}, or the longest found if the map has none so long. */
  Track draw(double lengthM, SplittableRandom random) {
    LanePath longest = null;
    double heightM = 0;
    for (int tries = 0; tries < TRIES && totalM > 0; tries++) {
      double atM = random.nextDouble(totalM);
      Map.Entry<Double, LanePoint> entry = Objects.requireNonNull(lanes.floorEntry(atM));
      LanePoint lane = entry.getValue();
      LanePoint start =
          LanePoint.centreOf(
              lane.road(), lane.section(), lane.lane().id(), lane.sM() + atM - entry.getKey());
      if (start.widthM() < NARROWEST_START_M) {
        continue;
      }
      LanePath path =
          LanePath.follow(map, start, lengthM, ways -> ways.get(random.nextInt(ways.size())));
      if (longest == null || path.lengthM() > longest.lengthM()) {
        longest = path;
        heightM = start.heightM();
      }
      if (longest.closed() || longest.lengthM() >= lengthM) {
        break;
      }
    }
    if (longest == null) {
      throw new BadInputException(map.name() + " has no driving lane wide enough for a car");
    }
    return Track.of(map, longest.waypoints(), longest.closed(), heightM);
  }
}
