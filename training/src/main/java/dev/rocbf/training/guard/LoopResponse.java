package dev.rocbf.training.guard;

import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.barrier.internal.Motion;
import dev.rocbf.core.model.SingleTrack;

/**
 * How points along the body of one car answer an impulse, under one feedback law at one speed. The
 * loop is sampled, with a held and delayed input, and is linear. So the most that a bounded input
 * can move a point is its bound times the sum of the response's sizes.
 */
final class LoopResponse {
  /** The feedback of a {@link Guard.Law}. */
  record Feedback(double crossTrackPerM, double headingPerRad, double yawRateS) {}

  /** One of the cars that a law has to steer. */
  record Plant(SingleTrack car, int delayTicks) {}

  private final double strideM;
  private final int ticks;
  private final double[] crossTrackBySteer;
  private final double[] headingBySteer;
  private final double[] crossTrackByBend;
  private final double[] headingByBend;

  LoopResponse(Plant plant, Feedback feedback, double speedMps, int ticks) {
    this.ticks = ticks;
    strideM = speedMps * Guard.TICK_S;
    crossTrackBySteer = new double[ticks];
    headingBySteer = new double[ticks];
    crossTrackByBend = new double[ticks];
    headingByBend = new double[ticks];
    record(plant, feedback, speedMps, 1, 0, crossTrackBySteer, headingBySteer);
    record(plant, feedback, speedMps, 0, 1, crossTrackByBend, headingByBend);
  }

  /** Entry n is the state n + 1 ticks after the impulse began. */
  private void record(
      Plant plant,
      Feedback feedback,
      double speedMps,
      double steerTan,
      double curvaturePerM,
      double[] crossTracksM,
      double[] headingsRad) {
    Motion motion = new Motion(plant.car);
    double[] commands = new double[ticks + plant.delayTicks];
    commands[plant.delayTicks] = steerTan;
    for (int tick = 0; tick < ticks; tick++) {
      commands[tick + plant.delayTicks] -=
          feedback.crossTrackPerM * motion.crossTrackM
              + feedback.headingPerRad * motion.headingRad
              + feedback.yawRateS * motion.yawRateRadps;
      motion.advance(commands[tick], speedMps, tick == 0 ? curvaturePerM : 0, Guard.TICK_S);
      crossTracksM[tick] = motion.crossTrackM;
      headingsRad[tick] = motion.headingRad;
    }
  }

  /** The offset of the point {@code aheadM} before the rear axle, by the age of an added input. */
  private double[] toSteering(double aheadM) {
    double[] response = new double[ticks];
    for (int age = 0; age < ticks; age++) {
      response[age] = crossTrackBySteer[age] + aheadM * headingBySteer[age];
    }
    return response;
  }

  /**
   * That point's offset for a unit curvature on one tick's stretch of road, with no feed-forward.
   * Entry {@code ticks + m} is for the stretch that begins m strides ahead.
   */
  double[] toRoad(double aheadM, double reachM) {
    double[] response = new double[length(reachM)];
    for (int age = 0; age < ticks; age++) {
      response[ticks - 1 - age] = crossTrackByBend[age] + aheadM * headingByBend[age];
    }
    // The lane bends away under the body, between the axle and the point.
    for (int entry = 0; entry < response.length; entry++) {
      double fromM = Math.max((entry - ticks) * strideM, Math.min(0, aheadM));
      double toM = Math.min((entry - ticks + 1) * strideM, Math.max(0, aheadM));
      response[entry] -= Math.max(0, toM - fromM) * Math.abs(aheadM - (fromM + toM) / 2);
    }
    return response;
  }

  /** What a unit weight on each part of a law's reach adds to {@link #toRoad}. */
  double[][] toParts(double aheadM, double reachM, int parts) {
    double[] steering = toSteering(aheadM);
    double partM = reachM / parts;
    double[][] responses = new double[parts][length(reachM)];
    for (int part = 0; part < parts; part++) {
      double fromM = part * partM - Guard.BEHIND_SHARE * reachM;
      for (int m = (int) Math.floor(fromM / strideM); m * strideM < fromM + partM; m++) {
        double share =
            (Math.min((m + 1) * strideM, fromM + partM) - Math.max(m * strideM, fromM)) / partM;
        for (int age = 0; age < Math.min(ticks, ticks + m); age++) {
          responses[part][ticks + m - 1 - age] += share * steering[age];
        }
      }
    }
    return responses;
  }

  private int length(double reachM) {
    return ticks + (int) Math.ceil(reachM / strideM);
  }

  static double totalSize(double[] response) {
    double total = 0;
    for (double value : response) {
      total += Math.abs(value);
    }
    return total;
  }
}
