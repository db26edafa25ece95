package dev.rocbf.agent.report;

import dev.rocbf.agent.episode.Ending;
import dev.rocbf.agent.run.RunInfo;
import dev.rocbf.agent.scenario.EstimationError;
import dev.rocbf.agent.scenario.NominalSpec;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.io.Csv;
import dev.rocbf.core.model.Range;
import dev.rocbf.core.plot.Markup;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Figures and settings as the reports word them. */
final class Words {
  private Words() {}

  static String measure(double value, int decimals, String unit) {
    return Double.isFinite(value)
        ? (BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP) + " " + unit).strip()
        : "-";
  }

  static String distance(double metres) {
    return Double.isFinite(metres) ? whole(Math.round(metres)) + " m" : "-";
  }

  static String whole(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  static String count(long count, String noun) {
    return whole(count) + " " + noun + (count == 1 ? "" : "s");
  }

  static String percent(double share) {
    return Markup.number(100 * share) + "%";
  }

  /** A count, and its share unless that is nothing. */
  static String share(long part, long total) {
    return part == 0 ? "0" : whole(part) + " (" + percent((double) part / (double) total) + ")";
  }

  static String range(Range range, String unit) {
    return Markup.number(range.low()) + " to " + Markup.number(range.high()) + " " + unit;
  }

  static String ending(Ending ending) {
    return switch (ending) {
      case DURATION -> "until its time was up";
      case ROUTE_END -> "to the end of the route";
      case COLLISION -> "until it collided or left the road";
      case LOST -> "until it had lost the route";
      case STOPPED -> "until the agent braked to a stop";
      case SCENARIO_END -> "to the end of its scenario";
    };
  }

  /** Who steered, on what knowledge, and through which filter. */
  static String driver(RunInfo info, Settings settings, @Nullable Barrier barrier) {
    String state =
        switch (settings.state()) {
          case VISION -> "from the camera, with no map";
          case CAMERA ->
              Boolean.FALSE.equals(settings.tracker())
                  ? "from each frame alone"
                  : "from the camera";
          case TRUTH ->
              settings.estimationError().type() == EstimationError.Type.NONE
                  ? "from the simulator"
                  : "from the simulator, with added error";
        };
    String filter =
        info.customParts().containsKey("filter")
            ? "a program's own"
            : settings.layers() != null
                ? "the " + Csv.cell(settings.layers()) + " alone"
                : info.models().barrier() == null
                    ? "none"
                    : barrier != null && barrier.guardProved()
                        ? "a barrier with a proved guard"
                        : info.models().barrierProved()
                            ? "a barrier proved for an idealised model"
                            : "a barrier without a proof";
    return "Nominal controller: "
        + (info.customNominal() ? "a program's own" : nominal(settings.nominal()))
        + ". Cross-track error: "
        + state
        + (info.customParts().containsKey("lane_reader") ? ", by a program's own lane reader" : "")
        + (settings.sensors() == null ? "" : ". Other sensors: with errors")
        + ". Filter: "
        + filter
        + ".";
  }

  private static String nominal(NominalSpec nominal) {
    String size = Markup.number(nominal.steerTan());
    return switch (nominal.type()) {
      case ZERO -> "never steers";
      case CONSTANT -> "constant, u = " + size;
      case PID -> "PID";
      case SINE -> "sine of amplitude " + size;
      case RANDOM -> "random, up to " + size;
      case SCRIPT -> "a script, up to " + size;
      case MIXED -> "drawn for each episode";
    };
  }

  static String map(String name) {
    return "Map: " + name + ", in CARLA's axes.";
  }

  /**
   * Drives a seed again, from the folder of the report. A shield's script is not there to do so.
   */
  static String command(RunInfo info, long seed) {
    return info.shielded()
        ? "rocbf replay ."
        : "rocbf drive run.json --seed "
            + seed
            + flag("--controller", info.customParts().get("controller"))
            + flag("--filter-program", info.customParts().get("filter"))
            + " --out again-"
            + seed;
  }

  private static String flag(String name, @Nullable String command) {
    return command == null || command.isEmpty()
        ? ""
        : " " + name + " '" + command.replace("'", "'\\''") + "'";
  }
}
