package dev.rocbf.examples.filter;

import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.FilterResult;
import dev.rocbf.core.barrier.SafetyFilter;
import dev.rocbf.core.control.NominalController;
import dev.rocbf.core.model.LaneState;
import java.nio.file.Path;

/** Wraps any steering controller in the barrier's filter, at town speed. Use one for each drive. */
public final class FilteredSteering {
  private final NominalController controller;
  private final SafetyFilter filter;

  /** Reads the barrier, which carries its own vehicle model and limits. */
  public FilteredSteering(NominalController controller, Path barrierFile, double tickS) {
    this.controller = controller;
    this.filter = new SafetyFilter(Barrier.read(barrierFile), tickS);
  }

  /**
   * Call this once a tick, steer by {@code steerTan()}, and stop the car if {@code brake()} says
   * so.
   *
   * @param errorBoundM how far your cross-track estimate may be from the truth
   */
  public FilterResult step(double timeS, LaneState estimate, double errorBoundM) {
    return filter.apply(estimate, errorBoundM, controller.steerTan(timeS, estimate));
  }
}
