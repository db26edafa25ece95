package dev.rocbf.perception.internal.estimator;

import static dev.rocbf.perception.internal.estimator.States.CROSS_TRACK;
import static dev.rocbf.perception.internal.estimator.States.GYRO_BIAS;
import static dev.rocbf.perception.internal.estimator.States.SLIP_GAIN;
import static dev.rocbf.perception.internal.estimator.States.SPEED_SCALE;
import static dev.rocbf.perception.internal.estimator.States.STATION;
import static dev.rocbf.perception.internal.estimator.States.YAW;

import dev.rocbf.core.geometry.Angles;
import org.jspecify.annotations.Nullable;

/**
 * Moves the car along its centreline on the wheels and the gyro, by the trapezoid rule:
 *
 * <pre>
 * course = yaw + slip - lineYaw(s)        c' = v sin(course)
 * yaw'   = gyro - bias                    s' = v cos(course) / (1 - curvature c)
 * </pre>
 *
 * <p>Slip that is not sensed is taken as a learned gain times the lateral acceleration.
 */
final class DeadReckoning {
  /** Where the learning of the slip gain starts: the middle of what cars have, and their spread. */
  private static final double USUAL_SLIP_S2_PER_M = 0.008;

  private static final double SLIP_SPREAD_S2_PER_M = 0.003;

  /** Variances of what the equations leave out, for each metre or second. */
  private static final double CROSS_TRACK_NOISE_M = 1e-5;

  private static final double STATION_NOISE_M = 1e-4;
  private static final double YAW_NOISE_PER_M = 2e-9;
  private static final double BIAS_WANDER_PER_S3 = 1e-10;
  private static final double SCALE_WANDER_PER_M = 2e-9;

  /** The trapezoid rule misses this share of a change in yaw rate, and the gain of one in slip. */
  private static final double MISSED_SHARE = 0.1;

  private static final double STANDING_MPS = 0.01;

  private final Gaussian belief;
  private final UncertainLine line;
  private final DataSheet sensors;
  private final boolean hasFix;
  private double axesRad = Double.NaN;
  private double alongPerStation = 1;
  private @Nullable OnBoard last;
  private double sensedSlipRad = Double.NaN;

  DeadReckoning(Gaussian belief, UncertainLine line, DataSheet sensors) {
    this.belief = belief;
    this.line = line;
    this.sensors = sensors;
    hasFix = sensors.givesFix() && line instanceof UncertainLine.Mapped;
    belief.addNoise(GYRO_BIAS, DataSheet.varianceWithin(sensors.gyroBiasRadps()));
    belief.addNoise(SPEED_SCALE, DataSheet.varianceWithin(sensors.speedScaleError()));
    belief.setMean(SLIP_GAIN, USUAL_SLIP_S2_PER_M);
    belief.addNoise(SLIP_GAIN, SLIP_SPREAD_S2_PER_M * SLIP_SPREAD_S2_PER_M);
  }

  /**
   * Moves on to the time of these readings, and returns the distance driven.
   *
   * @param slipRad NaN if it is not sensed
   */
  double advance(OnBoard now, double slipRad) {
    OnBoard before = last;
    double slipBeforeRad = before == null ? 0 : slipRad(before);
    last = now;
    sensedSlipRad = slipRad;
    if (before == null) {
      turnAxes();
      return 0;
    }
    double dtS = now.timeS() - before.timeS();
    double distanceM = dtS * (speedMps(before) + speedMps(now)) / 2;
    double turnRad = dtS * (yawRateRadps(before) + yawRateRadps(now)) / 2;
    double slipNowRad = slipRad(now);
    turn(dtS / 2, turnRad / 2);
    move(
        distanceM,
        (slipBeforeRad + slipNowRad) / 2,
        Double.isNaN(slipRad) ? -(lateralMps2(before) + lateralMps2(now)) / 2 : 0);
    turn(dtS / 2, turnRad / 2);

    turnAxes();
    double drivenM = Math.abs(distanceM);
    double missedRad = MISSED_SHARE * dtS * (now.gyroRadps() - before.gyroRadps());
    double missedM = Double.isNaN(slipRad) ? distanceM * (slipNowRad - slipBeforeRad) : 0;
    belief.addNoise(
        YAW,
        square(sensors.gyroNoiseRadps() * dtS) + square(missedRad) + YAW_NOISE_PER_M * drivenM);
    belief.addNoise(CROSS_TRACK, square(missedM) + CROSS_TRACK_NOISE_M * drivenM);
    belief.addNoise(STATION, square(sensors.speedNoiseMps() * dtS) + STATION_NOISE_M * drivenM);
    belief.addNoise(GYRO_BIAS, BIAS_WANDER_PER_S3 * dtS);
    belief.addNoise(SPEED_SCALE, SCALE_WANDER_PER_M * drivenM);
    if (Math.abs(before.wheelSpeedMps()) + Math.abs(now.wheelSpeedMps()) < STANDING_MPS) {
      // A standing car does not turn, so its gyro shows nothing but the bias.
      double[] slopes = belief.newSlopes();
      slopes[GYRO_BIAS] = 1;
      belief.update(slopes, yawRateRadps(now), square(sensors.gyroNoiseRadps()) + 1e-6);
    }
    return drivenM;
  }

