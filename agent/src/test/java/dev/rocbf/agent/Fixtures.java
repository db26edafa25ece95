package dev.rocbf.agent;

import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mock;

import dev.rocbf.agent.episode.Score;
import dev.rocbf.agent.episode.Step;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.run.Drive;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.agent.sweep.Simulator;
import dev.rocbf.agent.sweep.Stage;
import dev.rocbf.bridge.SimulatorBridge;
import dev.rocbf.bridge.SimulatorException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.SharedData;
import dev.rocbf.simulator.StandInBridge;
import dev.rocbf.simulator.StandInOptions;
import dev.rocbf.simulator.roadgen.RoadGenerator;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Scenarios on the project's own maps, and the stand-in to drive them on. */
public final class Fixtures {
  public static final Path MODELS = SharedData.projectFile("models");
  public static final Path FIRST_BARRIER =
      SharedData.projectFile("compatibility/0.1.0/models/barrier.json");

  public static final Simulator STAND_IN =
      (setup, scenario) ->
          new StandInBridge(
              setup, StandInOptions.from(scenario.settings().standIn(), scenario.file()));

  private Fixtures() {}

  /** The demo's scenario with changes, each written as key=value. True state gets ideal sensors. */
  public static Scenario demo(String... changes) {
    Map<String, String> all = new LinkedHashMap<>(Map.of("expect.min_distance_m", ""));
    for (String change : changes) {
      all.put(change.substring(0, change.indexOf('=')), change.substring(change.indexOf('=') + 1));
    }
    if ("truth".equals(all.get("state"))) {
      all.putIfAbsent("sensors", "ideal");
    }
    return Scenario.read(SharedData.projectFile("scenarios/demo.yaml")).with(all);
  }

  /** The expert on true state, which needs no model. */
  public static Scenario expert(String... changes) {
    return demo(
        Stream.concat(Stream.of("state=truth", "filter=none", "nominal=pid"), Stream.of(changes))
            .toArray(String[]::new));
  }

  public static Fleet fleet(Simulator... simulators) {
    return new Fleet(List.of(simulators), RoadGenerator::openDrive, Duration.ofSeconds(30));
  }

  public static Score drive(Scenario scenario, Path out) {
    try (Agent agent = Agent.load(scenario, MODELS)) {
      return Drive.run(agent, Fleet.of(STAND_IN), out, false, Progress.NONE);
    }
  }

  /** Drives without files, adding the steps to a list. */
  public static Score drive(Scenario scenario, List<Step> steps) {
    long seed = scenario.settings().seed();
    try (Agent agent = Agent.load(scenario, MODELS);
        Stage stage = Stage.open(agent, Fleet.of(STAND_IN), seed)) {
      return stage.drive(stage.plan(seed), steps::add);
    }
  }

  /** The stand-in, but for the steps, counted over all its connections, on which it fails. */
  public static Simulator failingOn(IntPredicate failing) {
    AtomicInteger steps = new AtomicInteger();
    return (setup, scenario) -> {
      SimulatorBridge real = STAND_IN.connect(setup, scenario);
      SimulatorBridge bridge =
          mock(SimulatorBridge.class, org.mockito.AdditionalAnswers.delegatesTo(real));
      doAnswer(
              call -> {
                if (failing.test(steps.incrementAndGet())) {
                  throw new SimulatorException("the connection was cut");
                }
                return real.step(call.getArgument(0));
              })
          .when(bridge)
          .step(org.mockito.ArgumentMatchers.any());
      return bridge;
    };
  }
}
