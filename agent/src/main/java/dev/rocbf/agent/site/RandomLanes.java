package dev.rocbf.agent.site;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.road.Lane;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.road.LaneSection;
import dev.rocbf.core.road.Road;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.core.route.Course;
import dev.rocbf.core.route.LanePath;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Draws routes that start anywhere on a map's driving lanes, evenly by length. */
final class RandomLanes {
  private static final double NARROWEST_START_M = 2.7;
  private static final int TRIES = 200;

  /** With nothing to show by now, the map has nothing. */
  private static final int LAST_TRY = 20_000;

  private static final double SHORTEST_M = 2.5;

  private final RoadMap map;
  private final Path scenarioFile;
  private final boolean junctions;

  /** Each lane of each section, by the total length of those before it. */
  private final TreeMap<Double, LanePoint> lanes = new TreeMap<>();

  private double totalM;

  RandomLanes(RoadMap map, Path scenarioFile, boolean junctions) {
    this.junctions = junctions;
    this.scenarioFile = scenarioFile;
    this.map = map;
    for (Road road : map.roads()) {
      for (LaneSection section : road.sections()) {
        for (Lane lane : section.lanes()) {
          if (lane.driving() && (junctions || !road.inJunction())) {
            lanes.put(totalM, LanePoint.centreOf(road, section, lane.id(), section.startM()));
            totalM += section.endM() - section.startM();
          }
        }
      }
    }
  }

  /**
   * A route of {@code lengthM} that a car can drive, or the longest found if the map has none so
   * long. A draw that meets a fault in the map only costs a try.
   */
  Track draw(double lengthM, SplittableRandom random) {
    Draw draw = new Draw(lengthM, random);
    // Plain links come first, so that a stored seed keeps its route as more links are understood.
    draw.tryOver(draw::plainNext);
    if (draw.missedALink) {
      draw.tryOver(map::next);
    }
    if (draw.longest == null) {
      throw BadInputException.in(
          scenarioFile,
          "route",
          map.name()
              + " has no driving lane that is wide and long enough for a car"
              + (junctions ? "" : ", marked and clear of junctions"));
    }
    return draw.longest;
  }

  private static boolean isPlainRoad(Course course) {
    return IntStream.rangeClosed(0, (int) course.route().lengthM())
        .allMatch(sM -> course.groundAt(sM).marked() && !course.inJunction(sM));
  }

  /** The tries for one route. */
  private final class Draw {
    private final double wantedM;
    private final SplittableRandom random;
    private @Nullable Track longest;
    private double longestM = SHORTEST_M;
    private boolean complete;
    private boolean missedALink;

    Draw(double wantedM, SplittableRandom random) {
      this.wantedM = wantedM;
      this.random = random;
    }

    List<LanePoint> plainNext(LanePoint from) {
      List<LanePoint> ways = map.plainNext(from);
      missedALink |= ways.isEmpty() && !map.next(from).isEmpty();
      return ways;
    }

    void tryOver(Function<LanePoint, List<LanePoint>> links) {
      for (int tries = 0;
          !complete && totalM > 0 && tries < (longest == null ? LAST_TRY : TRIES);
          tries++) {
        double atM = random.nextDouble(totalM);
        Map.Entry<Double, LanePoint> entry = Objects.requireNonNull(lanes.floorEntry(atM));
        LanePoint start = entry.getValue().at(entry.getValue().sM() + atM - entry.getKey());
        if (start.widthM() >= NARROWEST_START_M) {
          LanePath path =
              LanePath.followBy(
                  links, start, wantedM, ways -> ways.get(random.nextInt(ways.size())));
          if (path.lengthM() > longestM) {
            offer(path.drivable(), start.heightM());
          }
        }
      }
    }

    private void offer(LanePath path, double startHeightM) {
      if (path.lengthM() <= longestM) {
        return;
      }
      Track track;
      try {
        track = Track.of(map, path.waypoints(), path.closed(), startHeightM);
      } catch (BadInputException holeInTheRoad) {
        return;
      }
      if (!junctions && !isPlainRoad(track.course())) {
        return;
      }
      longest = track;
      longestM = path.lengthM();
      complete = path.closed() || longestM >= wantedM;
    }
  }
}
