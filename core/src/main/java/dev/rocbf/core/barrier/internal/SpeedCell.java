package dev.rocbf.core.barrier.internal;

import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.barrier.SafeSet;
import dev.rocbf.core.model.SingleTrack;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A guard's law and its car's model over one narrow range of speed. The proof lets the car move to
 * a neighbouring cell on every tick.
 *
 * <p>A tick takes (c, theta, w, r, wheels, command) to the next (c, theta, w, r, wheels) by a
 * matrix. The model is any blend of those of the cell's two ends and of the two extreme masses.
 */
public final class SpeedCell {
  /** From one cell to the next; each tick, this is 3 m/s2. */
  public static final double STEP_MPS = 0.15;

  /** The rows of a tick's matrix, which are also the channels but for the last. */
  public static final int CROSS_TRACK = 0;

  public static final int HEADING = 1;
  public static final int SIDEWAYS = 2;
  public static final int YAW_RATE = 3;
  public static final int STEERING = 4;
  public static final int ROWS = 5;

  /** The lightest car, the heaviest, and between them their mean. */
  public static final int MASSES = 3;

  /** The cells go on this far past the first and last laws, since no speed is held exactly. */
  private static final int SPARE_CELLS = 3;

  /**
   * With a safe set a tick's mean speed may be this far below its cell's, and the next cell so many
   * lower: over 6 m/s2.
   */
  private static final double BRAKING_LAG_MPS = 0.235;

  private static final int BRAKING_CELLS = 3;
  private static final double SLOWEST_END_MPS = 0.1;

  public final double speedMps;

  /**
   * The measured speed, as its mean over the tick, is from this much below {@link #speedMps} to a
   * step above.
   */
  public final double lagMps;

  /** Between its two ends. */
  public final double middleMps;

  /** The next tick's cell is up to this many lower, or one higher. */
  public final int mostDown;

  /**
   * Slowly the law sheds a level more slowly, and at rest not at all, so this share of its square
   * is added on each tick.
   */
  public final double growth;

  private final double brakingGrowth;

  /** The true speed is within this of {@link #middleMps}. */
  public final double spreadMps;

  public final Guard.Law law;
  public final double[] bendsM;
  public final double[] gains;
  public final double[] start;

  /** By the end of the cell, then the mass. The command is that of a car with a gain of 1. */
  public final double[][][][] ticks = new double[2][MASSES][][];

  /** The cell at one speed, which need not be one of {@link #of}. */
  public SpeedCell(Guard guard, double speedMps, Guard.Law law) {
    this.speedMps = speedMps;
    this.law = law;
    SingleTrack car = guard.car();
    Guard.Tolerances tolerances = guard.tolerances();
    SafeSet set = guard.safeSet();
    lagMps = set == null ? STEP_MPS : BRAKING_LAG_MPS;
    mostDown = set == null ? 1 : BRAKING_CELLS;
    middleMps = speedMps - (lagMps - STEP_MPS) / 2;
    spreadMps = (lagMps + STEP_MPS) / 2 + tolerances.speed() * (speedMps + STEP_MPS);
    growth =
        set == null
            ? 0
            : set.restGrowth() * Math.max(0, 1 - speedMps / guard.laws().get(0).speedMps());
    brakingGrowth = set == null ? 0 : set.brakingGrowth();
    bendsM = law.bendsM().stream().mapToDouble(Double::doubleValue).toArray();
    gains = law.claims().gains().toArray();
    start = law.claims().start().toArray();
    for (int end = 0; end < 2; end++) {
      double endMps = middleMps + (2 * end - 1) * spreadMps;
      double[][] light = tickAtEnd(car, 1 - tolerances.mass(), endMps);
      double[][] heavy = tickAtEnd(car, 1 + tolerances.mass(), endMps);
      double[][] middle = new double[ROWS][ROWS + 1];
      for (int row = 0; row < ROWS; row++) {
        for (int column = 0; column <= ROWS; column++) {
          middle[row][column] = (light[row][column] + heavy[row][column]) / 2;
        }
      }
      ticks[end] = new double[][][] {light, middle, heavy};
    }
  }

  /**
   * A slow end below this, even below rest, lies on the line from the fast end through rest, where
   * only the wheels move.
   */
  private double[][] tickAtEnd(SingleTrack car, double mass, double endMps) {
    if (endMps >= SLOWEST_END_MPS) {
      return tick(car, mass, endMps);
    }
    double fastMps = middleMps + spreadMps;
    double[][] matrix = tick(car, mass, fastMps);
    for (int row = 0; row < STEERING; row++) {
      for (int column = 0; column <= ROWS; column++) {
        double atRest = row == column && row <= HEADING ? 1 : 0;
        matrix[row][column] = atRest + (matrix[row][column] - atRest) * endMps / fastMps;
      }
    }
    return matrix;
  }

