package dev.rocbf.agent.falsify;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.agent.scenario.EstimationError;
import dev.rocbf.agent.scenario.HardBraking;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.scenario.Script;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.agent.scenario.Span;
import dev.rocbf.agent.scenario.StartSpec;
import dev.rocbf.agent.site.EpisodePlan;
import dev.rocbf.core.io.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Turns a point of the cube from -1 to 1 into an ordinary scenario, in which nothing is left to the
 * seed but the map, the route and the weather.
 */
final class SearchSpace {
  /** The worst cases are mostly at the ends of ranges, so the outer third of an axis is its end. */
  private static final double STRETCH = 1.5;

  /** The steering's amplitude runs from this to full lock, since at speed little is needed. */
  private static final double LEAST_STEER_TAN = 0.02;

  private static final List<String> SPREADS = List.of("mass", "grip", "steering_gain");

  /**
   * How one search cuts time.
   *
   * @param levels how many each script has
   */
  record Timing(double holdS, int levels) {}

  private final Scenario scenario;
  private final Settings settings;
  private final EpisodePlan drawn;
  private final Timing timing;
  private final boolean steers;
  private final int dimensions;

  /**
   * The space around one seed's plan.
   *
   * @param steers whether the nominal input is searched, or stays the scenario's
   */
  SearchSpace(Scenario scenario, EpisodePlan drawn, Timing timing, boolean steers) {
    this.scenario = scenario;
    this.settings = scenario.settings();
    this.drawn = drawn;
    this.timing = timing;
    this.steers = steers;
    int[] taken = {0};
    scenarioOf(() -> 0.0 * taken[0]++);
    dimensions = taken[0];
  }

  int dimensions() {
    return dimensions;
  }

  Scenario at(double[] point) {
    return scenarioOf(DoubleStream.of(point).iterator()::nextDouble);
  }

  private Scenario scenarioOf(DoubleSupplier axes) {
    ObjectNode tree = (ObjectNode) Json.tree(settings);
    tree.put("seed", drawn.start().seed()).remove("episodes");
    StartSpec start = settings.start();
    boolean onRoute = start.sM().high() <= drawn.track().route().lengthM();
    tree.putObject("start")
        .put("s_m", onRoute ? within(start.sM(), axes) : drawn.start().sM())
        .put("cross_track_m", within(start.crossTrackM(), axes))
        .put("heading_error_rad", within(start.headingErrorRad(), axes))
        .put("speed_mps", within(start.speedMps(), axes))
        .put("speed_integral", within(start.speedIntegral(), axes));
    if (settings.route().openscenario() != null) {
      tree.remove("start");
    }
    if (steers) {
      tree.putObject("nominal")
          .put("type", "script")
          .put("steer_tan", rounded(Math.pow(LEAST_STEER_TAN, (1 - level(axes)) / 2)))
          .set("script", script(axes));
    }
    if (settings.estimationError().type() != EstimationError.Type.NONE) {
      ((ObjectNode) tree.path("estimation_error"))
          .put("type", "script")
          .set("script", script(axes));
    }
    if (tree.at("/stand_in/spread") instanceof ObjectNode spread) {
      ObjectNode fixed = spread.putObject("fixed");
      for (String key : SPREADS) {
        double share = spread.path(key).asDouble();
        fixed.put(key, within(new Span(1 - share, 1 + share), axes));
      }
    }
    HardBraking braking = settings.hardBraking();
    if (braking != null) {
      tree.putObject("hard_braking")
          .put("at_s", within(braking.atS(), axes))
          .put("for_s", within(braking.forS(), axes))
          .put("mps2", within(braking.mps2(), axes));
    }
    if (settings.throttle() != null) {
      List<Double> levels = Stream.generate(() -> level(axes)).limit(timing.levels).toList();
      tree.set("throttle", Json.tree(new Script(timing.holdS, levels, null)));
    }
    fixRanges(tree.path("traffic"), axes);
    return Scenario.of(tree, scenario.file());
  }

  /** Among road users and their actions, every list of numbers is a range. */
  private static void fixRanges(JsonNode node, DoubleSupplier axes) {
    for (Map.Entry<String, JsonNode> entry : node.properties()) {
      JsonNode value = entry.getValue();
      if (value.path(0).isNumber()) {
        ((ObjectNode) node)
            .put(
                entry.getKey(),
                within(new Span(value.path(0).asDouble(), value.path(1).asDouble()), axes));
      }
    }
    node.forEach(inner -> fixRanges(inner, axes));
  }

  private JsonNode script(DoubleSupplier axes) {
    Script.Switch onState =
        new Script.Switch(
            rounded(1 + level(axes)), level(axes), level(axes), level(axes), level(axes));
    List<Double> levels = new ArrayList<>();
    for (int i = 0; i < timing.levels; i++) {
      levels.add(level(axes));
    }
    return Json.tree(new Script(timing.holdS, levels, onState));
  }

  private static double within(Span span, DoubleSupplier axes) {
    if (span.low() == span.high()) {
      return span.low();
    }
    double value = rounded(span.low() + (span.high() - span.low()) * (1 + level(axes)) / 2);
    return Math.max(span.low(), Math.min(span.high(), value));
  }

  private static double level(DoubleSupplier axes) {
    return rounded(Math.max(-1, Math.min(1, STRETCH * axes.getAsDouble())));
  }

  /** Short enough to read in the scenario that is written. */
  private static double rounded(double value) {
    return Math.rint(value * 1e4) / 1e4;
  }
}
