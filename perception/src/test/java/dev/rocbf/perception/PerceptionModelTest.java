package dev.rocbf.perception;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.core.SharedData;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.perception.internal.FrameLabel;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PerceptionModelTest {
  private static final Path SAMPLES = SharedData.projectFile("perception/src/test/resources");
  private static final PerceptionModel STORED = PerceptionModel.read(SAMPLES.resolve("model-2"));

  @TempDir Path folder;

  private static Prediction prediction(double spreadM) {
    return new Prediction(
        0.3,
        spreadM,
        0.02,
        0.01,
        List.of(
            new Prediction.Slice(5, -0.25, 0.5, 3.5, 0.0625),
            new Prediction.Slice(10, -0.5, 0.125, 3.75, 0.0625),
            new Prediction.Slice(15, -0.75, 0.125, 3.5, 0.0625)),
        0);
  }

  @Test
  void aModelOfVersion2GivesEachFigureItsOwnBound() {
    LaneSlice read = new LaneSlice(10, -0.5, 0.875, 3.75, 0.5);
    assertThat(STORED.calibration().judge(prediction(0.03)))
        .isEqualTo(new Measurement.Lane(0.3, 0.12, 0.03, 0.02, 0.05, List.of(read), 0));
    assertThat(STORED.calibration().judge(prediction(0.11)))
        .isEqualTo(new Measurement.Declined(LaneStatus.NO_LANE, List.of(read)));
    assertThat(STORED.preprocessing()).isEqualTo(GroundView.common(32, 96));
  }

  @Test
  void aModelOfVersion3BoundsACurveByItsKindOfRoad() {
    PerceptionModel model = PerceptionModel.read(SAMPLES.resolve("model-3"));
    List<LaneCurve.Point> points =
        IntStream.range(4, 12)
            .mapToObj(m -> new LaneCurve.Point(m, m, 0, 0, m < 11 ? 0.125 : 0.5, 3.5, 0.0625))
            .toList();
    Measurement read =
        model
            .calibration()
            .judge(
                new Prediction(
                    0,
                    0.5,
                    0,
                    0.01,
                    List.of(),
                    0,
                    List.of(new LaneCurve(LaneCurve.Way.THROUGH, true, points))));
    assertThat(read.status()).isEqualTo(LaneStatus.NO_LANE);
    assertThat(read.lanes().get(0).points())
        .extracting(LaneCurve.Point::boundM)
        .containsExactly(0.375, 0.375, 0.375, 0.375, 0.5, 0.5, 0.5);
    assertThat(model.readingErrors())
        .isEqualTo(new ReadingErrors(0.03, 0.002, 0.02, 0.25, 130, 0.25, 8));
    assertThat(model.preprocessing()).isEqualTo(WideView.common(64, 96));
  }

  @Test
  void aFrameLabelOfVersion2HasTheOtherLanes() {
    FrameLabel label =
        FrameLabel.of(
            SharedData.projectFile(
                "agent/src/test/resources/samples/v3/collect/frames/000000-00000.png"));
    assertThat(label.surroundings().through()).isNotEmpty();
    assertThat(label.surroundings().left()).isEmpty();
  }

  @Test
  void aFrameLabelOfVersion1Opens() {
    FrameLabel label =
        Objects.requireNonNull(
            FrameLabel.of(SAMPLES.resolve("run-with-labels/frames/000000-00000.png")));
    assertThat(label.camera()).isEqualTo(new CameraSpec(320, 180, 75, 2.4, -0.3, 1.3, -5));
    assertThat(label.lane().at(5).centreM()).isCloseTo(0.5, within(1e-9));
    assertThat(label.lane().at(5).widthM()).isCloseTo(3.6, within(1e-9));
  }

  @Test
  void everyCornerOfTheDashboardRangeIsRead() {
    for (int corner = 0; corner < 16; corner++) {
      CameraSpec camera =
          new CameraSpec(
              256,
              128,
              (corner & 1) == 0 ? 45 : 120,
              (corner & 2) == 0 ? 1 : 4,
              0.5,
              (corner & 4) == 0 ? 1.1 : 2.2,
              (corner & 8) == 0 ? 0 : -25);
      assertThatCode(() -> STORED.requireCamera(camera, "mine")).doesNotThrowAnyException();
    }
  }

  @ParameterizedTest
  @CsvSource({"25, within 25 m", "-80, beyond 5 m"})
  void aCameraThatSeesNoRoadIsRefused(double pitchDeg, String reason) {
    assertThatThrownBy(
            () ->
                STORED.requireCamera(
                    new CameraSpec(256, 128, 60, 2, 0, 1.5, pitchDeg), "mine.json"))
        .hasMessageContainingAll("mine.json", "sees no road", reason);
  }

  @ParameterizedTest
  @CsvSource({"2, false", "19, false", "20, true"})
  void onlyABoundFoundThroughManyCamerasIsTrustedOnOthers(int count, boolean any) {
    List<CameraSpec> cameras =
        IntStream.range(0, count)
            .mapToObj(i -> new CameraSpec(256, 128, 60 + i, 2, 0, 1.5, -10))
            .toList();
    PerceptionModel.write(
        folder, new byte[1], cameras, STORED.preprocessing(), STORED.calibration());
    PerceptionModel model = PerceptionModel.read(folder);
    assertThat(model.readsAnyCamera()).isEqualTo(any);
    cameras.forEach(camera -> model.requireCamera(camera, "calibrated"));
    if (!any) {
      assertThatThrownBy(() -> model.requireCamera(CameraSpec.DASHBOARD, "new"))
          .hasMessageContaining("another camera");
    }
  }
}
