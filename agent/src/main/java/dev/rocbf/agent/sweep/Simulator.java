package dev.rocbf.agent.sweep;

import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.bridge.BridgeSetup;
import dev.rocbf.bridge.SimulatorBridge;

/** A CARLA server, or the stand-in. */
@FunctionalInterface
public interface Simulator {
  /**
   * Loads the map and puts a car on it.
   *
   * @param scenario for its {@code stand_in} block
   */
  SimulatorBridge connect(BridgeSetup setup, Scenario scenario);
}
