package dev.rocbf.core.barrier.internal;

import static dev.rocbf.core.barrier.internal.SpeedCell.ROWS;
import static dev.rocbf.core.barrier.internal.SpeedCell.SIDEWAYS;
import static dev.rocbf.core.barrier.internal.SpeedCell.STEERING;
import static dev.rocbf.core.barrier.internal.SpeedCell.YAW_RATE;

import dev.rocbf.core.barrier.Guard;
import java.util.Arrays;

/**
 * The wheels, slip and yaw rate of each of the {@link ReferenceCars}, had it been sent the real
 * car's commands. The real car's lie among them, so they stand in for what is not measured. It
 * allocates nothing.
 */
public final class OpenLoopCars {
  /** Smaller numbers are taken for zero, before they get so small that arithmetic slows. */
  private static final double NEGLIGIBLE = 1e-13;

  /** By delay and car, in the rows of a {@link SpeedCell}; the first two are not used. */
  final double[][][] states = new double[Guard.MOST_DELAY_TICKS + 1][ReferenceCars.COUNT][ROWS];

  final double[] gains = new double[ReferenceCars.COUNT];

  /** From the newest. */
  final double[] sentTan = new double[Guard.MOST_DELAY_TICKS + 1];

  private final Guard guard;
  private final double[][] blend = new double[2][ROWS + 1];

  public OpenLoopCars(Guard guard) {
    this.guard = guard;
    Arrays.setAll(
        gains,
        car ->
            guard.car().steeringGain()
                * (1
                    + ReferenceCars.sign(car, ReferenceCars.GAIN)
                        * guard.tolerances().steeringGain()));
  }

  /** Starts them at the measured yaw rate, with the slip of a steady turn and this command held. */
  public void start(double speedMps, double yawRateRadps, double steerTan) {
    Arrays.fill(sentTan, steerTan);
    for (double[][] delayed : states) {
      for (int car = 0; car < delayed.length; car++) {
        delayed[car][SIDEWAYS] = -guard.car().rearSlipS2PerM() * speedMps * speedMps * yawRateRadps;
        delayed[car][YAW_RATE] = yawRateRadps;
        delayed[car][STEERING] = gains[car] * steerTan;
      }
    }
  }

  /** Drives through a tick that began with this command, at its mean measured speed. */
  public void advance(SpeedCell cell, double speedMps, double steerTan) {
    System.arraycopy(sentTan, 0, sentTan, 1, sentTan.length - 1);
    sentTan[0] = steerTan;
    double follow = cell.ticks[0][0][STEERING][ROWS];
    for (int car = 0; car < gains.length; car++) {
      if ((car & ReferenceCars.GAIN) == 0) {
        blend(cell, speedMps, car);
      }
      for (int delay = 0; delay < states.length; delay++) {
        double[] state = states[delay][car];
        double commandTan = gains[car] * sentTan[delay];
        double sidewaysMps = next(blend[0], state, commandTan);
        state[YAW_RATE] = next(blend[1], state, commandTan);
        state[SIDEWAYS] = sidewaysMps;
        state[STEERING] = flushed(state[STEERING] + follow * (commandTan - state[STEERING]));
      }
    }
  }

  private void blend(SpeedCell cell, double speedMps, int car) {
    double trueMps =
        speedMps * (1 + ReferenceCars.sign(car, ReferenceCars.SPEED) * guard.tolerances().speed());
    double share =
        Math.max(0, Math.min(1, 0.5 + (trueMps - cell.middleMps) / (2 * cell.spreadMps)));
    int mass = (car & ReferenceCars.MASS) == 0 ? 0 : SpeedCell.MASSES - 1;
    for (int row = SIDEWAYS; row <= YAW_RATE; row++) {
      double[] slow = cell.ticks[0][mass][row];
      double[] fast = cell.ticks[1][mass][row];
      for (int column = SIDEWAYS; column <= ROWS; column++) {
        blend[row - SIDEWAYS][column] = slow[column] + share * (fast[column] - slow[column]);
      }
    }
  }

  private static double next(double[] row, double[] state, double commandTan) {
    return flushed(
        row[SIDEWAYS] * state[SIDEWAYS]
            + row[YAW_RATE] * state[YAW_RATE]
            + row[STEERING] * state[STEERING]
            + row[ROWS] * commandTan);
  }

  private static double flushed(double value) {
    return Math.abs(value) < NEGLIGIBLE ? 0 : value;
  }

  /**
   * How far a yaw rate is above all of theirs; negative if it is below all, and zero among them.
   */
  public double excessRadps(double yawRateRadps) {
    double leastRadps = Double.POSITIVE_INFINITY;
    double mostRadps = Double.NEGATIVE_INFINITY;
    for (double[][] delayed : states) {
      for (double[] state : delayed) {
        leastRadps = Math.min(leastRadps, state[YAW_RATE]);
        mostRadps = Math.max(mostRadps, state[YAW_RATE]);
      }
    }
    return yawRateRadps - Math.max(leastRadps, Math.min(mostRadps, yawRateRadps));
  }

  /** The index of the car with this gain that goes with one of a {@link SetCell}'s ticks. */
  static int index(boolean highGain, int tick) {
    return (highGain ? ReferenceCars.GAIN : 0) + tick * (ReferenceCars.MASS + ReferenceCars.SPEED);
  }
}
