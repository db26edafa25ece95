package dev.rocbf.agent.evaluate;

import dev.rocbf.agent.episode.Corrections;
import dev.rocbf.agent.episode.Score;
import dev.rocbf.agent.episode.Summary;
import dev.rocbf.agent.site.EpisodePlan;
import dev.rocbf.agent.traffic.TrafficPlan;
import dev.rocbf.core.io.Csv;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

/** One row of {@code episodes.csv}. */
record EpisodeRow(EpisodePlan plan, Score score, double tickS) {
  private record Field(String name, Function<EpisodeRow, Object> value) {}

  private static final List<Field> FIELDS =
      List.of(
          new Field("seed", row -> row.plan.start().seed()),
          new Field("map", row -> row.plan.track().course().map().name()),
          new Field("weather", row -> row.plan.start().weather()),
          new Field("start_s_m", row -> row.plan.start().sM()),
          new Field("start_x_m", row -> row.plan.placement().rearAxle().xM()),
          new Field("start_y_m", row -> row.plan.placement().rearAxle().yM()),
          new Field("start_cross_track_m", row -> row.plan.start().crossTrackM()),
          new Field("start_heading_error_rad", row -> row.plan.start().headingErrorRad()),
          new Field("start_speed_mps", row -> row.plan.start().speedMps()),
          new Field("passed", row -> row.score.passed()),
          new Field("ending", row -> row.score.ending()),
          new Field("steps", row -> row.figures().steps()),
          new Field("distance_m", row -> row.figures().distanceM()),
          new Field("max_abs_cross_track_m", row -> row.figures().maxAbsCrossTrackM()),
          new Field("max_estimate_error_m", row -> row.figures().maxEstimateErrorM()),
          new Field("rms_steer_change_tan", row -> row.figures().maxRmsSteerChangeTan()),
          new Field("lane_invasions", row -> row.figures().laneInvasions()),
          new Field("infeasible_steps", row -> row.figures().infeasibleSteps()),
          new Field("blind_steps", row -> row.figures().blindSteps()),
          new Field("unproved_steps", row -> row.figures().assumptions().anyBroken()),
          new Field("broken", row -> String.join("; ", row.score.broken())),
          new Field(
              "min_body_clearance_m",
              row -> Objects.requireNonNullElse(row.figures().minBodyClearanceM(), Double.NaN)),
          new Field("refuted_claims", row -> Objects.requireNonNull(row.figures().refutedClaims())),
          new Field("changed_steps", row -> row.corrections().steps()),
          new Field("sum_change_tan", row -> row.corrections().sumTan()),
          new Field("max_change_tan", row -> row.corrections().maxTan()),
          new Field(
              "duration_s",
              row ->
                  (double) Math.round(1e6 * row.tickS * (double) (row.figures().steps() - 1))
                      / 1e6),
          new Field(
              "min_gap_m", row -> Objects.requireNonNullElse(row.figures().minGapM(), Double.NaN)),
          new Field("parameters", EpisodeRow::parameters));

  static String header() {
    return Csv.line(FIELDS.stream().map(Field::name).toList());
  }

  String line() {
    return Csv.line(FIELDS.stream().map(field -> field.value.apply(this)).toList());
  }

  private String parameters() {
    TrafficPlan traffic = plan.traffic();
    return traffic == null
        ? ""
        : traffic.varied().entrySet().stream()
            .map(entry -> entry.getKey() + "=" + entry.getValue())
            .collect(Collectors.joining("; "));
  }

  private Summary figures() {
    return score.summary();
  }

  private Corrections corrections() {
    return Objects.requireNonNull(figures().corrections());
  }
}
