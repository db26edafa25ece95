package dev.rocbf.agent.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.agent.episode.Score;
import dev.rocbf.agent.episode.Step;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.site.EpisodePlan;
import dev.rocbf.bridge.VehicleInfo;

/** Writes the run of an episode whose loop, pedals and end are the caller's, as a shield's are. */
public final class RunRecorder {
  private static final double SHORTEST_S = 0.001;

  private final Agent agent;
  private final VehicleInfo vehicle;
  private final EpisodePlan plan;
  private final RunFolder folder;
  private final StepLog log;

  /** Replaces any run in the folder. The run's scenario names its own copies of map and route. */
  public RunRecorder(Agent agent, VehicleInfo vehicle, EpisodePlan plan, RunFolder folder) {
    this.agent = agent;
    this.vehicle = vehicle;
    this.plan = plan;
    this.folder = folder;
    folder.clear();
    writeInfo(agent.scenario().settings().durationS());
    Drive.copyInputs(agent, plan.track(), folder);
    log = new StepLog(folder, plan.start().weather(), agent.camera());
  }

  /** Adds a row and its frame. */
  public void add(Step step) {
    log.add(step);
  }

  /** Writes the summary and the report. */
  public void finish(Score score) {
    log.close();
    double tickS = agent.scenario().settings().tickS();
    writeInfo(Math.max(SHORTEST_S, (double) (score.summary().steps() - 1) * tickS));
    Drive.conclude(folder, score);
  }

  private void writeInfo(double durationS) {
    ObjectNode scenario = (ObjectNode) agent.scenario().treeFor(folder.path());
    scenario
        .put("duration_s", durationS)
        .put("map", String.valueOf(folder.map().getFileName()))
        .putObject("route")
        .put("waypoints", String.valueOf(folder.route().getFileName()))
        .put("closed", plan.track().route().closed());
    RunInfo.ofShield(agent, scenario, vehicle, plan).write(folder);
  }
}
