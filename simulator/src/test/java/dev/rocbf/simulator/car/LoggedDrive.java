package dev.rocbf.simulator.car;

import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.bridge.protocol.VehicleControl;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Table;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A drive of a Tesla Model 3 in the real simulator, at 20 Hz, and the stand-in's car on its inputs.
 */
record LoggedDrive(double[] yawRad, double[] speedMps, double[] steer, double[] throttle) {
  static final double TICK_S = 0.05;
  private static final double GENTLE_MPS2 = 8;
  private static final int STEADY_TICKS = 10;

  static LoggedDrive read(String name) {
    Table table =
        Table.read(
            SharedData.file("logs/model3/" + name + ".csv"),
            Column.number("yaw_rad"),
            Column.number("speed_mps"),
            Column.number("steer"),
            Column.number("throttle"));
    return new LoggedDrive(
        table.numbers("yaw_rad"),
        table.numbers("speed_mps"),
        table.numbers("steer"),
        table.numbers("throttle"));
  }

  int ticks() {
    return yawRad.length - 1;
  }

  double yawRateRadps(int tick) {
    return Angles.wrap(yawRad[tick + 1] - yawRad[tick]) / TICK_S;
  }

  boolean gentle(int tick) {
    return Math.abs(yawRateRadps(tick) * speedMps[tick + 1]) < GENTLE_MPS2;
  }

  /** The car's yaw rate over each tick, given the logged speed and steering. */
  double[] yawRatesOf(CarParameters parameters) {
    Car car = onLevelGround(parameters);
    double[] rates = new double[ticks()];
    for (int tick = 0; tick < ticks(); tick++) {
      double yawBefore = Math.toRadians(car.pose().yawDeg());
      Vector3 velocity = car.velocity();
      double course =
          Math.hypot(velocity.x(), velocity.y()) < 0.3
              ? yawBefore
              : Math.atan2(velocity.y(), velocity.x());
      double speed = (speedMps[tick] + speedMps[tick + 1]) / 2;
      car.setVelocity(Vector3.of(speed * Math.cos(course), speed * Math.sin(course), 0));
      car.advance(VehicleControl.inGear(0, 0, steer[tick], 0), TICK_S);
      rates[tick] = Angles.wrap(Math.toRadians(car.pose().yawDeg()) - yawBefore) / TICK_S;
    }
    return rates;
  }

  /** A new car's speed at each row, given the logged pedal and steering alone. */
  double[] speedsOf(CarParameters parameters) {
    Car car = onLevelGround(parameters);
    double[] speeds = new double[ticks() + 1];
    for (int tick = 0; tick < ticks(); tick++) {
      car.advance(VehicleControl.automatic(throttle[tick], steer[tick], 0), TICK_S);
      speeds[tick + 1] = Math.hypot(car.velocity().x(), car.velocity().y());
    }
    return speeds;
  }

  /**
   * Those rates over the logged ones, for each half second of gentle turning in which the logged
   * rate varies by under 10%.
   */
  DoubleStream steadyRatios(double[] rates) {
    DoubleStream.Builder ratios = DoubleStream.builder();
    for (int first = 0; first + STEADY_TICKS <= ticks(); first++) {
      int end = first + STEADY_TICKS;
      DoubleSummaryStatistics real =
          IntStream.range(first, end).mapToDouble(this::yawRateRadps).summaryStatistics();
      double size = Math.abs(real.getAverage());
      if (size > 0.05
          && real.getMax() - real.getMin() < 0.1 * size
          && IntStream.range(first, end).allMatch(this::gentle)) {
        ratios.add(Arrays.stream(rates, first, end).sum() / real.getSum());
      }
    }
    return ratios.build();
  }

  private static Car onLevelGround(CarParameters parameters) {
    return new Car(parameters, (xM, yM, nearZM, reachDownM) -> 0);
  }
}
