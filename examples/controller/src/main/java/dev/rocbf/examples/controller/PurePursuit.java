package dev.rocbf.examples.controller;

import dev.rocbf.agent.episode.Score;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.run.Drive;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.core.Progress;
import dev.rocbf.core.control.NominalController;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.simulator.StandInBridge;
import dev.rocbf.simulator.StandInOptions;
import java.nio.file.Path;

/** Aims at the point of the route that lies one second ahead. */
public final class PurePursuit implements NominalController {
  private static final double WHEELBASE_M = 2.51;
  private static final double LOOK_AHEAD_S = 1;
  private static final double LEAST_LOOK_AHEAD_M = 3;

  @Override
  public double steerTan(double timeS, LaneState estimate) {
    double aheadM = Math.max(LEAST_LOOK_AHEAD_M, LOOK_AHEAD_S * estimate.speedMps());
    double missM = estimate.crossTrackM() + aheadM * Math.sin(estimate.headingErrorRad());
    return WHEELBASE_M * (estimate.curvaturePerM() - 2 * missM / (aheadM * aheadM));
  }

  /**
   * Drives a scenario on the stand-in with this controller behind the filter, and records the run.
   */
  public static Score drive(Path scenarioFile, Path models, Path out) {
    // For CARLA: CarlaBridge.connect(ServerAddress.parse("localhost:2000"), setup)
    Fleet fleet = Fleet.of((setup, scenario) -> new StandInBridge(setup, StandInOptions.DEFAULT));
    try (Agent agent = Agent.load(Scenario.read(scenarioFile), models)) {
      return Drive.run(
          agent.withNominal(seed -> new PurePursuit()),
          fleet,
          out,
          /* force= */ false,
          Progress.NONE);
    }
  }
}
