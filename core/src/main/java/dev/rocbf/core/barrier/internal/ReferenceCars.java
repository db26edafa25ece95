package dev.rocbf.core.barrier.internal;

import static dev.rocbf.core.barrier.internal.SpeedCell.CROSS_TRACK;
import static dev.rocbf.core.barrier.internal.SpeedCell.HEADING;
import static dev.rocbf.core.barrier.internal.SpeedCell.ROWS;
import static dev.rocbf.core.barrier.internal.SpeedCell.SIDEWAYS;
import static dev.rocbf.core.barrier.internal.SpeedCell.STEERING;
import static dev.rocbf.core.barrier.internal.SpeedCell.YAW_RATE;

import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.model.LaneAhead;
import java.util.Arrays;

/**
 * The eight cars with one delay at the corners of the tolerances in steering gain, mass and speed,
 * simulated as the law alone would drive them along the real route. They never see the real car's
 * state or the nominal input.
 *
 * <p>The real car's reference is the blend of them that has its parameters. A blend of ticks is not
 * quite the tick of the blend: they differ by the covariance of matrix and state. That is at most a
 * quarter of the sum, over the three parameters, of the change in one times the change in the
 * other.
 */
final class ReferenceCars {
  static final int COUNT = 8;

  /** A car's index has a bit for each parameter that is high. */
  static final int GAIN = 1;

  static final int MASS = 2;
  static final int SPEED = 4;

  /** On a straight they come to rest. What a tick would then change is far below any allowance. */
  private static final double AT_REST = 1e-7;

  /** By car: the state, and then the command that reaches the wheels. */
  final double[][] states = new double[COUNT][ROWS + 1];

  /** By channel, the bound on the last tick's covariance. */
  final double[] covariance = new double[ROWS];

  /** By channel, how the last tick would have differed for each m/s more. */
  final double[] bySpeed = new double[ROWS];

  /** The cars' mean, and how far any is from it: along the body, and in heading. */
  double crossTrackM;

  double headingRad;
  double spreadM;
  double spreadRad;

  private final Guard guard;
  private final double[] leversM;
  private final double[] steersTan = new double[COUNT];
  private final double[][] inFlight;

  /** By car, mass and end of the cell: one row of the tick. */
  private final double[][] ends = new double[COUNT][4];

  private final double[][] next = new double[COUNT][ROWS];

  /** A fading sum of how much they have moved and steered. */
  private double activity;

  ReferenceCars(Guard guard, int delayTicks) {
    this.guard = guard;
    leversM = LaneBeside.leversM(guard.body());
    inFlight = new double[delayTicks + 1][COUNT];
  }

  /** Puts them back on the route. The proof holds whatever state they start from. */
  void reset() {
    for (double[] state : states) {
      Arrays.fill(state, 0);
    }
    for (double[] commands : inFlight) {
      Arrays.fill(commands, 0);
    }
    Arrays.fill(steersTan, 0);
    activity = 1;
    survey();
  }

  /**
   * Puts them all at one pose, with the wheels, the tyres and the commands in flight of these cars.
   */
  void place(double atM, double atRad, OpenLoopCars cars) {
    int delayTicks = inFlight.length - 1;
    for (int car = 0; car < COUNT; car++) {
      System.arraycopy(
          cars.states[delayTicks][car], SIDEWAYS, states[car], SIDEWAYS, ROWS - SIDEWAYS);
      states[car][CROSS_TRACK] = atM;
      states[car][HEADING] = atRad;
      for (int age = 0; age < delayTicks; age++) {
        inFlight[age][car] = cars.gains[car] * cars.sentTan[age];
      }
    }
    crossTrackM = atM;
    headingRad = atRad;
    spreadM = 0;
    spreadRad = 0;
    activity = 1;
  }

  /** How far a command is from the furthest of their last ones. */
  double gapTan(double steerTan) {
    double mostTan = 0;
    for (double ownTan : steersTan) {
      mostTan = Math.max(mostTan, Math.abs(steerTan - ownTan));
    }
    return mostTan;
  }

