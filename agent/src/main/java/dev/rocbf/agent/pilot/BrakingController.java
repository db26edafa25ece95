package dev.rocbf.agent.pilot;

import dev.rocbf.agent.scenario.HardBraking;
import java.util.SplittableRandom;

/** Another controller's steering, with the brake on through a {@link HardBraking} spell. */
final class BrakingController implements Controller {
  /** The pedal starts as if a full brake gave this, and then follows the measured deceleration. */
  private static final double FULL_BRAKE_MPS2 = 12;

  /** Slow enough for pedals that act some ticks late. */
  private static final double SETTLING_S = 0.2;

  private final Controller steering;
  private final double fromS;
  private final double toS;
  private final double wantedMps2;
  private final double tickS;
  private double pedal;
  private double lastMps = Double.NaN;

  BrakingController(
      Controller steering, HardBraking braking, SplittableRandom random, double tickS) {
    this.steering = steering;
    this.tickS = tickS;
    fromS = braking.atS().draw(random);
    toS = fromS + braking.forS().draw(random);
    wantedMps2 = braking.mps2().draw(random);
    pedal = wantedMps2 / FULL_BRAKE_MPS2;
  }

  @Override
  public Command command(Estimate estimate) {
    Command command = steering.command(estimate);
    Sensed sensed = estimate.sensed();
    if (sensed.timeS() < fromS || sensed.timeS() >= toS) {
      return command;
    }
    double slowingMps2 = (lastMps - sensed.speedMps()) / tickS;
    if (slowingMps2 > wantedMps2 / 2) {
      pedal =
          Math.max(
              0,
              Math.min(
                  1, pedal + (wantedMps2 - slowingMps2) / FULL_BRAKE_MPS2 * tickS / SETTLING_S));
    }
    lastMps = sensed.speedMps();
    return new Command(
        command.steerTan(), command.speedMps(), new Command.Pedals(0, pedal), command.limit());
  }
}
