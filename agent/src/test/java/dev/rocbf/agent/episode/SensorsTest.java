package dev.rocbf.agent.episode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.agent.Fixtures;
import dev.rocbf.agent.scenario.SensorSpec;
import dev.rocbf.bridge.Observation;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.perception.internal.estimator.Navigation;
import dev.rocbf.perception.internal.estimator.OnBoard;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;

class SensorsTest {
  private static final Observation TRUTH =
      new Observation(1, new Pose(3, 4, 0.5), 10, 0.2, 0.1, null, false);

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
    assertThat(sensors.navigation(TRUTH, 7)).isEqualTo(new Navigation(7, 0.5, Math.atan2(0.2, 10)));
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
                "sensors.camera_pitch_error_deg=1"),
            1);
    assertSpread(() -> sensors.navigation(TRUTH, 7).compassRad(), 0.52, 0.005);
    assertSpread(() -> sensors.navigation(TRUTH, 7).stationM(), 6, 0.1);
    assertSpread(() -> sensors.onBoard(TRUTH).gyroRadps(), 0.097, 0.002);
    assertSpread(() -> sensors.onBoard(TRUTH).wheelSpeedMps(), 10.2, 0.03);
    assertSpread(
        () -> {
          sensors.onBoard(TRUTH);
          return Math.toDegrees(sensors.pitchErrorRad());
        },
        1,
        0.1);
    assertThat(sensors.navigation(TRUTH, 7).slipRad()).isNaN();
  }

  @Test
  void aSeedDrawsItsOwnBiasesFromTheRanges() {
    SensorSpec spec = spec("sensors={heading_bias_rad: [0.01, 0.03]}");
    assertSpread(
        new DoubleSupplier() {
          private long seed;

          @Override
          public double getAsDouble() {
            return new Sensors(spec, seed++).navigation(TRUTH, 0).compassRad();
          }
        },
        0.52,
        0.02 / Math.sqrt(12));
    assertThat(new Sensors(spec, 5).navigation(TRUTH, 0))
        .isEqualTo(new Sensors(spec, 5).navigation(TRUTH, 0));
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
}
