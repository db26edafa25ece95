package dev.rocbf.agent.run;

import dev.rocbf.agent.episode.Step;
import dev.rocbf.agent.pilot.Command;
import dev.rocbf.agent.pilot.Decision;
import dev.rocbf.agent.pilot.SpeedLimit;
import dev.rocbf.bridge.Observation;
import dev.rocbf.core.following.Obstacle;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Csv;
import dev.rocbf.core.io.Table;
import dev.rocbf.perception.LaneSlice;
import dev.rocbf.perception.internal.LaneOutputs;
import dev.rocbf.perception.internal.estimator.Outlook;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * One row of {@code steps.csv}.
 *
 * @param frame the picture's path within the run; empty if there is none
 */
public record StepRow(int episode, Step step, String weather, String frame) {
  private enum Kind {
    NUMBER,
    /** Empty on some steps. */
    GAPPY,
    TEXT
  }

  private record Field(String name, Kind kind, Function<StepRow, Object> value) {
    Column column() {
      return switch (kind) {
        case NUMBER -> Column.number(name);
        case GAPPY -> Column.numberOrGap(name);
        case TEXT -> Column.text(name);
      };
    }
  }

  private static final List<Field> OF_EVERY_STEP =
      List.of(
          number("episode", row -> row.episode),
          number("step", row -> row.step.index()),
          number("time_s", row -> row.seen().timeS()),
          number("x_m", row -> row.seen().rearAxle().xM()),
          number("y_m", row -> row.seen().rearAxle().yM()),
          number("yaw_rad", row -> row.seen().rearAxle().yawRad()),
          number("speed_mps", row -> row.seen().speedMps()),
          number("speed_integral", row -> row.decision().state().speedIntegral()),
          number("cross_track_m", row -> row.step.truth().crossTrackM()),
          gappy(
              "cross_track_estimate_m",
              row ->
                  row.decision().lane().holdCourse()
                      ? Double.NaN
                      : row.decision().lane().crossTrackM()),
          gappy("error_bound_m", row -> row.decision().lane().boundM()),
          number("heading_error_rad", row -> row.step.truth().headingErrorRad()),
          number(
              "path_yaw_rate_radps",
              row -> row.step.truth().curvaturePerM() * row.seen().speedMps()),
          gappy("nominal_steer_tan", row -> row.decision().nominalSteerTan()),
          number("steer_tan", row -> row.decision().control().steerTan()),
          gappy("barrier", row -> row.decision().barrier()),
          text("filter_status", row -> row.decision().filterLabel()),
          text("perception_status", row -> row.decision().lane().status()),
          number("throttle", row -> row.decision().control().throttle()),
          number("brake", row -> row.decision().control().brake()),
          number("lateral_speed_mps", row -> row.seen().lateralSpeedMps()),
          number("yaw_rate_radps", row -> row.seen().yawRateRadps()),
          number("collided", row -> row.seen().collided()),
          number("route_s_m", row -> row.step.truth().sM()),
          number("curvature_per_m", row -> row.step.truth().curvaturePerM()),
          number("lane_cross_track_m", row -> row.step.laneCrossTrackM()),
          number("lane_width_m", row -> row.step.ground().laneWidthM()),
          number("lane_marked", row -> row.step.ground().marked()),
          text("stretch", row -> row.step.ground().stretch()),
          text("weather", row -> row.weather),
          text("frame", row -> row.frame),
          gappy("body_clearance_m", row -> row.step.bodyClearanceM()),
          text("mode", row -> row.decision().mode()),
          text("changed_by", row -> row.decision().changedBy()),
          text("proof", row -> row.step.coverage()));

  private static final List<Field> OF_THE_DECISION =
      List.of(
          text("claim", row -> row.decision().coverage()),
          gappy("speed_limit_mps", row -> row.ofLimit(SpeedLimit::speedMps)),
          text("limit_reason", row -> row.ofLimit(SpeedLimit::reason)),
          gappy("gap_m", row -> row.step.gapM()),
          gappy("lead_gap_m", row -> row.ofLead(Obstacle::gapM)),
          gappy("lead_speed_mps", row -> row.ofLead(Obstacle::speedMps)),
          gappy("following_barrier", row -> row.decision().followingBarrier()),
          gappy("nominal_throttle", row -> row.ofPedals(Command.Pedals::throttle)),
          gappy("nominal_brake", row -> row.ofPedals(Command.Pedals::brake)));

