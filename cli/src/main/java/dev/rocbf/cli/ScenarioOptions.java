package dev.rocbf.cli;

import dev.rocbf.agent.scenario.Scenario;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A scenario file, and changes to it from the command line. */
final class ScenarioOptions {
  @Parameters(
      index = "0",
      paramLabel = "SCENARIO",
      description = "A scenario, an OpenSCENARIO file, or a run's run.json.")
  Path file;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Use this seed instead of the scenario's.")
  @Nullable Long seed;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "Change one key, such as start.speed_mps=5 or nominal=pid. Paths stay relative to the scenario.")
  Map<String, String> changes = new LinkedHashMap<>();

  @Option(
      names = "--parameter",
      paramLabel = "NAME=VALUE",
      description = "Set a parameter of an OpenSCENARIO file.")
  Map<String, String> parameters = new LinkedHashMap<>();

  Scenario read() {
    Map<String, String> all = new LinkedHashMap<>(changes);
    if (seed != null) {
      all.put("seed", seed.toString());
    }
    return Scenario.read(file, parameters).with(all);
  }
}
