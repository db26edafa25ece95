package dev.rocbf.training.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.barrier.internal.Motion;
import dev.rocbf.core.model.SingleTrack;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class FeedForwardDesignTest {
  private static final SingleTrack CAR = new SingleTrack(2.5, 0.9, 0.08, 0.009, 0.007, -0.04);
  private static final double SPEED_MPS = 14;
  private static final double STRIDE_M = SPEED_MPS * Guard.TICK_S;
  private static final double NOSE_M = 3.1;
  private static final int TICKS = 120;

  private record Forward(LoopResponse.Feedback feedback, double reachM, List<Double> bendsM) {}

  @Test
  void aHeldInputSettlesOnTheTextbooksBendAndSlip() {
    Motion motion = new Motion(CAR);
    motion.advance(0.02, SPEED_MPS, 0, 10);
    double curvaturePerM = 0.9 * 0.02 / (2.5 + 0.002 * SPEED_MPS * SPEED_MPS);
    assertThat(motion.yawRateRadps).isCloseTo(SPEED_MPS * curvaturePerM, within(1e-9));
    assertThat(motion.sidewaysMps)
        .isCloseTo(-0.007 * Math.pow(SPEED_MPS, 3) * curvaturePerM, within(1e-9));
  }

  @Test
  void theWorstRoadMovesTheNoseAsFarAsItsResponseSaysAndFarLessThanWithNoFeedForward() {
    Guard guard =
        new Guard(
            CAR,
            new Guard.Outline(NOSE_M, 0.6, 0.9),
            GuardLearner.USUAL_TOLERANCES,
            2.8,
            new Guard.Evidence(25, 5, 0),
            LawLearner.placeholders(25));
    LoopResponse.Feedback feedback = new LoopResponse.Feedback(0.06, 1, 0.1);
    FeedForwardDesign design = new FeedForwardDesign(guard, SPEED_MPS);
    Forward law = new Forward(feedback, design.reachM(), design.best(feedback));
    LoopResponse loop =
        new LoopResponse(new LoopResponse.Plant(CAR, 2), feedback, SPEED_MPS, TICKS);
    double[] response = loop.toRoad(NOSE_M, law.reachM());
    double withoutFeedForwardM2 = LoopResponse.totalSize(response);
    double[][] parts = loop.toParts(NOSE_M, law.reachM(), law.bendsM().size());
    for (int part = 0; part < parts.length; part++) {
      for (int entry = 0; entry < response.length; entry++) {
        response[entry] += law.bendsM().get(part) * parts[part][entry];
      }
    }
    double drivenM2 = noseAfter(law, Arrays.stream(response).map(Math::signum).toArray());
    assertThat(drivenM2).isCloseTo(LoopResponse.totalSize(response), within(0.01 * drivenM2));
    assertThat(drivenM2).isLessThan(withoutFeedForwardM2 / 4);
  }

  /** Drives the law, as its description has it, on a road of one curvature for each stride. */
  private static double noseAfter(Forward law, double[] road) {
    Motion motion = new Motion(CAR);
    int lead = 40;
    double[] commands = new double[lead + TICKS + 2];
    for (int tick = -lead; tick < TICKS; tick++) {
      double steerTan =
          -law.feedback().crossTrackPerM() * motion.crossTrackM
              - law.feedback().headingPerRad() * motion.headingRad
              - law.feedback().yawRateS() * motion.yawRateRadps;
      int samples = 400 * law.bendsM().size();
      for (int i = 0; i < samples; i++) {
        double aheadM = law.reachM() * ((i + 0.5) / samples - Guard.BEHIND_SHARE);
        steerTan += law.bendsM().get(i / 400) * curvatureAt(road, tick * STRIDE_M + aheadM) / 400;
      }
      commands[lead + tick + 2] = steerTan;
      motion.advance(commands[lead + tick], SPEED_MPS, tick < 0 ? 0 : road[tick], 0.05);
    }
    double laneM = 0;
    for (int mm = 0; mm < 1000 * NOSE_M; mm++) {
      double aheadM = (mm + 0.5) / 1000;
      laneM += (NOSE_M - aheadM) * curvatureAt(road, TICKS * STRIDE_M + aheadM) / 1000;
    }
    return motion.crossTrackM + NOSE_M * motion.headingRad - laneM;
  }

  private static double curvatureAt(double[] road, double sM) {
    return sM < 0 ? 0 : road[(int) (sM / STRIDE_M)];
  }
}
