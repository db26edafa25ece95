package dev.rocbf.benchmarks;

import dev.rocbf.agent.episode.Episode;
import dev.rocbf.agent.episode.Step;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.site.EpisodePlan;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.agent.sweep.Stage;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.simulator.StandInBridge;
import dev.rocbf.simulator.StandInOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The demo's frames, 640 by 380 pixels, through the bundled network, the estimator and the filter.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
@Warmup(iterations = 10, time = 2)
@Measurement(iterations = 10, time = 2)
public class BundledSteeringBenchmark {
  private final Agent agent =
      Agent.load(
          Scenario.read(Work.projectFile("scenarios/demo.yaml"))
              .with(
                  Map.of(
                      "duration_s",
                      "8",
                      "camera",
                      "{width_px: 640, height_px: 380, fov_deg: 90, forward_m: 3, height_m: 1.7, pitch_deg: 0}")),
          Work.projectFile("models"));
  private final List<Observation> drive = new ArrayList<>();
  private final Supplier<Episode> episodes;
  private Episode episode;
  private int next;

  /** Renders the frames. */
  public BundledSteeringBenchmark() {
    Fleet fleet = Fleet.of((setup, scenario) -> new StandInBridge(setup, StandInOptions.DEFAULT));
    try (Stage stage = Stage.open(agent, fleet, 1)) {
      EpisodePlan plan = stage.plan(1);
      VehicleInfo vehicle = stage.vehicle();
      stage.drive(plan, step -> drive.add(step.observation()));
      episodes = () -> Episode.begin(agent, vehicle, plan);
    }
    episode = episodes.get();
  }

  /** One whole step, with its scoring. */
  @Benchmark
  public Step frameToSteering() {
    if (next == drive.size()) {
      next = 0;
      episode = episodes.get();
    }
    return episode.decide(episode.sense(drive.get(next++)));
  }

  /** Frees the network. */
  @TearDown
  public void close() {
    agent.close();
  }
}