  private void turn(double dtS, double turnRad) {
    belief.setMean(YAW, belief.mean(YAW) + turnRad);
    double[] slopes = belief.newSlopes();
    slopes[GYRO_BIAS] = -dtS;
    belief.addError(YAW, slopes);
  }

  private void move(double distanceM, double slipRad, double slipPerGain) {
    double sM = belief.mean(STATION);
    double crossTrackM = belief.mean(CROSS_TRACK);
    double curvaturePerM = line.curvaturePerM(sM + distanceM / 2);
    double stretch = 1 / Math.max(0.5, 1 - curvaturePerM * crossTrackM);
    double middleM = sM + stretch * distanceM / 2;
    double courseRad = Angles.wrap(belief.mean(YAW) + slipRad - line.yawRad(middleM));
    double sidewaysM = distanceM * Math.sin(courseRad);
    double forwardM = distanceM * Math.cos(courseRad);

    double[] across = belief.newSlopes();
    across[YAW] = forwardM;
    across[SLIP_GAIN] = forwardM * slipPerGain;
    double turnRad = hasFix ? 0 : forwardM * curvaturePerM;
    across[STATION] = -turnRad;
    across[SPEED_SCALE] = sidewaysM;
    line.addYawSlopes(middleM, -forwardM, across);
    belief.addError(CROSS_TRACK, across);
    double[] along = belief.newSlopes();
    along[YAW] = -stretch * sidewaysM;
    along[CROSS_TRACK] = stretch * stretch * turnRad;
    along[SPEED_SCALE] = stretch * forwardM;
    belief.addError(STATION, along);

    belief.setMean(CROSS_TRACK, crossTrackM + sidewaysM);
    belief.setMean(STATION, sM + stretch * forwardM);
  }

  /**
   * Turns the position's error into the line's axes at the believed station, however that moved. A
   * fix's error is fixed in the world, and so must this be: if it turned only to first order, a
   * corner would seem to tell the two apart.
   */
  private void turnAxes() {
    if (hasFix) {
      double sM = belief.mean(STATION);
      double turnRad = Double.isNaN(axesRad) ? 0 : line.yawRad(sM) - axesRad;
      double before = alongPerStation;
      axesRad = line.yawRad(sM);
      alongPerStation = Math.max(0.5, 1 - line.curvaturePerM(sM) * belief.mean(CROSS_TRACK));
      double cos = Math.cos(turnRad);
      double sin = Math.sin(turnRad);
      belief.mixErrors(
          STATION,
          CROSS_TRACK,
          new double[][] {
            {cos * before / alongPerStation, sin / alongPerStation}, {-sin * before, cos}
          });
    }
  }

  double speedMps(OnBoard readings) {
    return readings.wheelSpeedMps() * (1 + belief.mean(SPEED_SCALE));
  }

  double yawRateRadps(OnBoard readings) {
    return readings.gyroRadps() - belief.mean(GYRO_BIAS);
  }

  /** For the readings that it was last given. */
  double slipRad(OnBoard readings) {
    return Double.isNaN(sensedSlipRad)
        ? -belief.mean(SLIP_GAIN) * lateralMps2(readings)
        : sensedSlipRad;
  }

  private double lateralMps2(OnBoard readings) {
    return speedMps(readings) * yawRateRadps(readings);
  }

  private static double square(double value) {
    return value * value;
  }
}
