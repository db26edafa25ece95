package dev.rocbf.agent.run;

import dev.rocbf.bridge.Control;
import dev.rocbf.bridge.EpisodeStart;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.SimulatorBridge;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.bridge.internal.SharedRoad;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Weather;
import dev.rocbf.core.route.KeyPoint;
import dev.rocbf.core.traffic.RadarScan;
import dev.rocbf.core.traffic.RadarSpec;
import dev.rocbf.core.traffic.RoadUser;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A simulator that does not wait for the agent, for one episode: a command that misses its tick
 * acts on the next, and a picture that comes late is lost.
 */
final class PacedBridge implements SimulatorBridge, SharedRoad {
  private final SimulatorBridge simulator;
  private final boolean hasCamera;
  private final Pace pace;
  private Control previous = new Control(0, 0, 0);

  PacedBridge(SimulatorBridge simulator, boolean hasCamera, Pace pace) {
    this.simulator = simulator;
    this.hasCamera = hasCamera;
    this.pace = pace;
  }

  @Override
  public Observation reset(EpisodeStart start) {
    Observation first = simulator.reset(start);
    simulator.limitFrameWait(pace.frameLimit());
    return first;
  }

  @Override
  public Observation step(Control control) {
    Observation seen = simulator.step(pace.awaitTick() ? control : previous);
    previous = control;
    return pace.observedLate(hasCamera)
        ? new Observation(
            seen.timeS(),
            seen.rearAxle(),
            seen.speedMps(),
            seen.lateralSpeedMps(),
            seen.yawRateRadps(),
            null,
            seen.collided())
        : seen;
  }

  @Override
  public void mount(@Nullable RadarSpec radar) {
    if (simulator instanceof SharedRoad road) {
      road.mount(radar);
    }
  }

  @Override
  public void place(List<RoadUser> users) {
    if (simulator instanceof SharedRoad road) {
      road.place(users);
    }
  }

  @Override
  public @Nullable RadarScan scan() {
    return simulator instanceof SharedRoad road ? road.scan() : null;
  }

  @Override
  public String openDrive() {
    return simulator.openDrive();
  }

  @Override
  public VehicleInfo vehicle() {
    return simulator.vehicle();
  }

  @Override
  public List<KeyPoint> spawnPoints() {
    return simulator.spawnPoints();
  }

  @Override
  public @Nullable CameraSpec camera() {
    return simulator.camera();
  }

  @Override
  public List<String> cautions(List<Weather> weathers) {
    return simulator.cautions(weathers);
  }

  @Override
  public void close() {
    simulator.close();
  }
}
