package dev.rocbf.agent.sweep.internal;

import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.agent.sweep.Simulator;
import dev.rocbf.bridge.SimulatorBridge;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.core.Progress;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.camera.Weather;
import dev.rocbf.core.following.FollowingBarrier;
import dev.rocbf.core.model.Range;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Tells the user, once each and before any driving, what a simulator or its car will not do as the
 * agent expects.
 */
public final class SetupWarnings {
  /** A car turns about this share of what an ideal bicycle of its wheelbase does. */
  private static final Range USUAL_SHARE_OF_IDEAL_GAIN = new Range(0.85, 1.03);

  private final Agent agent;
  private final Progress progress;
  private final Set<String> told = ConcurrentHashMap.newKeySet();

  /** Starts with nothing told. */
  public SetupWarnings(Agent agent, Progress progress) {
    this.agent = agent;
    this.progress = progress;
  }

  /** Returns the fleet, with each connection looked at as it is made. */
  public Fleet watching(Fleet fleet) {
    List<Simulator> watched =
        fleet.simulators().stream()
            .<Simulator>map(
                simulator -> (setup, scenario) -> examined(simulator.connect(setup, scenario)))
            .toList();
    return fleet.with(watched);
  }

  /** Gives a warning, unless it has been given. */
  public void tell(String caution) {
    if (told.add(caution)) {
      progress.message("warning: " + caution);
    }
  }

  /** Returns why the barrier seems to be another car's; empty if it is this one's. */
  public static Optional<String> mismatch(Barrier barrier, VehicleInfo car) {
    String learnedFor = barrier.vehicle();
    if (learnedFor != null) {
      return barrier.suits(car.blueprint())
          ? Optional.empty()
          : Optional.of(
              "the barrier was learned for " + learnedFor + ", and this is " + car.blueprint());
    }
    double gainPerM = barrier.specification().model().curvaturePerSteer();
    return USUAL_SHARE_OF_IDEAL_GAIN.contains(gainPerM * car.wheelbaseM())
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "the barrier was learned for a car that turns as a wheelbase of %.2f m does, and %s has %.2f m",
                1 / gainPerM,
                car.blueprint(),
                car.wheelbaseM()));
  }

  /**
   * Returns why a following barrier may not keep this car's distance; empty if there is no such
   * reason.
   */
  public static Optional<String> followingDoubt(
      @Nullable FollowingBarrier barrier, VehicleInfo car) {
    if (barrier == null
        || (barrier.function().proved() && barrier.vehicle().equals(car.blueprint()))) {
      return Optional.empty();
    }
    return Optional.of(
        "the following barrier "
            + (barrier.function().proved()
                ? "was learned for " + barrier.vehicle() + ", and this is " + car.blueprint()
                : "has no proof for its content")
            + "; 'rocbf train following' makes one for this car");
  }

  private SimulatorBridge examined(SimulatorBridge bridge) {
    Map<String, Weather> presets = Weather.presets();
    bridge
        .cautions(
            agent.scenario().settings().weather().stream()
                .map(name -> presets.getOrDefault(name, Weather.CLEAR_NOON))
                .toList())
        .forEach(this::tell);
    followingDoubt(agent.following(), bridge.vehicle()).ifPresent(this::tell);
    Barrier barrier = agent.barrier();
    if (barrier != null) {
      mismatch(barrier, bridge.vehicle())
          .ifPresent(
              reason ->
                  tell(
                      reason
                          + ", so its proof may not hold; 'rocbf learn' makes one for this car"));
    }
    return bridge;
  }
}