  void advance(SpeedCell cell, double speedMps, double forwardTan, LaneAhead lane) {
    double strideM = speedMps * Guard.TICK_S;
    double curvaturePerM = lane.curvaturePerM(0, strideM);
    if (Math.abs(forwardTan) + Math.abs(curvaturePerM) + activity < AT_REST) {
      return;
    }
    steer(cell.law, forwardTan);
    for (int row = 0; row < ROWS; row++) {
      advance(cell, speedMps, row);
    }
    double byGainTan = 0;
    for (int car = 0; car < COUNT; car += 2) {
      byGainTan = Math.max(byGainTan, Math.abs(steersTan[car + GAIN] - steersTan[car]));
    }
    double gain = guard.tolerances().steeringGain();
    covariance[STEERING] = byGainTan * gain / (2 * (1 - gain));

    double shrink = Math.max(StrayBound.LEAST_SHRINK, 1 - curvaturePerM * crossTrackM);
    double advanceM = strideM * Math.cos(headingRad) / shrink;
    double turnRad = advanceM * lane.curvaturePerM(0, advanceM);
    double driftM = strideM * (Math.sin(headingRad) - headingRad - turnRad / 2);
    for (int car = 0; car < COUNT; car++) {
      double scale = 1 + sign(car, SPEED) * guard.tolerances().speed();
      System.arraycopy(next[car], 0, states[car], 0, ROWS);
      states[car][CROSS_TRACK] += scale * driftM;
      states[car][HEADING] -= scale * turnRad;
    }
    survey();
    activity = activity / 2 + Math.abs(crossTrackM) + Math.abs(headingRad) + gapTan(0);
  }

  private void steer(Guard.Law law, double forwardTan) {
    double[] newest = inFlight[inFlight.length - 1];
    System.arraycopy(inFlight, 0, inFlight, 1, inFlight.length - 1);
    inFlight[0] = newest;
    for (int car = 0; car < COUNT; car++) {
      double[] state = states[car];
      steersTan[car] =
          forwardTan
              - law.crossTrackPerM() * state[CROSS_TRACK]
              - law.headingPerRad() * state[HEADING]
              - law.yawRateS() * state[YAW_RATE];
      double share = 1 + sign(car, GAIN) * guard.tolerances().steeringGain();
      newest[car] = guard.car().steeringGain() * share * steersTan[car];
      state[ROWS] = inFlight[inFlight.length - 1][car];
    }
  }

  private void advance(SpeedCell cell, double speedMps, int row) {
    double widthMps = 2 * cell.spreadMps;
    double errorMps = guard.tolerances().speed() * speedMps;
    double fromSlowMps = speedMps - cell.middleMps + cell.spreadMps;
    double[] lightSlow = cell.ticks[0][0][row];
    double[] lightFast = cell.ticks[1][0][row];
    double[] heavySlow = cell.ticks[0][SpeedCell.MASSES - 1][row];
    double[] heavyFast = cell.ticks[1][SpeedCell.MASSES - 1][row];
    double steepest = 0;
    for (int car = 0; car < COUNT; car++) {
      double[] own = ends[car];
      own[0] = dot(lightSlow, states[car]);
      own[1] = dot(lightFast, states[car]);
      own[2] = dot(heavySlow, states[car]);
      own[3] = dot(heavyFast, states[car]);
      int slow = car & MASS;
      double share = (fromSlowMps + sign(car, SPEED) * errorMps) / widthMps;
      next[car][row] = own[slow] + share * (own[slow + 1] - own[slow]);
      steepest = larger(steepest, own[1] - own[0], own[3] - own[2]);
    }
    double byMass = 0;
    double byError = 0;
    for (int edge = 0; edge < COUNT / 2; edge++) {
      double[] light = ends[edge + (edge & MASS)];
      double[] heavy = ends[edge + (edge & MASS) + MASS];
      byMass =
          larger(
              byMass,
              heavy[2] - heavy[0] - light[2] + light[0],
              heavy[3] - heavy[1] - light[3] + light[1]);
      double[] slow = ends[edge];
      double[] fast = ends[edge + SPEED];
      byError =
          larger(
              byError,
              fast[1] - fast[0] - slow[1] + slow[0],
              fast[3] - fast[2] - slow[3] + slow[2]);
    }
    bySpeed[row] = steepest / widthMps;
    covariance[row] = (byMass + byError * 2 * errorMps / widthMps) / 4;
  }

  private void survey() {
    crossTrackM = 0;
    headingRad = 0;
    for (double[] state : states) {
      crossTrackM += state[CROSS_TRACK] / COUNT;
      headingRad += state[HEADING] / COUNT;
    }
    spreadM = 0;
    spreadRad = 0;
    for (double[] state : states) {
      double offM = state[CROSS_TRACK] - crossTrackM;
      double offRad = state[HEADING] - headingRad;
      spreadM = larger(spreadM, offM + leversM[0] * offRad, offM + leversM[1] * offRad);
      spreadRad = Math.max(spreadRad, Math.abs(offRad));
    }
  }

  private static double larger(double size, double one, double other) {
    return Math.max(size, Math.max(Math.abs(one), Math.abs(other)));
  }

  static int sign(int car, int parameter) {
    return (car & parameter) == 0 ? -1 : 1;
  }

  private static double dot(double[] row, double[] state) {
    return row[0] * state[0]
        + row[1] * state[1]
        + row[2] * state[2]
        + row[3] * state[3]
        + row[4] * state[4]
        + row[5] * state[5];
  }
}
