package dev.rocbf.agent.episode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.agent.Fixtures;
import dev.rocbf.agent.scenario.SensorSpec;
import dev.rocbf.bridge.Observation;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.route.Route;
import dev.rocbf.core.route.Waypoint;
import dev.rocbf.perception.internal.estimator.Navigation;
import dev.rocbf.perception.internal.estimator.OnBoard;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;

class SensorsTest {
  private static final Observation TRUTH =
      new Observation(1, new Pose(3, 4, 0.5), 10, 0.2, 0.1, null, false);

  /** It passes through the car after 7 m. */
  private static final Route ROUTE =
      Route.through(
          IntStream.range(-7, 8)
              .mapToObj(onM -> TRUTH.rearAxle().moved(onM, 0))
              .map(at -> new Waypoint(at.xM(), at.yM()))
              .toList());

  private static Navigation navigation(Sensors sensors, double sM) {
    return sensors.navigation(TRUTH, ROUTE, sM);
  }

  private static SensorSpec spec(String... changes) {
    return Fixtures.expert(changes).settings().sensors();
  }

  private static void assertSpread(DoubleSupplier reading, double mean, double deviation) {
    DescriptiveStatistics all =
        new DescriptiveStatistics(DoubleStream.generate(reading).limit(4000).toArray());
    assertThat(all.getMean()).isCloseTo(mean, within(0.06 * deviation));
    assertThat(all.getStandardDeviation()).isCloseTo(deviation, within(0.05 * deviation));
  }

  @Test
  void idealSensorsTellTheTruth() {
    assertThat(spec("sensors=ideal")).isNull();
    Sensors sensors = new Sensors(SensorSpec.IDEAL, 1);
    assertThat(sensors.onBoard(TRUTH)).isEqualTo(new OnBoard(1, 10, 0.1, null));
    assertThat(navigation(sensors, 7)).isEqualTo(new Navigation(7, 0.5, Math.atan2(0.2, 10), null));
    assertThat(sensors.pitchErrorRad()).isZero();
  }

  @Test
  void eachErrorHasItsBiasAndItsNoise() {
    Sensors sensors =
        new Sensors(
            spec(
                "sensors=typical",
                "sensors.heading_bias_rad=0.02",
                "sensors.gyro_bias_radps=-0.003",
                "sensors.speed_scale_error=0.02",
                "sensors.station_error_m=-1",
                "sensors.station_noise_m=0.1",
                "sensors.camera_pitch_error_deg=1"),
            1);
    assertSpread(() -> navigation(sensors, 7).compassRad(), 0.52, 0.005);
    assertSpread(() -> navigation(sensors, 7).stationM(), 6, 0.1);
    assertSpread(() -> sensors.onBoard(TRUTH).gyroRadps(), 0.097, 0.002);
    assertSpread(() -> sensors.onBoard(TRUTH).wheelSpeedMps(), 10.2, 0.03);
    assertSpread(
        () -> {
          sensors.onBoard(TRUTH);
          return Math.toDegrees(sensors.pitchErrorRad());
        },
        1,
        0.1);
    assertThat(navigation(sensors, 7).slipRad()).isNaN();
  }

  @Test
  void aSeedDrawsItsOwnBiasesFromTheRanges() {
    SensorSpec spec = spec("sensors={heading_bias_rad: [0.01, 0.03]}");
    assertSpread(
        new DoubleSupplier() {
          private long seed;

          @Override
          public double getAsDouble() {
            return navigation(new Sensors(spec, seed++), 0).compassRad();
          }
        },
        0.52,
        0.02 / Math.sqrt(12));
    assertThat(navigation(new Sensors(spec, 5), 0)).isEqualTo(navigation(new Sensors(spec, 5), 0));
  }

  @Test
  void mistakesAreNamed() {
    assertThatThrownBy(() -> spec("sensors=good")).hasMessageContaining("write ideal, typical or");
    assertThatThrownBy(() -> spec("sensors={heading_bias_rad: 2}"))
        .hasMessageContaining("heading_bias_rad must be -0.5 to 0.5");
    assertThatThrownBy(() -> spec("sensors={gyro_bias: 0.1}"))
        .hasMessageContaining("gyro_bias_radps");
    assertThatThrownBy(() -> spec("state=vision", "tracker=false"))
        .hasMessageContaining("tracker: false needs state: camera");
  }

  @Test
  void onTrueStateTheOtherSensorsErrAndDemonstrationsIgnoreThem() {
    List<Step> steps = new ArrayList<>();
    String sensors = "sensors={heading_bias_rad: 0.02}";
    Fixtures.drive(Fixtures.expert(sensors, "duration_s=15"), steps);
    double[] errorsRad =
        steps.stream()
            .mapToDouble(
                step -> step.decision().state().headingErrorRad() - step.truth().headingErrorRad())
            .toArray();
    assertThat(errorsRad[0]).isCloseTo(0.02, within(0.001));
    assertThat(errorsRad[errorsRad.length - 1]).isCloseTo(0, within(0.004));
    assertThat(Fixtures.expert(sensors).asDemonstrations().settings().sensors()).isNull();
  }

  @Test
  void aFixErrsOneWayInTheWorldAndTheStationComesFromIt() {
    SensorSpec spec = spec("sensors={position_error_m: 0.8}");
    DescriptiveStatistics eastM = new DescriptiveStatistics();
    for (long seed = 0; seed < 400; seed++) {
      Sensors sensors = new Sensors(spec, seed);
      Navigation told = navigation(sensors, 7);
      Navigation.Fix fix = told.fix();
      assertThat(Math.hypot(fix.xM() - 3, fix.yM() - 4)).isCloseTo(0.8, within(1e-9));
      assertThat(told.stationM())
          .isCloseTo(7 + TRUTH.rearAxle().forwardTo(fix.xM(), fix.yM()), within(1e-3));
      Observation turned = new Observation(2, new Pose(3, 4, 2), 10, 0, 0, null, false);
      assertThat(sensors.navigation(turned, ROUTE, 99).fix()).isEqualTo(fix);
      eastM.addValue(fix.xM() - 3);
    }
    assertThat(eastM.getStandardDeviation()).isCloseTo(0.8 / Math.sqrt(2), within(0.04));
  }

  @Test
  void sensorsCanBeWorseThanTheirDataSheet() {
    Sensors sensors =
        new Sensors(
            spec(
                "sensors={heading_bias_rad: 0.02, heading_noise_rad: 0.005, beyond_data_sheet: 2}"),
            1);
    assertSpread(() -> navigation(sensors, 7).compassRad(), 0.54, 0.01);
    assertThat(sensors.dataSheet().compassBiasRad()).isEqualTo(0.02);
    assertThat(sensors.dataSheet().compassNoiseRad()).isEqualTo(0.005);
  }
}
