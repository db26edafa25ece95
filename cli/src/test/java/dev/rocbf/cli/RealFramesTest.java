package dev.rocbf.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.core.SharedData;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bundled network on frames of the real simulator, none of which it was trained on. */
class RealFramesTest {
  private static final double LABEL_ERROR_M = 0.03;

  @TempDir Path folder;

  private Table estimates(Path frames, Column... columns) throws IOException {
    String csv =
        Invocation.of("estimate", frames, "--camera", frames.resolve("camera.json"))
            .exited(0)
            .out();
    return Table.read(Files.writeString(folder.resolve("estimates.csv"), csv), columns);
  }

  @ParameterizedTest
  @CsvSource({"town01-turns, 0.03", "towns-day-night, 0.06", "real-highway, 0.05"})
  void theLaneAheadIsReadWithinItsBound(String source, double labelErrorM) throws IOException {
    Path frames = SharedData.file("frames/" + source);
    Column centre = Column.numberOrGap("centre_at_10_m");
    Table estimates =
        estimates(frames, Column.text("image"), centre, Column.numberOrGap("centre_bound_at_10_m"));
    Table labels =
        Table.read(
            frames.resolve("labels.csv"), Column.text("image"), centre, Column.number("clear"));
    int clear = 0;
    int read = 0;
    int beyond = 0;
    for (int row = 0; row < labels.rows(); row++) {
      if (labels.numbers("clear")[row] == 1) {
        int at =
            estimates
                .texts("image")
                .indexOf(frames.resolve(labels.texts("image").get(row)).toString());
        double centreM = estimates.numbers("centre_at_10_m")[at];
        clear++;
        read += Double.isNaN(centreM) ? 0 : 1;
        beyond +=
            Math.abs(centreM - labels.numbers("centre_at_10_m")[row])
                    > estimates.numbers("centre_bound_at_10_m")[at] + labelErrorM
                ? 1
                : 0;
      }
    }
    assertThat((double) read / clear).as("read").isGreaterThanOrEqualTo(0.85);
    assertThat((double) beyond / read).as("beyond their bound").isLessThanOrEqualTo(0.02);
  }

  // On town01 the aim is an error of 0.06 m. The figure here keeps it from growing.
  @ParameterizedTest
  @CsvSource({"town03-town04, 0.9, 0.06", "town01, 0.6, 0.1"})
  void clearFramesAreReadThroughTheirOwnCamera(String source, double leastShare, double mostErrorM)
      throws IOException {
    Path frames = SharedData.file("frames/" + source);
    Table estimates =
        estimates(
            frames,
            Column.text("image"),
            Column.numberOrGap("cross_track_m"),
            Column.numberOrGap("error_bound_m"));
    Table labels =
        Table.read(
            frames.resolve("labels.csv"),
            Column.text("image"),
            Column.numberOrGap("cross_track_m"),
            Column.number("clear"));
    List<String> images = estimates.texts("image");
    int clear = 0;
    int accepted = 0;
    int beyond = 0;
    double sumM = 0;
    for (int row = 0; row < labels.rows(); row++) {
      int at = images.indexOf(frames.resolve(labels.texts("image").get(row)).toString());
      double errorM =
          Math.abs(estimates.numbers("cross_track_m")[at] - labels.numbers("cross_track_m")[row]);
      if (labels.numbers("clear")[row] == 1) {
        clear++;
        if (!Double.isNaN(errorM)) {
          accepted++;
          sumM += errorM;
          beyond += errorM > estimates.numbers("error_bound_m")[at] + LABEL_ERROR_M ? 1 : 0;
        }
      }
    }
    assertThat((double) accepted / clear).as("accepted").isGreaterThanOrEqualTo(leastShare);
    assertThat(sumM / accepted).as("mean error").isLessThanOrEqualTo(mostErrorM);
    assertThat((double) beyond / accepted).as("beyond their bound").isLessThanOrEqualTo(0.02);
  }
}
