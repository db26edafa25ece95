package dev.rocbf.core.barrier.internal;

import static dev.rocbf.core.barrier.internal.SpeedCell.CROSS_TRACK;
import static dev.rocbf.core.barrier.internal.SpeedCell.HEADING;
import static dev.rocbf.core.barrier.internal.SpeedCell.ROWS;
import static dev.rocbf.core.barrier.internal.SpeedCell.SIDEWAYS;
import static dev.rocbf.core.barrier.internal.SpeedCell.STEERING;
import static dev.rocbf.core.barrier.internal.SpeedCell.YAW_RATE;

import dev.rocbf.core.model.SingleTrack;

/**
 * One car's tick at one speed, written out for the prediction's inner loop. The command is times
 * the car's gain.
 */
final class CarTick {
  /** A linear function of the sideways speed, the yaw rate, the wheels and the command. */
  record Row(double sideways, double yawRate, double wheels, double command) {
    static Row of(double[] row) {
      return new Row(row[SIDEWAYS], row[YAW_RATE], row[STEERING], row[ROWS]);
    }

    double at(double sidewaysMps, double yawRateRadps, double wheelsTan, double commandTan) {
      return sideways * sidewaysMps
          + yawRate * yawRateRadps
          + (wheels * wheelsTan + command * commandTan);
    }
  }

  /** Slower than this, the tyres' equations divide by too little. */
  private static final double SLOWEST_MPS = 0.1;

  final double strideM;
  final double follow;
  final Row across;
  final Row turn;
  final Row sideways;
  final Row yawRate;

  /** Each axle's sideways force at the tick's end, for the mass on it. */
  final Row frontMps2;

  final Row rearMps2;

  /** The rear axle's force for each m/s of its sideways speed. */
  final double rearPerSideways;

  /** How much command changes the front axle's by 1 m/s2. */
  final double tanPerMps2;

  CarTick(SingleTrack car, double mass, double trueMps) {
    double speedMps = Math.max(SLOWEST_MPS, trueMps);
    double[][] rows = SpeedCell.tick(car, mass, speedMps);
    strideM = rows[CROSS_TRACK][HEADING];
    follow = rows[STEERING][ROWS];
    across = Row.of(rows[CROSS_TRACK]);
    turn = Row.of(rows[HEADING]);
    sideways = Row.of(rows[SIDEWAYS]);
    yawRate = Row.of(rows[YAW_RATE]);
    rearPerSideways = -1 / (speedMps * mass * car.rearSlipS2PerM());
    double[] front = new double[ROWS + 1];
    double[] rear = new double[ROWS + 1];
    for (int column = 0; column <= ROWS; column++) {
      double travelRad =
          (rows[SIDEWAYS][column] + car.wheelbaseM() * rows[YAW_RATE][column]) / speedMps;
      front[column] = (rows[STEERING][column] - travelRad) / (mass * car.frontSlipS2PerM());
      rear[column] = rearPerSideways * rows[SIDEWAYS][column];
    }
    frontMps2 = Row.of(front);
    rearMps2 = Row.of(rear);
    tanPerMps2 = 1 / front[ROWS];
  }
}
