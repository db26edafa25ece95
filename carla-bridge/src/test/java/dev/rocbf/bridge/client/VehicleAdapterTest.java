package dev.rocbf.bridge.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.bridge.Control;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.bridge.protocol.ActorState;
import dev.rocbf.bridge.protocol.BoundingBox;
import dev.rocbf.bridge.protocol.SteeringCurve;
import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.bridge.protocol.VehicleControl;
import dev.rocbf.bridge.protocol.VehiclePhysics;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.geometry.Pose;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** CARLA's conventions against plane geometry worked by hand. */
class VehicleAdapterTest {
  private static final BoundingBox BOX = new BoundingBox(Vector3.ZERO, new Vector3(2.4f, 1, 0.7f));
  private static final SteeringCurve CURVE =
      new SteeringCurve(List.of(new SteeringCurve.Point(72, 0.5f), new SteeringCurve.Point(0, 1)));

  /** At (100, 200) and facing along y, with axles 1.6 m ahead of the origin and 1.3 m behind. */
  private static final Transform POSE = new Transform(new Vector3(100, 200, 0), 0, 90, 0);

  private static final List<VehiclePhysics.Wheel> WHEELS =
      List.of(
          wheel(60, 10_080, 20_160),
          wheel(60, 9920, 20_160),
          wheel(0, 10_080, 19_870),
          wheel(0, 9920, 19_870));

  private static VehiclePhysics.Wheel wheel(float lockDeg, float xCm, float yCm) {
    return new VehiclePhysics.Wheel(3, lockDeg, 35, new Vector3(xCm, yCm, 35));
  }

  private static VehicleAdapter adapter(List<VehiclePhysics.Wheel> wheels, double gain) {
    return new VehicleAdapter("car", new VehiclePhysics(1500, CURVE, wheels), POSE, BOX, gain);
  }

  @Test
  void measuresTheCarFromItsWheels() {
    assertThat(adapter(WHEELS, 1).info())
        .isEqualTo(new VehicleInfo("car", 2.9, 2, Math.toRadians(60), 4.8, 0.7, 3.7));
  }

  @ParameterizedTest
  @CsvSource({
    "15, 0, 1, 0.25",
    "-15, 20, 1, -0.5",
    "9, 10, 1, 0.2",
    "15, 99, 1, 0.5",
    "15, 0, 0.5, 0.5",
    "45, 20, 1, 1"
  })
  void steeringIsTheInnerWheelsShareOfTheLockAtThatSpeed(
      double angleDeg, double speedMps, double gain, float share) {
    // The inner wheel is half the track of 1.6 m nearer to the centre of the turn.
    double radiusM = 2.9 / Math.tan(Math.toRadians(angleDeg)) + Math.copySign(0.8, angleDeg);
    Control control = new Control(2.9 / radiusM, 1.5, -1);
    VehicleControl sent = adapter(WHEELS, gain).toCarla(control, speedMps);

    assertThat(sent.steer()).isCloseTo(share, within(1e-6f));
    assertThat(List.of(sent.throttle(), sent.brake())).containsExactly(1f, 0f);
  }

  @Test
  void aCarPivotingOnItsRearAxleIsSeenThereWithNoSlip() {
    VehicleAdapter adapter = adapter(WHEELS, 1);
    SplittableRandom random = new SplittableRandom(4);
    for (int i = 0; i < 200; i++) {
      Pose axle =
          new Pose(
              random.nextDouble(-500, 500),
              random.nextDouble(-500, 500),
              random.nextDouble(-3.1, 3.1));
      double speedMps = random.nextDouble(20);
      double yawRateRadps = random.nextDouble(-1, 1);
      double cos = Math.cos(axle.yawRad());
      double sin = Math.sin(axle.yawRad());
      Vector3 velocity =
          Vector3.of(
              speedMps * cos - 1.3 * yawRateRadps * sin,
              speedMps * sin + 1.3 * yawRateRadps * cos,
              0);
      Transform origin = adapter.actorPose(axle, 0);
      ActorState state =
          new ActorState(
              1,
              origin,
              velocity,
              Vector3.of(0, 0, Math.toDegrees(yawRateRadps)),
              Vector3.ZERO,
              VehicleControl.IDLE);
      Observation seen = adapter.observe(0, state, null, false);

      assertThat((double) origin.locationM().x()).isCloseTo(axle.xM() + 1.3 * cos, within(1e-4));
      assertThat(seen.rearAxle().distanceTo(axle)).isLessThan(1e-4);
      assertThat(seen.speedMps()).isCloseTo(speedMps, within(1e-4));
      assertThat(seen.lateralSpeedMps()).isCloseTo(0, within(1e-4));
      assertThat(seen.yawRateRadps()).isCloseTo(yawRateRadps, within(1e-6));
    }
  }

  @Test
  void theCameraIsMountedFromTheRearAxle() {
    assertThat(adapter(WHEELS, 1).cameraMount(new CameraSpec(64, 32, 90, 1.8, 0.25, 1.5, -25)))
        .isEqualTo(new Transform(new Vector3(0.5f, 0.25f, 1.5f), -25, 0, 0));
  }

  @Test
  void refusesWhatIsNoCarAndACommandThatIsNoNumber() {
    assertThatThrownBy(() -> adapter(WHEELS.subList(1, 3), 1))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("has 2 wheels");
    assertThatThrownBy(() -> adapter(Collections.nCopies(4, wheel(60, 0, 0)), 1))
        .hasMessageContaining("a wheelbase of 0.0 m");
    assertThatThrownBy(() -> adapter(WHEELS, 1).toCarla(new Control(Double.NaN, 0, 0), 0))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
