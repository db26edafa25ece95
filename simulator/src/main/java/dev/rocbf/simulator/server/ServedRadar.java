package dev.rocbf.simulator.server;

import dev.rocbf.bridge.protocol.ActorDescription;
import dev.rocbf.bridge.protocol.Attribute;
import dev.rocbf.bridge.protocol.CarlaVersion;
import dev.rocbf.bridge.protocol.RadarMeasurement;
import dev.rocbf.bridge.protocol.SensorHeader;
import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.traffic.RoadUser;
import dev.rocbf.simulator.StandInMap;
import dev.rocbf.simulator.internal.RadarRays;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A radar. As in CARLA, its own velocity is its displacement over one frame, so a teleport corrupts
 * a scan.
 */
final class ServedRadar extends ServedActor {
  private static final double ROUNDING_S = 1e-6;
  private static final int MOST_POINTS_PER_SECOND = 1_000_000;

  private final RadarRays rays;
  private final Feed scans;
  private final SplittableRandom random;
  private final double intervalS;
  private Vector3 lastM;
  private double dueS;

  private ServedRadar(
      int id,
      ActorDescription description,
      Transform mount,
      @Nullable ServedActor parent,
      RadarRays rays,
      Feed scans) {
    super(id, description, mount, parent, scans);
    this.rays = rays;
    this.scans = scans;
    random = new SplittableRandom((long) ServedInstrument.number(description, "noise_seed"));
    intervalS = ServedInstrument.number(description, "sensor_tick");
    lastM = pose().locationM();
  }

  /** Refuses a bad attribute before it opens a stream. */
  static ServedRadar of(
      int id,
      ActorDescription description,
      Transform mount,
      @Nullable ServedActor parent,
      Feeds feeds) {
    ServedInstrument.number(description, "noise_seed");
    ServedInstrument.number(description, "sensor_tick");
    RadarRays rays =
        new RadarRays(
            within(description, "horizontal_fov", 179),
            within(description, "vertical_fov", 179),
            within(description, "range", 1000),
            (int) within(description, "points_per_second", MOST_POINTS_PER_SECOND));
    return new ServedRadar(id, description, mount, parent, rays, feeds.open());
  }

  static List<Attribute> attributes(CarlaVersion version) {
    List<Attribute> all = new ArrayList<>(ServedInstrument.attributes(List.of(), version));
    all.add(Attribute.Kind.FLOAT.of("horizontal_fov", "30", version));
    all.add(Attribute.Kind.FLOAT.of("vertical_fov", "30", version));
    all.add(Attribute.Kind.FLOAT.of("range", "100", version));
    all.add(Attribute.Kind.INT.of("points_per_second", "1500", version));
    return all;
  }

  void scan(
      SensorHeader header, double dtS, List<RoadUser> others, StandInMap map, boolean synchronous) {
    if (header.timeS() < dueS - ROUNDING_S) {
      return;
    }
    dueS = header.timeS() + intervalS;
    Vector3 at = header.pose().locationM();
    Vector3 velocityMps =
        Vector3.of(
            (at.x() - lastM.x()) / dtS, (at.y() - lastM.y()) / dtS, (at.z() - lastM.z()) / dtS);
    lastM = at;
    SplittableRandom draws = random.split();
    scans.publish(
        Message.of(
            () ->
                new RadarMeasurement(
                        header,
                        rays.scan(header.pose(), velocityMps, dtS, others, map.ground(), draws))
                    .encode()),
        synchronous);
  }

  private static double within(ActorDescription description, String attribute, double most) {
    double value = ServedInstrument.number(description, attribute);
    if (value < 0 || value > most) {
      throw new BadInputException(attribute + " must be 0 to " + (long) most + ", not " + value);
    }
    return value;
  }
}
