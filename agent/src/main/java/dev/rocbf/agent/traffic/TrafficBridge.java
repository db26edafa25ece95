package dev.rocbf.agent.traffic;

import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.agent.site.EpisodePlan;
import dev.rocbf.bridge.Bridge;
import dev.rocbf.bridge.Control;
import dev.rocbf.bridge.EpisodeStart;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.bridge.internal.SharedRoad;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.route.RouteTracker;
import dev.rocbf.core.traffic.RoadUser;
import dev.rocbf.core.traffic.TrafficView;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A simulator with an episode's traffic on its road. It does not own the simulator. */
public final class TrafficBridge implements Bridge {
  private final Bridge simulator;
  private final @Nullable SharedRoad road;
  private final VehicleInfo vehicle;
  private final EpisodePlan plan;
  private final Traffic traffic;
  private final RouteTracker tracker;
  private final double tickS;
  private @Nullable Observation last;

  private TrafficBridge(
      Bridge simulator, VehicleInfo vehicle, EpisodePlan plan, Traffic traffic, Scenario scenario) {
    this.simulator = simulator;
    this.vehicle = vehicle;
    this.plan = plan;
    this.traffic = traffic;
    Settings settings = scenario.settings();
    tickS = settings.tickS();
    tracker = new RouteTracker(plan.track().route(), plan.start().sM());
    road = simulator instanceof SharedRoad shared ? shared : null;
    if (road != null) {
      road.mount(settings.mountedRadar());
    } else if (settings.mountedRadar() != null) {
      throw BadInputException.in(
          scenario.file(), "this simulator has no radar, so its traffic needs radar: none");
    }
  }

  /** The bridge to drive a plan's episode on: the simulator itself if there is no traffic. */
  public static Bridge around(
      Bridge simulator, VehicleInfo vehicle, EpisodePlan plan, Scenario scenario) {
    TrafficPlan traffic = plan.traffic();
    return traffic == null
        ? simulator
        : new TrafficBridge(
            simulator, vehicle, plan, traffic.begin(vehicle, plan.placement()), scenario);
  }

  @Override
  public Observation reset(EpisodeStart start) {
    List<RoadUser> users = placed();
    return among(users, simulator.reset(start));
  }

  @Override
  public Observation step(Control control) {
    traffic.advance(Objects.requireNonNull(last, "reset comes before step"), tickS);
    List<RoadUser> users = placed();
    return among(users, simulator.step(control));
  }

  private List<RoadUser> placed() {
    List<RoadUser> users = traffic.users();
    if (road != null) {
      road.place(users);
    }
    return users;
  }

  private Observation among(List<RoadUser> users, Observation seen) {
    double zM = plan.track().course().groundAt(tracker.update(seen.rearAxle()).sM()).heightM();
    RoadUser body = vehicle.bodyAt(seen.rearAxle(), zM, seen.speedMps());
    last =
        seen.in(
            new TrafficView(users, road == null ? null : road.scan(), traffic.over()),
            users.stream().anyMatch(user -> body.gapM(user) == 0));
    return last;
  }

  @Override
  public void close() {}
}
