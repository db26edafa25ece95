package dev.rocbf.simulator.car;

import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.bridge.protocol.VehicleControl;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A drive in the real simulator, at 20 Hz, and the stand-in's car on its inputs. */
record LoggedDrive(double[] yawRad, double[] speedMps, double[] steer, double[] throttle) {
  static final double TICK_S = 0.05;
  private static final double GENTLE_MPS2 = 8;
  private static final int STEADY_TICKS = 10;

  static LoggedDrive model3(String name) {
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

  /** A recorder's log has uneven steps and no speed, so it is resampled and differenced. */
  static LoggedDrive lincoln() {
    Table table =
        Table.read(
            SharedData.file("logs/town01-lincoln.csv"),
            Stream.of("time_s", "x_m", "y_m", "yaw_deg", "steer", "throttle")
                .map(name -> Column.number(name))
                .toArray(Column[]::new));
    double[] x = resampled(table, "x_m");
    double[] y = resampled(table, "y_m");
    double[] speedMps = new double[x.length];
    for (int row = 1; row < x.length; row++) {
      int next = Math.min(row + 1, x.length - 1);
      speedMps[row] =
          Math.hypot(x[next] - x[row - 1], y[next] - y[row - 1]) / (TICK_S * (next - row + 1));
    }
    // Its rows have the control that led to them, where the others have the one that follows.
    return new LoggedDrive(
        Arrays.stream(resampled(table, "yaw_deg")).map(Math::toRadians).toArray(),
        speedMps,
        Arrays.copyOfRange(resampled(table, "steer"), 1, x.length),
        Arrays.copyOfRange(resampled(table, "throttle"), 1, x.length));
  }

  private static double[] resampled(Table table, String column) {
    double[] times = table.numbers("time_s");
    double[] values = table.numbers(column);
    double[] even = new double[(int) (times[times.length - 1] / TICK_S)];
    for (int tick = 0, row = 1; tick < even.length; tick++) {
      while (times[row] < tick * TICK_S) {
        row++;
      }
      // Only the yaw ever changes by as much as this wraps.
      double change = Math.IEEEremainder(values[row] - values[row - 1], 360);
      even[tick] =
          values[row - 1]
              + change * (tick * TICK_S - times[row - 1]) / (times[row] - times[row - 1]);
    }
    return even;
  }

  /** The share of the variance in the gentle ticks' yaw rates that a car explains. */
  static double yawRateR2(List<LoggedDrive> drives, CarParameters car) {
    List<Double> real = new ArrayList<>();
    double squaredError = 0;
    for (LoggedDrive drive : drives) {
      double[] rates = drive.yawRatesOf(car);
      for (int tick = 0; tick < drive.ticks(); tick++) {
        if (drive.gentle(tick)) {
          real.add(drive.yawRateRadps(tick));
          squaredError += Math.pow(rates[tick] - drive.yawRateRadps(tick), 2);
        }
      }
    }
    double mean = real.stream().mapToDouble(rate -> rate).average().orElseThrow();
    return 1 - squaredError / real.stream().mapToDouble(rate -> Math.pow(rate - mean, 2)).sum();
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
