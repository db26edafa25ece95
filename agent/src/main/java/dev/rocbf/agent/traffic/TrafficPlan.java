package dev.rocbf.agent.traffic;

import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.bridge.EpisodeStart;
import dev.rocbf.bridge.VehicleInfo;
import java.util.Map;

/** What a seed decided about an episode's traffic. */
public interface TrafficPlan {
  /** A speed as a scenario's key has it. Rounded, so that it comes back as the same. */
  static double kmh(double speedMps) {
    return Math.rint(3.6e6 * speedMps) / 1e6;
  }

  /** Begins it anew, around a car that starts so. */
  Traffic begin(VehicleInfo car, EpisodeStart start);

  /** The cruising speed that the script gives the car; NaN if it gives none. */
  default double cruiseMps() {
    return Double.NaN;
  }

  /** The scenario of this one episode, where the one that was given stands for several. */
  default Scenario single(Scenario scenario, long seed) {
    return scenario;
  }

  /** The values that a variation gave to parameters, by name. */
  default Map<String, String> varied() {
    return Map.of();
  }
}
