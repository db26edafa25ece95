package dev.rocbf.agent.internal.host;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.SafetyFilter;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.model.Range;
import dev.rocbf.core.system.ControlSystem;
import dev.rocbf.core.system.SystemBarrier;
import dev.rocbf.core.system.SystemFilter;
import dev.rocbf.core.system.Variable;
import dev.rocbf.core.system.internal.Hyperbox;
import dev.rocbf.core.system.internal.ParsedSystem;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.Map;

/** Any barrier's filter, on rows of states, signals and wanted inputs. */
final class Filters implements Service {
  /** After a row's inputs come h, whether it is in the set, and its {@link SystemFilter.Status}. */
  private static final int RESULTS = 3;

  /** Only the lane filter's request for a stop depends on it, and that is not passed on. */
  private static final double TICK_S = 0.05;

  private interface RowFilter {
    /** Changes the input in place, and puts the results after it. */
    void filter(double[] point, double[] input, double[] results);
  }

  private final ControlSystem system;
  private final boolean proved;
  private final double tickS;
  private final RowFilter filter;

  Filters(JsonNode keys) {
    Path file = Path.of(keys.path("barrier").asText());
    if (SystemBarrier.isIn(file)) {
      SystemBarrier barrier = SystemBarrier.read(file);
      system = barrier.system();
      proved = barrier.proved();
      tickS = barrier.tickS();
      filter = of(new SystemFilter(barrier));
    } else {
      Barrier barrier = Barrier.read(file);
      system = barrier.specification().system();
      proved = barrier.proved();
      tickS = 0;
      filter = of(barrier);
    }
  }

  private static RowFilter of(SystemFilter filter) {
    return (point, input, results) -> {
      results[2] = code(filter.filter(point, input));
      results[0] = filter.value(point);
      results[1] = filter.inSet(point) ? 1 : 0;
    };
  }

  private static RowFilter of(Barrier barrier) {
    SafetyFilter filter = new SafetyFilter(barrier, TICK_S);
    Range limits = Range.symmetric(barrier.specification().maxSteerTan());
    Hyperbox domain = new ParsedSystem(barrier.specification().system()).domain;
    return (point, input, results) -> {
      double wanted = input[0];
      // Rows are independent, so none may be steered as the last one was.
      filter.resumeFrom(Double.isNaN(wanted) ? 0 : limits.clamp(wanted));
      input[0] =
          filter.steer(
              new LaneState(point[0], point[1], point[2], point[3], point[4]),
              barrier.estimationErrorM(),
              wanted);
      results[0] = filter.barrier();
      results[1] = domain.contains(point) && results[0] >= 0 ? 1 : 0;
      results[2] =
          code(
              switch (filter.status()) {
                case INVALID_STATE -> SystemFilter.Status.INVALID_STATE;
                case INFEASIBLE -> SystemFilter.Status.INFEASIBLE;
                default ->
                    input[0] == wanted ? SystemFilter.Status.PASSED : SystemFilter.Status.CORRECTED;
              });
    };
  }

  private static int code(SystemFilter.Status status) {
    return switch (status) {
      case PASSED -> 0;
      case CORRECTED -> 1;
      case INFEASIBLE -> 2;
      case INVALID_STATE -> 3;
    };
  }

  @Override
  public void call(JsonNode keys, ByteBuffer data, Reply reply) {
    if (keys.path("call").asText().equals("open")) {
      reply.keys().put("proved", proved).put("tick_s", tickS);
      Map.of("states", system.states(), "signals", system.signals(), "inputs", system.inputs())
          .forEach(
              (kind, variables) ->
                  reply
                      .keys()
                      .set(kind, Json.tree(variables.stream().map(Variable::name).toList())));
      return;
    }
    double[] point = new double[system.states().size() + system.signals().size()];
    double[] input = new double[system.inputs().size()];
    double[] results = new double[RESULTS];
    DoubleBuffer rows = data.asDoubleBuffer();
    int count = rows.remaining() / (point.length + input.length);
    DoubleBuffer out = reply.data(Double.BYTES * count * (input.length + RESULTS)).asDoubleBuffer();
    for (int row = 0; row < count; row++) {
      rows.get(point).get(input);
      filter.filter(point, input, results);
      out.put(input).put(results);
    }
  }

  @Override
  public void close() {}
}
