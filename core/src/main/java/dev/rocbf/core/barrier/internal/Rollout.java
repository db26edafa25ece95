package dev.rocbf.core.barrier.internal;

import static dev.rocbf.core.barrier.internal.SpeedCell.SIDEWAYS;
import static dev.rocbf.core.barrier.internal.SpeedCell.STEERING;
import static dev.rocbf.core.barrier.internal.SpeedCell.YAW_RATE;

import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.barrier.SafeSet;
import java.util.Arrays;
import java.util.Objects;

/**
 * Drives the extreme cars from the estimate along a {@link RoadAhead}: one command, and the law
 * from then on. Its result is the slack of each row at each check: how much higher the level could
 * be before the body left its lane, or the state the learned set. It allocates nothing.
 */
public final class Rollout {
  /** Each of three points of the body has a row for each side. */
  private static final int LANE_ROWS = 6;

  /** So has the rear axle's force, which can overshoot the front's. */
  private static final int OWN_ROWS = LANE_ROWS + 2;

  /** Its slack is counted in metres too. */
  private static final double M_PER_MPS2 = 0.2;

  /** The law leaves this much of the tyres' limit, for what a prediction does not foresee. */
  private static final double TYRE_SHARE = 0.95;

  /** The rear axle is left more, since no one command can limit it, and braking may begin. */
  private static final double REAR_SHARE = 0.88;

  /** One of the {@link OpenLoopCars}, with a pose. */
  private static final class Car {
    final int index;
    final int body;
    final int delayTicks;
    final double gain;

    /**
     * The wheels and the tyres hold every car's command to what the car of the highest gain can
     * take.
     */
    final double gapTan;

    final double tyreMps2;

    double crossTrackM;
    double headingRad;
    double sidewaysMps;
    double yawRateRadps;
    double wheelsTan;
    double newerTan;
    double olderTan;

    Car(int number, OpenLoopCars all, double widestGapTan, double limitMps2) {
      body = number % 2;
      index = OpenLoopCars.index(number / 2 % 2 == 1, body);
      delayTicks = number / 4 * Guard.MOST_DELAY_TICKS;
      gain = all.gains[index];
      gapTan = gain * widestGapTan;
      tyreMps2 = TYRE_SHARE * limitMps2 * gain / all.gains[OpenLoopCars.index(true, body)];
    }

    void start(double atM, double atRad, OpenLoopCars all) {
      double[] state = all.states[delayTicks][index];
      crossTrackM = atM;
      headingRad = atRad;
      sidewaysMps = state[SIDEWAYS];
      yawRateRadps = state[YAW_RATE];
      wheelsTan = state[STEERING];
      newerTan = all.sentTan[0];
      olderTan = all.sentTan[1];
    }

    void advance(CarTick tick, double curvaturePerM, double steerTan, boolean ofTheLaw) {
      double commandTan = gain * (delayTicks == 0 ? steerTan : olderTan);
      olderTan = newerTan;
      newerTan = steerTan;
      double w = sidewaysMps;
      double r = yawRateRadps;
      double wheels = wheelsTan;
      if (ofTheLaw) {
        double forceMps2 = tick.frontMps2.at(w, r, wheels, commandTan);
        if (Math.abs(forceMps2) > tyreMps2) {
          commandTan -= (forceMps2 - Math.copySign(tyreMps2, forceMps2)) * tick.tanPerMps2;
        }
        if (Math.abs(commandTan - wheels) > gapTan) {
          commandTan = wheels + Math.copySign(gapTan, commandTan - wheels);
        }
      }
      double halfSquared = headingRad * headingRad / 2;
      double turnRad =
          tick.strideM * curvaturePerM * (1 - halfSquared + curvaturePerM * crossTrackM);
      crossTrackM +=
          tick.strideM * (headingRad * (1 - halfSquared * (1.0 / 3)) - turnRad / 2)
              + tick.across.at(w, r, wheels, commandTan);
      headingRad += tick.turn.at(w, r, wheels, commandTan) - turnRad;
      sidewaysMps = tick.sideways.at(w, r, wheels, commandTan);
      yawRateRadps = tick.yawRate.at(w, r, wheels, commandTan);
      wheelsTan += tick.follow * (commandTan - wheels);
    }
  }

  /** By check, and then by row. */
  final double[][] slacksM;

  private final RoadAhead road;
  private final OpenLoopCars all;
  private final boolean learned;
  private final int heldTicks;
  private final double rearLimitMps2;
  private final Car[] cars = new Car[8];
  private double leastM;
  private double leastInLaneM;

