package dev.rocbf.agent.internal.compare;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rocbf.agent.evaluate.RecordedEvaluation;
import dev.rocbf.agent.run.RunFolder;
import dev.rocbf.agent.run.RunInfo;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Csv;
import dev.rocbf.core.io.Hashes;
import dev.rocbf.core.io.Table;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** One evaluation of a comparison, with its episodes by seed. */
final class Contender {
  /** What is compared of one episode. A figure that an earlier release did not record is NaN. */
  record Episode(
      String start,
      boolean departed,
      boolean passed,
      double clearanceM,
      double steps,
      double changedSteps,
      double sumChangeTan,
      double maxChangeTan,
      double roughnessTan,
      double distanceM,
      double refutedClaims) {}

  private static final List<String> START =
      List.of(
          "map",
          "weather",
          "start_s_m",
          "start_cross_track_m",
          "start_heading_error_rad",
          "start_speed_mps");
  private static final List<String> FIGURES =
      List.of("lane_invasions", "passed", "steps", "rms_steer_change_tan", "distance_m");
  private static final List<String> LATER_FIGURES =
      List.of(
          "min_body_clearance_m",
          "changed_steps",
          "sum_change_tan",
          "max_change_tan",
          "refuted_claims");

  final String name;
  final RecordedEvaluation evaluation;
  final Map<String, Episode> bySeed = new LinkedHashMap<>();

  Contender(String name, Path path) {
    this.name = name;
    RunInfo info = RunInfo.read(new RunFolder(path));
    if (info.kind() != RunInfo.Kind.EVALUATE) {
      throw BadInputException.in(
          path,
          "was made by "
              + Csv.cell(info.kind())
              + "; compare takes the folders that evaluate writes");
    }
    evaluation = RecordedEvaluation.read(path);
    List<Column> columns = new ArrayList<>(List.of(Column.text("seed")));
    START.forEach(column -> columns.add(Column.text(column)));
    FIGURES.forEach(column -> columns.add(Column.number(column)));
    LATER_FIGURES.forEach(column -> columns.add(Column.numberOrGap(column).optional()));
    Table.readInParts(evaluation.folder().episodes(), this::add, columns.toArray(Column[]::new));
  }

  private void add(Table part) {
    for (int index = 0; index < part.rows(); index++) {
      int row = index;
      ToDoubleFunction<String> of =
          column -> part.has(column) ? part.numbers(column)[row] : Double.NaN;
      bySeed.put(
          part.texts("seed").get(row),
          new Episode(
              START.stream()
                  .map(column -> part.texts(column).get(row))
                  .collect(Collectors.joining(" ")),
              of.applyAsDouble("lane_invasions") > 0,
              of.applyAsDouble("passed") != 0,
              of.applyAsDouble("min_body_clearance_m"),
              of.applyAsDouble("steps"),
              of.applyAsDouble("changed_steps"),
              of.applyAsDouble("sum_change_tan"),
              of.applyAsDouble("max_change_tan"),
              of.applyAsDouble("rms_steer_change_tan"),
              of.applyAsDouble("distance_m"),
              of.applyAsDouble("refuted_claims")));
    }
  }

  List<Episode> episodes(List<String> seeds) {
    return seeds.stream().map(seed -> Objects.requireNonNull(bySeed.get(seed))).toList();
  }

  /**
   * Its scenario's keys, with the content of each file in place of its path where that is still
   * there.
   */
  JsonNode keys() {
    Scenario scenario = Scenario.of(evaluation.info().scenario(), evaluation.folder().info());
    return scenario.treeWithPaths(
        path -> {
          Path file = scenario.resolve(path);
          return Files.isRegularFile(file)
              ? Hashes.sha256(file)
              : String.valueOf(file.getFileName());
        });
  }
}
