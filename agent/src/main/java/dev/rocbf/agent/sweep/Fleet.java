package dev.rocbf.agent.sweep;

import dev.rocbf.agent.scenario.MapSpec;
import dev.rocbf.core.BadInputException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;

/**
 * The simulators that episodes are shared among, each with a thread of its own.
 *
 * @param roadGenerator gives the OpenDRIVE text of the generated map of a seed
 * @param townGenerator the same for a generated map with {@code layout: town}
 * @param otherGenerators the same for the other layouts
 * @param patience how long a simulator that had been working may be away before it is given up
 */
public record Fleet(
    List<Simulator> simulators,
    LongFunction<String> roadGenerator,
    LongFunction<String> townGenerator,
    Map<MapSpec.Layout, LongFunction<String>> otherGenerators,
    Duration patience) {
  /** Checks that there is a simulator. */
  public Fleet {
    simulators = List.copyOf(simulators);
    if (simulators.isEmpty()) {
      throw new IllegalArgumentException("at least one simulator is needed");
    }
  }

  /** A fleet that generates no maps of the other layouts. */
  public Fleet(
      List<Simulator> simulators,
      LongFunction<String> roadGenerator,
      LongFunction<String> townGenerator,
      Duration patience) {
    this(simulators, roadGenerator, townGenerator, Map.of(), patience);
  }

  /** A fleet that generates no towns. */
  public Fleet(List<Simulator> simulators, LongFunction<String> roadGenerator, Duration patience) {
    this(
        simulators,
        roadGenerator,
        seed -> {
          throw new BadInputException("generated towns need a Fleet with a town generator");
        },
        patience);
  }

  /** One simulator that is not waited for, and no generated maps. */
  public static Fleet of(Simulator simulator) {
    return new Fleet(
        List.of(simulator),
        seed -> {
          throw new BadInputException("generated maps need a Fleet with a road generator");
        },
        Duration.ZERO);
  }

  /** This fleet's generators and patience, with other simulators. */
  public Fleet with(List<Simulator> others) {
    return new Fleet(others, roadGenerator, townGenerator, otherGenerators, patience);
  }
}
