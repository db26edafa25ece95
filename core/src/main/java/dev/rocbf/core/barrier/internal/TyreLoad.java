package dev.rocbf.core.barrier.internal;

import static dev.rocbf.core.barrier.internal.SpeedCell.SIDEWAYS;
import static dev.rocbf.core.barrier.internal.SpeedCell.STEERING;
import static dev.rocbf.core.barrier.internal.SpeedCell.YAW_RATE;

/**
 * The sideways force that a command asks of each axle, for the lightest and the heaviest car at the
 * highest gain. A delay only makes it come later. It allocates nothing.
 */
public final class TyreLoad {
  private final OpenLoopCars cars;
  private SetCell cell;

  public TyreLoad(OpenLoopCars cars, SetCell first) {
    this.cars = cars;
    cell = first;
  }

  /** Begins a tick. */
  public void arrive(SetCell now) {
    cell = now;
  }

  /** The nearest command that ends the tick with the front axle within a limit. */
  public double limited(double steerTan, double limitMps2) {
    double limitedTan = steerTan;
    for (int tick = 0; tick < cell.ticks.length; tick++) {
      double forceMps2 = force(cell.ticks[tick].frontMps2, tick, limitedTan);
      if (Math.abs(forceMps2) > limitMps2) {
        limitedTan -=
            (forceMps2 - Math.copySign(limitMps2, forceMps2))
                * cell.ticks[tick].tanPerMps2
                / cars.gains[OpenLoopCars.index(true, tick)];
      }
    }
    return limitedTan;
  }

  /** The greater of the axles' forces at the tick's end. */
  public double forceMps2(double steerTan) {
    double mostMps2 = 0;
    for (int tick = 0; tick < cell.ticks.length; tick++) {
      mostMps2 =
          Math.max(
              mostMps2,
              Math.max(
                  Math.abs(force(cell.ticks[tick].frontMps2, tick, steerTan)),
                  Math.abs(force(cell.ticks[tick].rearMps2, tick, steerTan))));
    }
    return mostMps2;
  }

  private double force(CarTick.Row axle, int tick, double steerTan) {
    int car = OpenLoopCars.index(true, tick);
    double[] state = cars.states[0][car];
    return axle.at(state[SIDEWAYS], state[YAW_RATE], state[STEERING], cars.gains[car] * steerTan);
  }
}
