package dev.rocbf.simulator.car;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.bridge.protocol.VehicleControl;
import dev.rocbf.simulator.StandInOptions;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The car against the textbook's closed forms. */
class CarTest {
  private static final double TICK_S = 0.05;
  private static final double GRAVITY_MPS2 = 9.81;
  private static final Ground LEVEL = (xM, yM, nearZM, reachDownM) -> 0;
  private static final String COASTING = "\"rolling_resistance_n\": 0, \"drag_kg_per_m\": 0";

  /** A car with these keys changed, rolling along x. */
  private static Car car(String keys, Ground ground, double speedMps) throws IOException {
    StandInOptions options =
        StandInOptions.from(
            new ObjectMapper().readTree("{\"car\": {" + keys + "}}"), Path.of("test"));
    Car car = new Car(options.car(), ground);
    car.setVelocity(Vector3.of(speedMps, 0, 0));
    car.restart(new Variation(1, 1, 1));
    return car;
  }

  private static void hold(Car car, VehicleControl control, double durationS, double tickS) {
    for (long tick = Math.round(durationS / tickS); tick > 0; tick--) {
      car.advance(control, tickS);
    }
  }

  private static VehicleControl coast(double steer, double brake) {
    return VehicleControl.inGear(0, 0, steer, brake);
  }

  private static double speedMps(Car car) {
    return Math.hypot(car.velocity().x(), car.velocity().y());
  }

