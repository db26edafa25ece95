package dev.rocbf.agent.scenario;

import dev.rocbf.core.control.NominalController;
import dev.rocbf.core.model.LaneState;
import java.util.SplittableRandom;

/** Holds a random steering value for a random time, again and again. */
final class RandomSteering implements NominalController {
  private final double amplitudeTan;
  private final double longestHoldS;
  private final SplittableRandom random;
  private double heldTan;
  private double heldUntilS = Double.NEGATIVE_INFINITY;

  RandomSteering(double amplitudeTan, double longestHoldS, SplittableRandom random) {
    this.amplitudeTan = amplitudeTan;
    this.longestHoldS = longestHoldS;
    this.random = random;
  }

  @Override
  public double steerTan(double timeS, LaneState estimate) {
    if (timeS >= heldUntilS) {
      heldTan = amplitudeTan * random.nextDouble(-1, 1);
      heldUntilS = timeS + random.nextDouble(longestHoldS);
    }
    return heldTan;
  }
}
