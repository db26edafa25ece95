package dev.rocbf.bridge.client;

import dev.rocbf.bridge.Control;
import dev.rocbf.bridge.EpisodeStart;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.camera.Weather;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A short swerve at a steady speed, and what it shows about the camera and the steering. */
final class TestDrive {
  static final double TICK_S = 0.05;
  static final double SPEED_MPS = 5;

  private static final double STEER_TAN = 0.08;
  private static final double SLOWEST_MPS = 2;
  private static final int START_TICKS = 6;
  private static final int RUN_UP_TICKS = 20;
  private static final int LONGEST_RUN_UP_TICKS = 160;
  private static final int SWERVE_TICKS = 16;
  private static final int STEADY_TICKS = 4;

  private final EpisodeRunner episodes;
  private final double wheelbaseM;
  private final List<Observation> seen = new ArrayList<>();
  private final List<Observation> right;
  private final List<Observation> left;
  private final double wallS;
  private double throttle = 0.3;

  /** Drives straight, then right, left and right again, which ends parallel to the start. */
  TestDrive(EpisodeRunner episodes, VehicleInfo vehicle, TestTrack.Start start) {
    this.episodes = episodes;
    this.wheelbaseM = vehicle.wheelbaseM();
    seen.add(
        episodes.reset(
            new EpisodeStart(start.pose(), start.heightM(), SPEED_MPS, Weather.CLEAR_NOON, 0)));
    long startNanos = System.nanoTime();
    hold(0, RUN_UP_TICKS);
    while (!movedOff() && seen.size() < LONGEST_RUN_UP_TICKS) {
      hold(0, 1);
    }
    this.right = hold(STEER_TAN, SWERVE_TICKS);
    this.left = hold(-STEER_TAN, 2 * SWERVE_TICKS);
    hold(STEER_TAN, SWERVE_TICKS);
    this.wallS = (System.nanoTime() - startNanos) / 1e9;
  }

  int ticks() {
    return seen.size();
  }

  double ticksPerS() {
    return (seen.size() - 1) / wallS;
  }

  List<Frame> pictures() {
    return seen.stream().map(Observation::frame).filter(Objects::nonNull).toList();
  }

  boolean movedOff() {
    double speedMps = latest().speedMps();
    double earlierMps = seen.get(seen.size() - RUN_UP_TICKS).speedMps();
    boolean coasting = speedMps < SPEED_MPS - 1 && speedMps < earlierMps - 0.1;
    return speedMps >= SLOWEST_MPS && !coasting;
  }

  /** Returns the least speed in the first quarter of a second. */
  double startSpeedMps() {
    return seen.stream().limit(START_TICKS).mapToDouble(Observation::speedMps).min().orElseThrow();
  }

  boolean collided() {
    return seen.stream().anyMatch(Observation::collided);
  }

  /** Returns the steady steering angle that the yaw rate shows, as a share of the one asked for. */
  double gain() {
    return (steadyAngleRad(right) - steadyAngleRad(left)) / (2 * Math.atan(STEER_TAN));
  }

  /** Returns how many ticks pass after a command before the car begins to answer. */
  int delayTicks() {
    return ticksBelow(0.03);
  }

  /** Returns how long the car takes to make 63% of its answer, the delay included. */
  double responseS() {
    int ticks = ticksBelow(0.63);
    double before = ticks == 0 ? 0 : progress(ticks - 1);
    double part = ticks == left.size() ? 0 : (0.63 - before) / (progress(ticks) - before);
    return (ticks + part) * TICK_S;
  }

  private int ticksBelow(double share) {
    int ticks = 0;
    while (ticks < left.size() && progress(ticks) < share) {
      ticks++;
    }
    return ticks;
  }

  /** How much of the change from right to left has been made by a tick of the left turn. */
  private double progress(int tick) {
    double fromRad = steadyAngleRad(right);
    return (fromRad - angleRad(left.get(tick))) / (fromRad - steadyAngleRad(left));
  }

  private double steadyAngleRad(List<Observation> turn) {
    return turn.subList(turn.size() - STEADY_TICKS, turn.size()).stream()
        .mapToDouble(this::angleRad)
        .average()
        .orElseThrow();
  }

  private double angleRad(Observation moment) {
    return Math.atan2(moment.yawRateRadps() * wheelbaseM, moment.speedMps());
  }

  private List<Observation> hold(double steerTan, int ticks) {
    for (int i = 0; i < ticks; i++) {
      double shortfallMps = SPEED_MPS - latest().speedMps();
      throttle = Math.max(0, Math.min(1, throttle + 0.1 * shortfallMps * TICK_S));
      seen.add(episodes.step(new Control(steerTan, throttle + 0.2 * shortfallMps, 0)));
    }
    return List.copyOf(seen.subList(seen.size() - ticks, seen.size()));
  }

  private Observation latest() {
    return seen.get(seen.size() - 1);
  }
}