  /**
   * @param heldTicks for how many of the proof's ticks the command is held
   */
  public Rollout(
      Guard guard,
      RoadAhead road,
      OpenLoopCars all,
      boolean learned,
      double widestGapTan,
      int heldTicks) {
    SafeSet set = Objects.requireNonNull(guard.safeSet());
    this.road = road;
    this.all = all;
    this.learned = learned;
    this.heldTicks = heldTicks;
    rearLimitMps2 = REAR_SHARE * set.tyreMps2();
    Arrays.setAll(cars, number -> new Car(number, all, widestGapTan, set.tyreMps2()));
    slacksM = new double[RoadAhead.CHECKS][OWN_ROWS + (learned ? set.polygon().size() : 0)];
  }

  /**
   * Predicts what follows a command, if the law then heads for {@code aimM} to the right of the
   * route.
   */
  public void run(double crossTrackM, double headingRad, double steerTan, double aimM) {
    for (Car car : cars) {
      car.start(crossTrackM, headingRad, all);
    }
    leastM = Double.POSITIVE_INFINITY;
    leastInLaneM = leastM;
    for (int tick = 0; tick < RoadAhead.TICKS; tick++) {
      SetCell in = road.plan[tick];
      Guard.Law law = in.cell.law;
      double forwardTan = road.forwardsTan[tick] + law.crossTrackPerM() * aimM;
      for (Car car : cars) {
        double lawTan =
            forwardTan
                - law.crossTrackPerM() * car.crossTrackM
                - (law.headingPerRad() * car.headingRad + law.yawRateS() * car.yawRateRadps);
        car.advance(
            in.ticks[car.body],
            road.curvaturesPerM[tick],
            tick < heldTicks ? steerTan : lawTan,
            tick >= heldTicks + car.delayTicks);
      }
      if ((tick + 1) % RoadAhead.CHECK_TICKS == 0) {
        check(tick / RoadAhead.CHECK_TICKS, road.plan[tick + 1]);
      }
    }
  }

  /**
   * The cars' poses are taken as their mean, and how far any is from it at the nose, at the tail
   * and in heading.
   */
  private void check(int check, SetCell in) {
    double noseM = road.leversM[0];
    double tailM = road.leversM[2];
    double meanM = 0;
    double meanRad = 0;
    for (Car car : cars) {
      meanM += car.crossTrackM;
      meanRad += car.headingRad;
    }
    meanM /= cars.length;
    meanRad /= cars.length;
    double spreadM = 0;
    double spreadRad = 0;
    double leastMps2 = Double.POSITIVE_INFINITY;
    double mostMps2 = Double.NEGATIVE_INFINITY;
    for (Car car : cars) {
      double rearMps2 = in.ticks[car.body].rearPerSideways * car.sidewaysMps;
      leastMps2 = Math.min(leastMps2, rearMps2);
      mostMps2 = Math.max(mostMps2, rearMps2);
      double offM = car.crossTrackM - meanM;
      double offRad = car.headingRad - meanRad;
      spreadM =
          Math.max(
              spreadM,
              Math.abs(offM + (noseM + tailM) / 2 * offRad)
                  + (noseM - tailM) / 2 * Math.abs(offRad));
      spreadRad = Math.max(spreadRad, Math.abs(offRad));
    }
    double[] slackM = slacksM[check];
    double roomM = road.roomsM[check] - road.levelsM[check] - spreadM;
    for (int point = 0; point < LANE_ROWS / 2; point++) {
      double rightM = meanM + road.leversM[point] * meanRad - road.bentM[point][check];
      slackM[2 * point] = roomM - rightM;
      slackM[2 * point + 1] = roomM + rightM;
      leastInLaneM = Math.min(leastInLaneM, roomM - Math.abs(rightM));
    }
    slackM[LANE_ROWS] = M_PER_MPS2 * (rearLimitMps2 - mostMps2);
    slackM[LANE_ROWS + 1] = M_PER_MPS2 * (rearLimitMps2 + leastMps2);
    leastM = Math.min(leastM, Math.min(slackM[LANE_ROWS], slackM[LANE_ROWS + 1]));
    if (learned) {
      leastM =
          Math.min(
              leastM,
              in.learned.slacksM(
                  meanM, meanRad, spreadM, spreadRad, road.levelsM[check], slackM, OWN_ROWS));
    }
  }

  /** The least slack of all; NaN if the cars ran away. */
  public double leastM() {
    return Math.min(leastM, leastInLaneM);
  }

  /** The least slack of the lane's rows. */
  public double leastInLaneM() {
    return leastInLaneM;
  }
}
