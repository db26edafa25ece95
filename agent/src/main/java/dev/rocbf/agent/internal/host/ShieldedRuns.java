package dev.rocbf.cli;

import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.pilot.internal.Guest;
import dev.rocbf.agent.pilot.internal.Wish;
import dev.rocbf.agent.run.RunFolder;
import dev.rocbf.agent.run.RunInfo;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Table;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.stream.IntStream;

/** Lets a run of the Python shield replay without its script, whose wishes are in the record. */
final class ShieldedRuns {
  private ShieldedRuns() {}

  /** Returns the agent as it is, unless its scenario is that of a shield's run. */
  static Agent withRecordedScript(Agent agent) {
    Path file = agent.scenario().file();
    RunFolder folder = new RunFolder(file.resolveSibling(""));
    if (!file.equals(folder.info())
        || !Files.exists(folder.steps())
        || !RunInfo.read(folder).shielded()) {
      return agent;
    }
    Table steps =
        Table.read(
            folder.steps(),
            Column.numberOrGap("nominal_steer_tan"),
            Column.number("throttle"),
            Column.number("brake"));
    return agent.withNominal(seed -> script(steps));
  }

  /** The pedals are recorded as they were limited, and limiting them again changes nothing. */
  private static Guest script(Table steps) {
    Iterator<Integer> rows = IntStream.range(0, steps.rows()).iterator();
    return cue -> {
      if (!rows.hasNext()) {
        return new Wish.Failure("the shield's record has ended");
      }
      int row = rows.next();
      return new Wish.Pedals(
          steps.numbers("nominal_steer_tan")[row],
          steps.numbers("throttle")[row],
          steps.numbers("brake")[row]);
    };
  }
}