  private static final List<Field> FIELDS =
      Stream.of(OF_EVERY_STEP.stream(), ofTheEstimator(), OF_THE_DECISION.stream())
          .flatMap(fields -> fields)
          .toList();

  /** The columns that every release wrote. Later ones are added at the end. */
  private static final List<Field> REQUIRED = FIELDS.subList(0, 31);

  /** The first line of the file. */
  public static String header() {
    return Csv.line(FIELDS.stream().map(Field::name).toList());
  }

  /** Reads every column of a {@code steps.csv}. */
  static Table read(Path file) {
    return Table.read(
        file,
        FIELDS.stream()
            .map(field -> REQUIRED.contains(field) ? field.column() : field.column().optional())
            .toArray(Column[]::new));
  }

  /** This row as a line of the file. */
  public String line() {
    return Csv.line(FIELDS.stream().map(field -> field.value.apply(this)).toList());
  }

  /** This row's value in the column of that name. */
  public Object value(String column) {
    return FIELDS.stream()
        .filter(field -> field.name.equals(column))
        .findFirst()
        .orElseThrow()
        .value
        .apply(this);
  }

  private Object ofLimit(Function<SpeedLimit, Object> part) {
    SpeedLimit limit = decision().limit();
    return limit == null ? "" : part.apply(limit);
  }

  private double ofLead(ToDoubleFunction<Obstacle> figure) {
    Obstacle lead = decision().lead();
    return lead == null ? Double.NaN : figure.applyAsDouble(lead);
  }

  private double ofPedals(ToDoubleFunction<Command.Pedals> figure) {
    Command.Pedals pedals = decision().nominalPedals();
    return pedals == null ? Double.NaN : figure.applyAsDouble(pedals);
  }

  private Observation seen() {
    return step.observation();
  }

  private Decision decision() {
    return step.decision();
  }

  private static Stream<Field> ofTheEstimator() {
    Stream<Field> atTheCar =
        Stream.of(
            estimated(
                "heading_estimate_rad", (row, outlook) -> row.decision().state().headingErrorRad()),
            estimated("heading_bound_rad", (row, outlook) -> outlook.headingBoundRad()),
            gappy("curvature_ahead_per_m", row -> row.step.curvatureAheadPerM()),
            estimated("curvature_estimate_per_m", (row, outlook) -> outlook.bend().curvaturePerM()),
            estimated("curvature_bound_per_m", (row, outlook) -> outlook.bend().boundPerM()),
            estimated("pitch_estimate_rad", (row, outlook) -> outlook.pitchErrorRad()),
            estimated("sight_m", (row, outlook) -> outlook.sightM()));
    return Stream.concat(
        atTheCar,
        LaneOutputs.AHEAD_M.stream()
            .flatMap(
                aheadM ->
                    Stream.of(
                        read("centre", aheadM, LaneSlice::centreM),
                        read("centre_bound", aheadM, LaneSlice::centreBoundM),
                        read("width", aheadM, LaneSlice::widthM),
                        read("width_bound", aheadM, LaneSlice::widthBoundM))));
  }

  private static Field read(String figure, double aheadM, ToDoubleFunction<LaneSlice> value) {
    return estimated(
        LaneOutputs.column(figure, aheadM),
        (row, outlook) ->
            outlook.read().stream()
                .filter(slice -> slice.aheadM() == aheadM)
                .mapToDouble(value)
                .findFirst()
                .orElse(Double.NaN));
  }

  private static Field estimated(String name, ToDoubleBiFunction<StepRow, Outlook> value) {
    return gappy(
        name,
        row -> {
          Outlook outlook = row.decision().lane().outlook();
          return outlook == null ? Double.NaN : value.applyAsDouble(row, outlook);
        });
  }

  private static Field number(String name, Function<StepRow, Object> value) {
    return new Field(name, Kind.NUMBER, value);
  }

  private static Field gappy(String name, Function<StepRow, Object> value) {
    return new Field(name, Kind.GAPPY, value);
  }

  private static Field text(String name, Function<StepRow, Object> value) {
    return new Field(name, Kind.TEXT, value);
  }
}
