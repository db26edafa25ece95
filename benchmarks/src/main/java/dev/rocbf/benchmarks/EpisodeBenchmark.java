package dev.rocbf.benchmarks;

import dev.rocbf.agent.episode.Score;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.agent.sweep.Stage;
import dev.rocbf.simulator.StandInBridge;
import dev.rocbf.simulator.StandInOptions;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The demo's episode, from the case's source of state. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@Warmup(iterations = 5, time = 2)
@Measurement(iterations = 5, time = 2)
public class EpisodeBenchmark {
  private final Agent agent =
      Agent.load(
          Scenario.read(Work.projectFile("scenarios/demo.yaml"))
              .with("state", Work.caseName())
              .with("sensors", Work.caseName().equals("truth") ? "ideal" : "typical"),
          Work.projectFile("models"));
  private final Stage stage =
      Stage.open(
          agent,
          Fleet.of((setup, scenario) -> new StandInBridge(setup, StandInOptions.DEFAULT)),
          1);

  /** Simulator, agent and scorer, with no files. */
  @Benchmark
  public Score drive() {
    return stage.drive(stage.plan(1), step -> {});
  }

  /** Writes how long the episode lasts. */
  @TearDown
  public void report() {
    Work.write(
        "simulated-s",
        (double) (drive().summary().steps() - 1) * agent.scenario().settings().tickS());
    stage.close();
    agent.close();
  }
}
