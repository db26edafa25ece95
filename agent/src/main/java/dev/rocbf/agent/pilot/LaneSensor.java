package dev.rocbf.agent.pilot;

import dev.rocbf.agent.scenario.EstimationError;
import dev.rocbf.perception.LaneEstimate;
import dev.rocbf.perception.LaneStatus;
import dev.rocbf.perception.LaneTracker;
import dev.rocbf.perception.Motion;
import java.util.SplittableRandom;

/** Where one episode's cross-track estimate comes from. */
public sealed interface LaneSensor {
  /** The network and its tracker, which are given only what is {@link Sensed}. */
  final class Camera implements LaneSensor {
    private final LaneTracker tracker;
    private final double tickS;

    Camera(LaneTracker tracker, double tickS) {
      this.tracker = tracker;
      this.tickS = tickS;
    }

    /** Takes one step. */
    public LaneEstimate estimate(Sensed sensed) {
      return tracker.update(
          sensed.frame(),
          new Motion(tickS, sensed.speedMps(), sensed.headingErrorRad(), sensed.slipRad()),
          sensed.map());
    }
  }

  /** The simulator's truth, with the scenario's estimation error added. */
  final class Truth implements LaneSensor {
    private final EstimationError error;
    private final SplittableRandom random;

    Truth(EstimationError error, SplittableRandom random) {
      this.error = error;
      this.random = random;
    }

    /** Takes one step. */
    public LaneEstimate estimate(double trueCrossTrackM) {
      return new LaneEstimate(
          error.corrupt(trueCrossTrackM, random), error.toldBoundM(), LaneStatus.OK, false);
    }
  }
}
