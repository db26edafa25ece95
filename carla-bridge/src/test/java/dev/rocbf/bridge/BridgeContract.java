package dev.rocbf.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.core.SharedData;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Weather;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.io.TextFiles;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/**
 * What every {@link Bridge} must do. It asks only for {@link #START} and then {@link #control} in
 * order, so a recording of that one episode can answer it too.
 */
public abstract class BridgeContract {
  /** The most steps that any test takes. */
  public static final int STEPS = 40;

  /** On the first straight of bends.xodr, a little off the lane's centre and direction. */
  public static final EpisodeStart START =
      new EpisodeStart(new Pose(20, 1.6, -0.02), 0, 5, Weather.CLEAR_NOON, 7);

  /** A small camera, to keep the tests quick. */
  public static final CameraSpec CAMERA = new CameraSpec(48, 24, 100, 1.8, 0, 1.5, -20);

  /** The length of a tick. */
  public static final double TICK_S = 0.05;

  /** The map, camera and tick that the bridge under test must have. */
  public static BridgeSetup setup() {
    return new BridgeSetup(
        "bends",
        TextFiles.read(SharedData.projectFile("scenarios/maps/bends.xodr"), 1),
        CAMERA,
        TICK_S,
        null);
  }

  /** The command of a step, counted from 0: a second to the right, then a second to the left. */
  public static Control control(int step) {
    return new Control(step < STEPS / 2 ? 0.04 : -0.04, 0.3, 0);
  }

  /** Drives the episode, and returns the observation of the reset and of every step. */
  public static List<Observation> episode(Bridge bridge) {
    List<Observation> seen = new ArrayList<>(List.of(bridge.reset(START)));
    for (int step = 0; step < STEPS; step++) {
      seen.add(bridge.step(control(step)));
    }
    return seen;
  }

  /** Returns a new bridge for {@link #setup}. */
  protected abstract Bridge open();

  @Test
  protected void startsAtTimeZeroWhereAndHowItWasAsked() {
    try (Bridge bridge = open()) {
      Observation first = bridge.reset(START);
      assertThat(first.timeS()).isZero();
      assertThat(first.rearAxle().distanceTo(START.rearAxle())).isLessThan(0.02);
      assertThat(first.rearAxle().yawRad()).isCloseTo(START.rearAxle().yawRad(), within(1e-3));
      assertThat(first.speedMps()).isCloseTo(START.speedMps(), within(0.2));
    }
  }

  @Test
  protected void eachStepIsOneTickAndMovesAsItsSpeedsSay() {
    List<Observation> seen = episode();
    for (int step = 1; step <= STEPS; step++) {
      Observation before = seen.get(step - 1);
      Observation after = seen.get(step);
      assertThat(after.timeS()).isCloseTo(step * TICK_S, within(1e-9));
      assertThat(before.rearAxle().forwardTo(after.rearAxle().xM(), after.rearAxle().yM()))
          .isCloseTo(TICK_S * (before.speedMps() + after.speedMps()) / 2, within(2e-3));
      assertThat(after.rearAxle().yawRad() - before.rearAxle().yawRad())
          .isCloseTo(TICK_S * (before.yawRateRadps() + after.yawRateRadps()) / 2, within(5e-4));
      assertThat(after.collided()).isFalse();
    }
  }

  @Test
  protected void steersAsABicycleWithRightPositiveAndThePoseAtTheRearAxle() {
    List<Observation> seen = episode();
    double wheelbaseM = 2.51;
    for (int step : new int[] {STEPS / 2, STEPS}) {
      Observation steady = seen.get(step);
      double idealRadps = steady.speedMps() * control(step - 1).steerTan() / wheelbaseM;
      assertThat(steady.yawRateRadps() / idealRadps).isBetween(0.95, 1.02);
      // At the car's middle the sideways speed would be 0.1 m/s.
      Pose before = seen.get(step - 1).rearAxle();
      assertThat(before.rightTo(steady.rearAxle().xM(), steady.rearAxle().yM()) / TICK_S)
          .isCloseTo(0, within(0.03));
    }
  }

  @Test
  protected void everyTickHasItsOwnPictureOfTheCamerasSize() {
    Set<ByteBuffer> pictures = new HashSet<>();
    for (Observation moment : episode()) {
      assertThat(moment.frame().widthPx()).isEqualTo(CAMERA.widthPx());
      assertThat(moment.frame().heightPx()).isEqualTo(CAMERA.heightPx());
      pictures.add(ByteBuffer.wrap(moment.frame().bgra()));
    }
    assertThat(pictures).hasSize(STEPS + 1);
  }

  @Test
  protected void aSecondEpisodeRepeatsTheFirst() {
    try (Bridge bridge = open()) {
      Observation first = episode(bridge).get(STEPS);
      Observation second = episode(bridge).get(STEPS);
      assertThat(second.timeS()).isEqualTo(first.timeS());
      assertThat(second.rearAxle().distanceTo(first.rearAxle())).isLessThan(0.01);
    }
  }

  @Test
  protected void refusesAStepBeforeTheFirstReset() {
    try (Bridge bridge = open()) {
      assertThatThrownBy(() -> bridge.step(control(0))).isInstanceOf(IllegalStateException.class);
    }
  }

  @Test
  protected void closesTwiceWithoutHarm() {
    Bridge bridge = open();
    bridge.close();
    assertThatCode(bridge::close).doesNotThrowAnyException();
  }

  private List<Observation> episode() {
    try (Bridge bridge = open()) {
      return episode(bridge);
    }
  }
}
