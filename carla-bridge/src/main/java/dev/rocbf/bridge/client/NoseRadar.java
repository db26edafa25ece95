package dev.rocbf.bridge.client;

import dev.rocbf.bridge.protocol.Actor;
import dev.rocbf.bridge.protocol.RadarMeasurement;
import dev.rocbf.core.traffic.RadarScan;
import dev.rocbf.core.traffic.RadarSpec;
import java.nio.ByteBuffer;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The radar on our car. */
final class NoseRadar {
  private final World world;
  private final RadarSpec spec;
  private final double forwardM;
  private final Actor sensor;
  private final StreamReader stream;
  private @Nullable RadarMeasurement newest;
  private boolean silent = true;

  NoseRadar(World world, EgoVehicle car, RadarSpec spec) {
    this.world = world;
    this.spec = spec;
    forwardM = car.adapter().info().noseM();
    sensor =
        world.attach(
            world
                .sensor(RadarMeasurement.BLUEPRINT)
                .with("horizontal_fov", Double.toString(spec.horizontalFovDeg()))
                .with("vertical_fov", Double.toString(spec.verticalFovDeg()))
                .with("range", Double.toString(spec.rangeM()))
                .with("points_per_second", Integer.toString(spec.pointsPerSecond())),
            car.adapter().radarMount(spec),
            car.actor());
    stream = world.listen(sensor, "radar scans");
  }

  /**
   * Null if it does not come in time. A radar that has missed a scan, or sent none yet, is waited
   * for only briefly.
   */
  @Nullable RadarScan scanOf(long frame) {
    Duration patience = world.api().connections().address().frameTimeout();
    Deadline deadline = Deadline.after(silent ? patience.dividedBy(10) : patience);
    ByteBuffer message;
    while ((newest == null || newest.header().frame() < frame)
        && (message = stream.next(deadline)) != null) {
      newest = RadarMeasurement.decode(message);
    }
    RadarMeasurement found = newest;
    if (found == null || found.header().frame() != frame) {
      silent = true;
      return null;
    }
    silent = false;
    return new RadarScan(
        forwardM,
        0,
        spec.heightM(),
        Math.toRadians(found.header().pose().pitchDeg()),
        found.hits());
  }

  void remove() {
    stream.close();
    world.destroy(sensor);
  }
}
