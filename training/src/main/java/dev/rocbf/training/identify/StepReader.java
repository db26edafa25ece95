package dev.rocbf.training.identify;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.training.demonstration.Demonstrations;
import dev.rocbf.training.demonstration.PoseLog;
import dev.rocbf.training.demonstration.Sample;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Turns tables of lane states, plain logs of poses and CARLA's recordings into steps. */
final class StepReader {

  /** Neighbouring steps are alike, so whole stretches of driving are held out: one in five. */
  private static final int HOLD_OUT_EVERY = 5;

  private static final double STRETCH_S = 0.7;
  private static final double SETTLING_S = 0.49;
  private static final double TELEPORT_MPS = 150;

  private final IdentifyOptions options;
  private final List<Step> steps = new ArrayList<>();
  private double movingS;
  private double unsettledAtS;
  private boolean normalisedSteer;

  StepReader(IdentifyOptions options) {
    this.options = options;
  }

  List<Step> steps() {
    return steps;
  }

  /** Whether any log gave CARLA's steer from -1 to 1 in place of tan(steering angle). */
  boolean normalisedSteer() {
    return normalisedSteer;
  }

  void add(Path path, Progress progress) {
    if (RecorderFile.is(path)) {
      addRecording(RecordedCar.read(path, options.actor(), progress));
      return;
    }
    Path file = Demonstrations.tableOf(path);
    if (PoseLog.is(file)) {
      PoseLog log = PoseLog.read(file);
      List<Pose> poses = log.poses();
      normalisedSteer |= log.normalisedSteer();
      addPoses(
          log.timesS(),
          poses.stream().mapToDouble(Pose::xM).toArray(),
          poses.stream().mapToDouble(Pose::yM).toArray(),
          poses.stream().mapToDouble(Pose::yawRad).toArray(),
          log.steersTan(options.lockDeg()));
    } else {
      add(Demonstrations.read(List.of(file), options.tickS(), progress));
    }
  }

  void add(Demonstrations demonstrations) {
    if (!demonstrations.timed()) {
      throw new BadInputException(
          demonstrations.source()
              + ": there is no time column, and the rows do not read as consecutive driving; add a column time_s, or give the time between rows with --tick");
    }
    for (List<Sample> episode : demonstrations.episodes()) {
      for (int row = 1; row < episode.size(); row++) {
        Sample before = episode.get(row - 1);
        LaneState from = before.state();
        LaneState to = episode.get(row).state();
        double elapsedS = episode.get(row).timeS() - before.timeS();
        double ageS = before.timeS() - episode.get(0).timeS();
        double speedMps = (from.speedMps() + to.speedMps()) / 2;
        double sidewaysMps =
            (from.speedMps() * Math.sin(from.headingErrorRad())
                    + to.speedMps() * Math.sin(to.headingErrorRad()))
                / 2;
        steps.add(
            new Step(
                ageS,
                settled(ageS, before.steerTan()),
                elapsedS,
                holdOut(speedMps, elapsedS),
                speedMps,
                before.steerTan(),
                Angles.wrap(to.headingErrorRad() - from.headingErrorRad()) / elapsedS
                    + (from.pathYawRateRadps() + to.pathYawRateRadps()) / 2,
                (to.crossTrackM() - from.crossTrackM()) / elapsedS - sidewaysMps,
                (to.speedMps() - from.speedMps()) / elapsedS,
                before.pedalsFree() ? (from.speedIntegral() + to.speedIntegral()) / 2 : Double.NaN,
                (to.speedIntegral() - from.speedIntegral()) / elapsedS));
      }
    }
  }

  private void addRecording(List<RecorderFile.State> states) {
    addPoses(
        states.stream().mapToDouble(RecorderFile.State::timeS).toArray(),
        states.stream().mapToDouble(RecorderFile.State::xM).toArray(),
        states.stream().mapToDouble(RecorderFile.State::yM).toArray(),
        states.stream().mapToDouble(RecorderFile.State::yawRad).toArray(),
        tangents(states.stream().mapToDouble(RecorderFile.State::steer).toArray()));
  }

  private void addPoses(double[] time, double[] x, double[] y, double[] yaw, double[] steer) {
    int start = 0;
    for (int row = 1; row < time.length; row++) {
      double elapsedS = time[row] - time[row - 1];
      double turnRad = Angles.wrap(yaw[row] - yaw[row - 1]);
      double headingRad = yaw[row - 1] + turnRad / 2;
      double speedMps =
          ((x[row] - x[row - 1]) * Math.cos(headingRad)
                  + (y[row] - y[row - 1]) * Math.sin(headingRad))
              / elapsedS;
      if (elapsedS <= 0
          || elapsedS > Demonstrations.LONGEST_STEP_S
          || Math.abs(speedMps) > TELEPORT_MPS) {
        start = row;
      } else {
        double ageS = time[row - 1] - time[start];
        steps.add(
            new Step(
                ageS,
                settled(ageS, steer[row - 1]),
                elapsedS,
                holdOut(speedMps, elapsedS),
                speedMps,
                steer[row - 1],
                turnRad / elapsedS,
                Double.NaN,
                Double.NaN,
                Double.NaN,
                Double.NaN));
      }
    }
  }

  private double[] tangents(double[] steer) {
    normalisedSteer = true;
    return Arrays.stream(steer)
        .map(value -> Math.tan(value * Math.toRadians(options.lockDeg())))
        .toArray();
  }

  private boolean settled(double ageS, double steerTan) {
    if (ageS == 0 || Math.abs(steerTan) > options.maxSteerTan()) {
      unsettledAtS = ageS;
    }
    return ageS - unsettledAtS >= SETTLING_S;
  }

  private boolean holdOut(double speedMps, double elapsedS) {
    movingS += speedMps >= Step.MOVING_MPS ? elapsedS : 0;
    // The offset keeps an even tick from ending a stretch exactly, where rounding would decide.
    return (long) (movingS / STRETCH_S + 1e-3) % HOLD_OUT_EVERY == HOLD_OUT_EVERY / 2;
  }
}