  private static double yawRateRadps(Car car) {
    return Math.toRadians(car.state(0).angularVelocityDegps().z());
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 10, 25})
  void aGentleSteadyTurnHasTheUndersteerOfTheLinearBicycle(double startMps) throws IOException {
    Car car = car(COASTING, LEVEL, startMps);
    hold(car, coast(0.002, 0), 4, TICK_S);

    double understeer = 1300 / 2.51 * (1.26 / 70_000 - 1.25 / 85_000);
    double speedMps = speedMps(car);
    double idealRadps = speedMps * car.wheelAngleRad() / (2.51 + understeer * speedMps * speedMps);
    assertThat(yawRateRadps(car) / idealRadps).isCloseTo(1, within(0.005));
  }

  @Test
  void frictionBoundsTheAcceleration() throws IOException {
    Car car = car(COASTING + ", \"friction\": 0.4", LEVEL, 20);
    double mostMps2 = 0;
    for (int tick = 0; tick < 40; tick++) {
      car.advance(coast(0.3, 0), TICK_S);
      Vector3 acceleration = car.state(0).accelerationMps2();
      mostMps2 = Math.max(mostMps2, Math.hypot(acceleration.x(), acceleration.y()));
    }

    assertThat(mostMps2 / (0.4 * GRAVITY_MPS2)).isBetween(0.85, 1.0);
  }

  @Test
  void theWheelsFollowWithTheirLagAndRateLimit() throws IOException {
    Car lagging = car("\"steering_lag_s\": 0.2, \"steering_gain\": 0.5", LEVEL, 0);
    Car limited = car("\"steering_lag_s\": 0, \"steering_rate_radps\": 0.5", LEVEL, 0);
    hold(lagging, coast(0.2, 0), 0.2, TICK_S);
    hold(limited, coast(-1, 0), 0.4, TICK_S);

    assertThat(lagging.wheelAngleRad(true))
        .isCloseTo(Math.toRadians(7) * (1 - Math.exp(-1)), within(1e-6));
    assertThat(limited.wheelAngleRad(false)).isCloseTo(-0.2, within(1e-9));
  }

  @Test
  void speedSettlesWhereTheEnginesTorqueMeetsItsOwnDrag() throws IOException {
    Car car = car(COASTING, LEVEL, 0);

    hold(car, VehicleControl.inGear(3, 0.5, 0, 0), 60, TICK_S);

    double radPerM = 1.39 * 4 / 0.32;
    double idealMps = 0.5 * 10_985 / radPerM / ((2 + 0.15) / 2) / radPerM;
    assertThat(speedMps(car)).isCloseTo(idealMps, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "1, 3.73", "3, 1.39"})
  void aBodyThatIsSetMovingSharesItsMomentumWithWheelsAndEngine(int gear, double ratio)
      throws IOException {
    Car car =
        car(
            COASTING + ", \"drivetrain\": {\"damping_rate_zero_throttle_clutch_engaged\": 0}",
            LEVEL,
            0);

    car.setVelocity(Vector3.of(5.56, 0, 0));
    hold(car, VehicleControl.inGear(gear, 0, 0, 0), 2, TICK_S);

    double engineKg = Math.pow(ratio * 4 / 0.32, 2);
    assertThat(speedMps(car)).isCloseTo(5.56 * 1300 / (1300 + 40 + engineKg), within(0.005));
  }

  @Test
  void theAutomaticBoxStartsInNeutralAndPassesThroughItOnEachShift() {
    Car car = new Car(CarParameters.DEFAULT, LEVEL);
    StringBuilder gears = new StringBuilder();

    for (int tick = 0; tick < 300; tick++) {
      car.advance(VehicleControl.automatic(tick < 80 ? 1 : 0, 0, tick < 80 ? 0 : 1), TICK_S);
      gears.append(car.state(0).control().gear());
    }

    assertThat(gears).matches("0{2,6}1+0{10}2+0{10}3+0{10}2+0{10}1+");
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.8, -0.3, 0.1, 0.6})
  void bothFrontWheelsRollAboutTheCentreOfTheTurn(double steer) throws IOException {
    Car car = car(COASTING, LEVEL, 0.5);

    hold(car, coast(steer, 0), 2, TICK_S);

    Vector3 velocity = car.velocity();
    double yawRad = Math.toRadians(car.pose().yawDeg());
    double radiusM =
        (velocity.x() * Math.cos(yawRad) + velocity.y() * Math.sin(yawRad)) / yawRateRadps(car);
    assertThat(car.wheelAngleRad(true))
        .isCloseTo(Math.atan(2.51 / (radiusM - 0.75)), within(0.002));
    assertThat(car.wheelAngleRad(false))
        .isCloseTo(Math.atan(2.51 / (radiusM + 0.75)), within(0.002));
  }

  @Test
  void brakesStopItInTheTextbooksDistanceAndHoldIt() throws IOException {
    Car car = car(COASTING, LEVEL, 10);
    hold(car, coast(0, 1), 5, TICK_S);

    double pressingS = 1 / 6.0;
    assertThat((double) car.pose().locationM().x())
        .isCloseTo(100 * 1340 / (2 * 8000.0) + 10 * pressingS / 2, within(0.07));
    assertThat(speedMps(car)).isZero();
  }

  @Test
  void itRollsDownASlopeWithItsNoseDown() throws IOException {
    Car car =
        car(
            COASTING + ", \"pitch_deg_per_mps2\": 0",
            (xM, yM, nearZM, reachDownM) -> -0.05 * xM,
            0);
    hold(car, coast(0, 0), 4, TICK_S);

    assertThat(speedMps(car)).isCloseTo(4 * GRAVITY_MPS2 * 0.05 * 1300 / 1340, within(0.01));
    assertThat(Math.tan(Math.toRadians(car.pose().pitchDeg()))).isCloseTo(-0.05, within(1e-6));
  }

  @Test
  void aFinerStepChangesASwerveLittle() throws IOException {
    Car coarse = car("", LEVEL, 8);
    Car fine = car("", LEVEL, 8);
    for (double steer : new double[] {0.2, -0.3, 0.1}) {
      hold(coarse, VehicleControl.automatic(0.4, steer, 0), 1, TICK_S);
      hold(fine, VehicleControl.automatic(0.4, steer, 0), 1, 1e-4);
    }

    Vector3 at = coarse.pose().locationM();
    Vector3 exact = fine.pose().locationM();
    // The swerve is some 25 m long.
    assertThat(Math.hypot(at.x() - exact.x(), at.y() - exact.y())).isLessThan(0.05);
  }
}
