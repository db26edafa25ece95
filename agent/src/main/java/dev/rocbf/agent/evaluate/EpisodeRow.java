package dev.rocbf.agent.evaluate;

import dev.rocbf.agent.episode.Score;
import dev.rocbf.agent.episode.Summary;
import dev.rocbf.agent.site.EpisodePlan;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Csv;
import dev.rocbf.core.io.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** One row of {@code episodes.csv}. */
record EpisodeRow(EpisodePlan plan, Score score) {
  private record Field(String name, boolean text, Function<EpisodeRow, Object> value) {}

  private static final List<Field> FIELDS =
      List.of(
          // Text, since a double cannot hold every seed.
          new Field("seed", true, row -> row.plan.start().seed()),
          new Field("map", true, row -> row.plan.track().course().map().name()),
          new Field("weather", true, row -> row.plan.start().weather()),
          number("start_s_m", row -> row.plan.start().sM()),
          number("start_x_m", row -> row.plan.placement().rearAxle().xM()),
          number("start_y_m", row -> row.plan.placement().rearAxle().yM()),
          number("start_cross_track_m", row -> row.plan.start().crossTrackM()),
          number("start_heading_error_rad", row -> row.plan.start().headingErrorRad()),
          number("start_speed_mps", row -> row.plan.start().speedMps()),
          number("passed", row -> row.score.passed()),
          new Field("ending", true, row -> row.score.ending()),
          number("steps", row -> row.figures().steps()),
          number("distance_m", row -> row.figures().distanceM()),
          number("max_abs_cross_track_m", row -> row.figures().maxAbsCrossTrackM()),
          number("max_estimate_error_m", row -> row.figures().maxEstimateErrorM()),
          number("rms_steer_change_tan", row -> row.figures().maxRmsSteerChangeTan()),
          number("lane_invasions", row -> row.figures().laneInvasions()),
          number("infeasible_steps", row -> row.figures().infeasibleSteps()),
          number("blind_steps", row -> row.figures().blindSteps()),
          number("unproved_steps", row -> row.figures().assumptions().anyBroken()),
          new Field("broken", true, row -> String.join("; ", row.score.broken())));

  static String header() {
    return Csv.line(FIELDS.stream().map(Field::name).toList());
  }

  static Table read(Path file) {
    return Table.read(
        file,
        FIELDS.stream()
            .map(field -> field.text ? Column.text(field.name) : Column.number(field.name))
            .toArray(Column[]::new));
  }

  String line() {
    return Csv.line(FIELDS.stream().map(field -> field.value.apply(this)).toList());
  }

  private Summary figures() {
    return score.summary();
  }

  private static Field number(String name, Function<EpisodeRow, Object> value) {
    return new Field(name, false, value);
  }
}
