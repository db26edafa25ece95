package dev.rocbf.agent.collect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.agent.Fixtures;
import dev.rocbf.agent.run.RunFolder;
import dev.rocbf.agent.run.RunInfo;
import dev.rocbf.core.Progress;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Table;
import dev.rocbf.perception.FrameFiles;
import dev.rocbf.perception.internal.FrameLabel;
import dev.rocbf.perception.internal.LaneShape;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrameLabelsTest {
  @TempDir Path folder;

  private Table collect(String... changes) {
    Collect.run(
        Fixtures.demo(changes), Fixtures.fleet(Fixtures.STAND_IN), folder, true, Progress.NONE);
    return Table.read(
        folder.resolve("steps.csv"),
        Column.text("frame"),
        Column.number("cross_track_m"),
        Column.number("heading_error_rad"));
  }

  private FrameLabel labelOf(String frame) {
    return Objects.requireNonNull(FrameLabel.of(folder.resolve(frame)));
  }

  @Test
  void inABendTheLaneAheadLiesOnTheMapsCircle() {
    // From s = 115 the road turns right at a radius of 50 m, and the lane is 1.75 m inside that.
    double radiusM = 48.25;
    Table steps =
        collect(
            "route={road: 1, lane: -1, s_m: 116}",
            "camera={width_px: 32, height_px: 16}",
            "collect={episodes: 10, duration_s: 0.01, start: {s_m: [2, 6], cross_track_m: [-0.8, 0.8], heading_error_rad: [-0.2, 0.2]}}");
    assertThat(steps.rows()).isEqualTo(10);
    for (int row = 0; row < steps.rows(); row++) {
      double headingRad = steps.numbers("heading_error_rad")[row];
      double toCentreM = radiusM - steps.numbers("cross_track_m")[row];
      for (double aheadM : new double[] {5, 15, 25}) {
        LaneShape.Crossing lane = labelOf(steps.texts("frame").get(row)).lane().at(aheadM);
        assertThat(
                Math.hypot(
                    aheadM - toCentreM * Math.sin(headingRad),
                    lane.centreM() - toCentreM * Math.cos(headingRad)))
            .isCloseTo(radiusM, within(0.02));
        assertThat(lane.widthM()).isEqualTo(3.5);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"vehicle.audi.a2, 3.0, 3.15", "vehicle.lincoln.mkz_2020, 3.7, 3.95"})
  void theDefaultCameraSitsAtTheNoseOfTheCarAtHand(String vehicle, double leastM, double mostM) {
    Table steps = collect("vehicle=" + vehicle, "collect={episodes: 1, duration_s: 0.01}");
    CameraSpec camera = labelOf(steps.texts("frame").get(0)).camera();
    assertThat(camera.forwardM()).isBetween(leastM, mostM);
    assertThat(RunInfo.read(new RunFolder(folder)).camera()).isEqualTo(camera);
  }

  @Test
  void withRandomCamerasEachFrameIsFromTheCameraOfItsLabel() {
    Table steps = collect("collect={episodes: 35, duration_s: 0.01, random_cameras: true}");
    Set<CameraSpec> cameras = new HashSet<>();
    for (String name : steps.texts("frame")) {
      CameraSpec camera = labelOf(name).camera();
      Frame frame = FrameFiles.read(folder.resolve(name));
      assertThat(frame.widthPx()).isEqualTo(camera.widthPx());
      assertThat(frame.heightPx()).isEqualTo(camera.heightPx());
      cameras.add(camera);
    }
    assertThat(cameras).hasSize(4);
    assertThat(RunInfo.read(new RunFolder(folder)).camera()).isNull();

    collect("collect={episodes: 1, duration_s: 0.01, frame_every: 0}");
    assertThat(folder.resolve("labels")).doesNotExist();
  }
}
