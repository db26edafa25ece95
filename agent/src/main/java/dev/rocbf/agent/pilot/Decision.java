package dev.rocbf.agent.pilot;

import dev.rocbf.bridge.Control;
import dev.rocbf.core.barrier.FilterStatus;
import dev.rocbf.core.io.Csv;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.perception.LaneEstimate;
import org.jspecify.annotations.Nullable;

/**
 * What the agent made of one step.
 *
 * @param state the state as the agent believes it to be
 * @param barrier h at that state; NaN where the filter did not run
 * @param filterStatus null where the filter did not run: there is none, or the lane is not yet
 *     found
 */
public record Decision(
    LaneEstimate lane,
    LaneState state,
    double nominalSteerTan,
    double barrier,
    @Nullable FilterStatus filterStatus,
    Control control) {
  /**
   * The filter's status as tables have it: {@code off} without a filter, {@code holding} while the
   * lane is sought.
   */
  public String filterLabel() {
    return filterStatus != null ? Csv.cell(filterStatus) : lane.holdCourse() ? "holding" : "off";
  }
}
