package dev.rocbf.agent.pilot;

import dev.rocbf.agent.pilot.internal.Program;
import dev.rocbf.core.control.NominalController;
import dev.rocbf.perception.LaneReader;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** What a user has put in place of an agent's own parts; null where there is nothing. */
record CustomParts(
    @Nullable LongFunction<NominalController> nominals,
    @Nullable LongFunction<Controller> controllers,
    @Nullable LongFunction<CommandFilter> filters,
    @Nullable LongFunction<LaneReader> readers,
    @Nullable LongConsumer filterTimer) {
  static final CustomParts NONE = new CustomParts(null, null, null, null, null);

  Map<String, String> names() {
    Map<String, String> names = new TreeMap<>();
    name("controller", controllers == null ? nominals : controllers, names);
    name("filter", filters, names);
    name("lane_reader", readers, names);
    return names;
  }

  private static void name(String part, @Nullable Object maker, Map<String, String> names) {
    if (maker != null) {
      names.put(part, maker instanceof Program program ? program.command() : "");
    }
  }
}
