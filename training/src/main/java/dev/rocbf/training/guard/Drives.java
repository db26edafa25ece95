package dev.rocbf.training.guard;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.io.Table;
import dev.rocbf.core.model.Require;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A run's steps, as stretches of unbroken driving, and the car that drove them. */
record Drives(String blueprint, double wheelbaseM, Guard.Outline body, List<List<Row>> stretches) {

  /** Slower than this, slip is lost in the noise. */
  private static final double LEAST_SPEED_MPS = 2;

  private static final double LONGEST_GAP_S = 0.11;

  /** Cut so, a fit's errors do not build up, and any run has stretches to hold out. */
  private static final double LONGEST_STRETCH_S = 4;

  private static final double SHORTEST_STRETCH_S = 1;

  record Row(
      double timeS, double speedMps, double sidewaysMps, double yawRateRadps, double steerTan) {
    double lateralMps2() {
      return Math.abs(speedMps * yawRateRadps);
    }
  }

  static Drives read(Path run) {
    Path info = run.resolve("run.json");
    if (!Files.isRegularFile(info)) {
      throw BadInputException.in(run, "is not a run: give a folder that collect or drive wrote");
    }
    JsonNode car = Json.read(info).path("vehicle");
    double noseM = car.path("nose_m").asDouble();
    double tailM = car.path("length_m").asDouble() - noseM;
    double wheelbaseM = car.path("wheelbase_m").asDouble();
    try {
      Require.between("wheelbase_m", wheelbaseM, 0.5, noseM);
      Guard.Outline body = new Guard.Outline(noseM, tailM, car.path("width_m").asDouble() / 2);
      return new Drives(
          car.path("blueprint").asText(), wheelbaseM, body, cut(run.resolve("steps.csv")));
    } catch (IllegalArgumentException e) {
      throw BadInputException.in(info, "vehicle", "lacks the body's size; collect again");
    }
  }

  private static List<List<Row>> cut(Path steps) {
    Table table =
        Table.read(
            steps,
            Column.number("time_s"),
            Column.number("speed_mps"),
            Column.number("lateral_speed_mps"),
            Column.number("yaw_rate_radps"),
            Column.number("steer_tan"),
            Column.number("collided"));
    List<List<Row>> stretches = new ArrayList<>();
    List<Row> open = new ArrayList<>();
    for (int i = 0; i < table.rows(); i++) {
      Row row =
          new Row(
              table.numbers("time_s")[i],
              table.numbers("speed_mps")[i],
              table.numbers("lateral_speed_mps")[i],
              table.numbers("yaw_rate_radps")[i],
              table.numbers("steer_tan")[i]);
      boolean usable = row.speedMps >= LEAST_SPEED_MPS && table.numbers("collided")[i] == 0;
      double gapS = open.isEmpty() ? 0 : row.timeS - open.get(open.size() - 1).timeS;
      if (!usable || !(gapS > 0 && gapS <= LONGEST_GAP_S) || lengthS(open) >= LONGEST_STRETCH_S) {
        stretches.add(open);
        open = new ArrayList<>();
      }
      if (usable) {
        open.add(row);
      }
    }
    stretches.add(open);
    return stretches.stream().filter(rows -> lengthS(rows) >= SHORTEST_STRETCH_S).toList();
  }

  private static double lengthS(List<Row> rows) {
    return rows.isEmpty() ? 0 : rows.get(rows.size() - 1).timeS - rows.get(0).timeS;
  }

  List<Row> rows() {
    return stretches.stream().flatMap(List::stream).toList();
  }
}
