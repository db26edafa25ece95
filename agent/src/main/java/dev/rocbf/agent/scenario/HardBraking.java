package dev.rocbf.agent.scenario;

import dev.rocbf.core.BadInputException;

/**
 * One spell in each episode in which the nominal controller brakes, as it would for traffic.
 *
 * @param atS when it begins
 * @param forS how long it lasts; the car may come to rest in it
 * @param mps2 the deceleration
 */
public record HardBraking(Span atS, Span forS, Span mps2) {
  /** Checks the ranges. */
  public HardBraking {
    if (atS == null || forS == null || mps2 == null) {
      throw new BadInputException("hard_braking needs at_s, for_s and mps2");
    }
    Check.notNegative("at_s", atS.low());
    Check.between("at_s", atS.high(), 0, 1_000_000);
    Check.notNegative("for_s", forS.low());
    Check.between("for_s", forS.high(), 0, 1_000_000);
    Check.notNegative("mps2", mps2.low());
    Check.between("mps2", mps2.high(), 0, 10);
  }
}
