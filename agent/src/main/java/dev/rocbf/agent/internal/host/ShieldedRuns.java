package dev.rocbf.agent.internal.host;

import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.pilot.Command;
import dev.rocbf.agent.pilot.Controller;
import dev.rocbf.agent.pilot.SpeedLimit;
import dev.rocbf.agent.run.RunFolder;
import dev.rocbf.agent.run.RunInfo;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Table;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.stream.IntStream;

/** Lets a run of the Python shield replay without its script, whose commands are in the record. */
public final class ShieldedRuns {
  private ShieldedRuns() {}

  /** Returns the agent as it is, unless its scenario is that of a shield's run. */
  public static Agent withRecordedScript(Agent agent) {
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
            Column.number("brake"),
            Column.numberOrGap("nominal_throttle").optional(),
            Column.numberOrGap("nominal_brake").optional());
    return agent.withController(seed -> script(steps));
  }

  /** The pedals are recorded as they were limited, and limiting those again changes nothing. */
  private static Controller script(Table steps) {
    String prefix = steps.has("nominal_throttle") ? "nominal_" : "";
    Iterator<Integer> rows = IntStream.range(0, steps.rows()).iterator();
    return estimate -> {
      if (!rows.hasNext()) {
        return Command.steering(Double.NaN)
            .limitedTo(0, SpeedLimit.Reason.CONTROLLER_FAILED, "the shield's record has ended");
      }
      int row = rows.next();
      return new Command(
          steps.numbers("nominal_steer_tan")[row],
          Double.POSITIVE_INFINITY,
          new Command.Pedals(
              steps.numbers(prefix + "throttle")[row], steps.numbers(prefix + "brake")[row]),
          null);
    };
  }
}
