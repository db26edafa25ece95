package dev.rocbf.training.verify.internal;

import static dev.rocbf.core.barrier.internal.SpeedCell.HEADING;
import static dev.rocbf.core.barrier.internal.SpeedCell.ROWS;
import static dev.rocbf.core.barrier.internal.SpeedCell.STEERING;

import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.barrier.internal.SpeedCell;
import java.util.ArrayList;
import java.util.List;

/**
 * The cars with one delay, in one half of the range of steering gain and one half of that of mass.
 * Each class has ellipsoids of its own, since a car stays in its class.
 *
 * <p>The loop's state is a {@link SpeedCell}'s, and then the commands in flight, newest first and
 * times the car's gain.
 */
public record CarClass(int delayTicks, int gainHalf, int massHalf) {

  /** One of the eight extremes of a class in a cell. */
  public record Corner(double[][] tick, double steeringGain) {}

  /** Together they hold every car within a guard's tolerances. */
  public static List<CarClass> all() {
    List<CarClass> classes = new ArrayList<>();
    for (int delay = 0; delay <= Guard.MOST_DELAY_TICKS; delay++) {
      for (int half = 0; half < 4; half++) {
        classes.add(new CarClass(delay, half / 2, half % 2));
      }
    }
    return classes;
  }

  /** The number of states. */
  public int size() {
    return ROWS + delayTicks;
  }

  /** By the end of the cell, then the mass, and last the gain. */
  public List<Corner> corners(Guard guard, SpeedCell cell) {
    List<Corner> corners = new ArrayList<>();
    for (int corner = 0; corner < 8; corner++) {
      double share = (gainHalf - 1 + corner % 2) * guard.tolerances().steeringGain();
      corners.add(
          new Corner(
              cell.ticks[corner / 4][massHalf + corner / 2 % 2],
              guard.car().steeringGain() * (1 + share)));
    }
    return corners;
  }

  /** The matrix of one tick under the cell's feedback. */
  public double[][] loop(SpeedCell cell, Corner corner) {
    double[][] loop = new double[size()][size()];
    double[] command = input(corner, STEERING);
    double[] feedback = cell.feedback();
    for (int row = 0; row < size(); row++) {
      for (int column = 0; column < ROWS; column++) {
        loop[row][column] =
            (row < ROWS ? corner.tick[row][column] : 0) - command[row] * feedback[column];
      }
      if (row < ROWS && delayTicks > 0) {
        loop[row][size() - 1] = corner.tick[row][ROWS];
      } else if (row > ROWS) {
        loop[row][row - 1] = 1;
      }
    }
    return loop;
  }

  /** What a unit disturbance in a channel adds to the next state. */
  public double[] input(Corner corner, int channel) {
    double[] input = new double[size()];
    if (channel != STEERING) {
      input[channel] = 1;
    } else if (delayTicks > 0) {
      input[ROWS] = corner.steeringGain;
    } else {
      for (int row = 0; row < ROWS; row++) {
        input[row] = corner.steeringGain * corner.tick[row][ROWS];
      }
    }
    return input;
  }

  /** The row that takes crossTrack c + heading theta from the state. */
  public double[] output(double crossTrack, double heading) {
    double[] output = new double[size()];
    output[0] = crossTrack;
    output[HEADING] = heading;
    return output;
  }

  /**
   * The extreme states that are a unit off in one channel. The steering's takes in the commands.
   */
  public List<double[]> starts(int channel) {
    List<double[]> starts = new ArrayList<>();
    for (int signs = 0; signs < (channel == STEERING ? 1 << delayTicks : 1); signs++) {
      double[] start = new double[size()];
      start[channel] = 1;
      for (int held = 0; channel == STEERING && held < delayTicks; held++) {
        start[ROWS + held] = 1 - 2 * (signs >> held & 1);
      }
      starts.add(start);
    }
    return starts;
  }
}
