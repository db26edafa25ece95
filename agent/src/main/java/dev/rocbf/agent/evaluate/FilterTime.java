package dev.rocbf.agent.evaluate;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.agent.run.RunFolder;
import dev.rocbf.core.io.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongConsumer;

/**
 * How long the calls of an evaluation's filter took by the clock, a program's pipe included. After
 * a resume it covers the last part, and Spark's episodes are not timed.
 */
record FilterTime(long calls, double meanS, double longestS) {
  private static final String FORMAT = "rocbf-timing";
  private static final int VERSION = 1;

  /** Takes the nanoseconds of each call, from any thread. */
  static final class Meter implements LongConsumer {
    private final LongAdder calls = new LongAdder();
    private final LongAdder totalNs = new LongAdder();
    private final LongAccumulator longestNs = new LongAccumulator(Math::max, 0);

    @Override
    public void accept(long ns) {
      calls.increment();
      totalNs.add(ns);
      longestNs.accumulate(ns);
    }

    void write(RunFolder folder) {
      if (calls.sum() > 0) {
        FilterTime time =
            new FilterTime(
                calls.sum(),
                totalNs.doubleValue() / calls.doubleValue() / 1e9,
                longestNs.doubleValue() / 1e9);
        Json.write(
            folder.filterTime(),
            Json.document(FORMAT, VERSION).setAll((ObjectNode) Json.tree(time)));
      }
    }
  }

  /** NaN if no filter was timed. */
  static double meanSOf(RunFolder folder) {
    Path file = folder.filterTime();
    return Files.exists(file)
        ? Json.bind(
                Json.read(file, FORMAT, VERSION).without(List.of("format", "version")),
                FilterTime.class,
                file,
                "")
            .meanS
        : Double.NaN;
  }
}