  /** Every cell of a guard, from the slowest. */
  public static List<SpeedCell> of(Guard guard) {
    double firstMps = guard.laws().get(0).speedMps();
    int steps = (int) ((guard.topSpeedMps() - firstMps) / STEP_MPS + 0.5);
    int below = guard.safeSet() == null ? SPARE_CELLS : (int) (firstMps / STEP_MPS + 0.5);
    return IntStream.rangeClosed(-below, steps + SPARE_CELLS)
        .mapToDouble(step -> firstMps + step * STEP_MPS)
        .mapToObj(speedMps -> new SpeedCell(guard, speedMps, lawAt(guard.laws(), speedMps)))
        .toList();
  }

  /** The tick's matrix for a car whose mass is so many times the identified one's. */
  public static double[][] tick(SingleTrack car, double mass, double speedMps) {
    SingleTrack loaded =
        new SingleTrack(
            car.wheelbaseM(),
            1,
            car.steeringLagS(),
            mass * car.frontSlipS2PerM(),
            mass * car.rearSlipS2PerM(),
            car.coupling());
    double[][] matrix = new double[ROWS][ROWS + 1];
    for (int column = 0; column <= ROWS; column++) {
      double[] unit = new double[ROWS + 1];
      unit[column] = 1;
      Motion motion = new Motion(loaded);
      motion.crossTrackM = unit[CROSS_TRACK];
      motion.headingRad = unit[HEADING];
      motion.sidewaysMps = unit[SIDEWAYS];
      motion.yawRateRadps = unit[YAW_RATE];
      motion.wheelsTan = unit[STEERING];
      motion.advance(unit[ROWS], speedMps, 0, Guard.TICK_S);
      matrix[CROSS_TRACK][column] = motion.crossTrackM;
      matrix[HEADING][column] = motion.headingRad;
      matrix[SIDEWAYS][column] = motion.sidewaysMps;
      matrix[YAW_RATE][column] = motion.yawRateRadps;
      matrix[STEERING][column] = motion.wheelsTan;
    }
    return matrix;
  }

  /** The law's feedback on each row of the state. */
  public double[] feedback() {
    return new double[] {law.crossTrackPerM(), law.headingPerRad(), 0, law.yawRateS(), 0};
  }

  private static Guard.Law lawAt(List<Guard.Law> laws, double speedMps) {
    int upper = 1;
    while (upper < laws.size() - 1 && laws.get(upper).speedMps() < speedMps) {
      upper++;
    }
    Guard.Law slow = laws.get(upper - 1);
    Guard.Law fast = laws.get(upper);
    double share = (speedMps - slow.speedMps()) / (fast.speedMps() - slow.speedMps());
    Blend blend = new Blend(slow, fast, Math.max(0, Math.min(1, share)));
    return new Guard.Law(
        blend.of(Guard.Law::speedMps),
        blend.of(Guard.Law::crossTrackPerM),
        blend.of(Guard.Law::headingPerRad),
        blend.of(Guard.Law::yawRateS),
        blend.of(Guard.Law::reachM),
        IntStream.range(0, slow.bendsM().size())
            .mapToObj(part -> blend.of(law -> law.bendsM().get(part)))
            .toList(),
        new Guard.Reserve(
            blend.of(law -> law.reserve().bendM2()), blend.of(law -> law.reserve().changeM2())),
        new Guard.ModelError(
            blend.of(law -> law.modelError().sidewaysMps2()),
            blend.of(law -> law.modelError().yawRadps2())),
        new Guard.Claims(
            blend.of(law -> law.claims().fade()),
            blend.of(slow.claims().gains(), fast.claims().gains()),
            blend.of(slow.claims().start(), fast.claims().start()),
            blend.of(law -> law.claims().headingPerM())));
  }

  private record Blend(Guard.Law slow, Guard.Law fast, double share) {
    double of(ToDoubleFunction<Guard.Law> number) {
      return of(number.applyAsDouble(slow), number.applyAsDouble(fast));
    }

    Guard.Channels of(Guard.Channels from, Guard.Channels to) {
      return Guard.Channels.of(
          IntStream.range(0, ROWS)
              .mapToDouble(row -> of(from.toArray()[row], to.toArray()[row]))
              .toArray());
    }

    private double of(double from, double to) {
      return from + share * (to - from);
    }
  }

  /** The share of a level's square that a tick keeps. */
  public double kept() {
    return 1 - law.claims().fade() + growth;
  }

  /** The factor on a level's square after a tick that ends so many cells lower. */
  public double afterBraking(int cellsDown) {
    return 1 + brakingGrowth * Math.max(0, cellsDown - 1);
  }

  /**
   * Whether the proof covers a tick from this cell that ends so many cells lower, at this mean
   * measured speed.
   */
  public boolean allows(int cellsDown, double meanMps) {
    return cellsDown >= -1
        && cellsDown <= mostDown
        && Math.abs(meanMps - middleMps) <= (lagMps + STEP_MPS) / 2;
  }
}
