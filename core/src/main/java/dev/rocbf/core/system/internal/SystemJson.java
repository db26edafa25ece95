package dev.rocbf.core.system.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.io.Spelling;
import dev.rocbf.core.model.Require;
import dev.rocbf.core.system.ControlSystem;
import dev.rocbf.core.system.Term;
import dev.rocbf.core.system.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A {@link ControlSystem} as the keys of a system file, which a barrier's file also holds. */
public final class SystemJson {
  private static final int VERSION = 1;
  private static final List<String> KEYS =
      List.of(
          "version",
          "state",
          "input",
          "signal",
          "constants",
          "dynamics",
          "errors",
          "safe",
          "exits");
  private static final List<String> ERRORS = List.of("drift", "input", "estimate");

  private record Described(
      List<Variable> states,
      List<Variable> inputs,
      List<Variable> signals,
      Map<String, Double> constants,
      List<Term> dynamics,
      Errors errors,
      List<Term> safe,
      List<String> exits)
      implements ControlSystem {}

  private SystemJson() {}

  /** Checks the system too. Throws an IllegalArgumentException that names the key at fault. */
  public static ParsedSystem read(JsonNode root) {
    requireKeys(root, "", KEYS);
    if (root.has("version")
        && !(root.get("version").isInt() && root.get("version").intValue() == VERSION)) {
      throw new IllegalArgumentException(
          "version: this release reads only version " + VERSION + "; upgrade rocbf");
    }
    List<Variable> states = variables(root, "state");
    JsonNode dynamics = root.path("dynamics");
    requireKeys(dynamics, "dynamics.", states.stream().map(Variable::name).toList());
    JsonNode errors = root.path("errors");
    requireKeys(errors, "errors.", ERRORS);
    List<Term> safe = new ArrayList<>();
    items(root.path("safe")).forEach(limit -> safe.add(term(limit, "safe[" + safe.size() + "]")));
    return new ParsedSystem(
        new Described(
            states,
            variables(root, "input"),
            variables(root, "signal"),
            numbers(root.path("constants"), "constants"),
            states.stream()
                .map(state -> term(dynamics.path(state.name()), "dynamics." + state.name()))
                .toList(),
            new ControlSystem.Errors(
                numbers(errors.path("drift"), "errors.drift"),
                numbers(errors.path("input"), "errors.input"),
                numbers(errors.path("estimate"), "errors.estimate")),
            safe,
            items(root.path("exits")).stream().map(JsonNode::asText).toList()));
  }

  /** Leaves out the keys that hold nothing. */
  public static ObjectNode tree(ControlSystem system) {
    ObjectNode root = JsonNodeFactory.instance.objectNode();
    system
        .states()
        .forEach(
            state -> root.withObjectProperty("state").set(state.name(), Json.tree(state.range())));
    system
        .inputs()
        .forEach(
            input -> root.withObjectProperty("input").set(input.name(), Json.tree(input.range())));
    system
        .signals()
        .forEach(
            signal ->
                root.withObjectProperty("signal").set(signal.name(), Json.tree(signal.range())));
    new TreeMap<>(system.constants())
        .forEach((name, value) -> root.withObjectProperty("constants").put(name, value));
    for (int i = 0; i < system.states().size(); i++) {
      root.withObjectProperty("dynamics")
          .put(system.states().get(i).name(), system.dynamics().get(i).toString());
    }
    root.set("errors", Json.tree(system.errors()));
    system.safe().forEach(limit -> root.withArrayProperty("safe").add(limit.toString()));
    system.exits().forEach(name -> root.withArrayProperty("exits").add(name));
    return root;
  }

  private static void requireKeys(JsonNode block, String place, List<String> known) {
    requireBlock(block, place.replaceFirst("\\.$", ""));
    for (Map.Entry<String, JsonNode> entry : block.properties()) {
      String key = entry.getKey();
      if (!known.contains(key)) {
        throw new IllegalArgumentException(
            place
                + key
                + ": "
                + (key.contains(")")
                    ? "inside braces a comma separates, so put this expression in quotes"
                    : "unknown key; " + Spelling.hint(key, known)));
      }
    }
  }

  private static void requireBlock(JsonNode block, String place) {
    if (!(block.isObject() || block.isMissingNode() || block.isNull())) {
      throw new IllegalArgumentException(
          (place.isEmpty() ? "" : place + ": ") + "a block of keys is needed");
    }
  }

  /** A list, or one item alone. */
  private static List<JsonNode> items(JsonNode node) {
    List<JsonNode> items = new ArrayList<>();
    if (node.isArray()) {
      node.forEach(items::add);
    } else if (!node.isMissingNode() && !node.isNull()) {
      items.add(node);
    }
    return items;
  }

  private static List<Variable> variables(JsonNode root, String key) {
    requireBlock(root.path(key), key);
    List<Variable> variables = new ArrayList<>();
    for (Map.Entry<String, JsonNode> entry : root.path(key).properties()) {
      String place = key + "." + entry.getKey();
      JsonNode ends = entry.getValue();
      if (!ends.isArray() || ends.size() != 2) {
        throw new IllegalArgumentException(place + ": a range is written [low, high]");
      }
      double low = number(ends.get(0), place);
      double high = number(ends.get(1), place);
      if (!(low < high)) {
        throw new IllegalArgumentException(place + ": " + low + " is not below " + high);
      }
      variables.add(new Variable(entry.getKey(), low, high));
    }
    if (variables.isEmpty() && !key.equals("signal")) {
      throw new IllegalArgumentException(key + ": is missing");
    }
    return variables;
  }

  private static Map<String, Double> numbers(JsonNode block, String place) {
    requireBlock(block, place);
    Map<String, Double> numbers = new TreeMap<>();
    block
        .properties()
        .forEach(
            entry ->
                numbers.put(
                    entry.getKey(), number(entry.getValue(), place + "." + entry.getKey())));
    return numbers;
  }

  /** A number may be an expression of numbers, such as {@code -pi / 2}. */
  private static double number(JsonNode node, String place) {
    Tape tape = new Tape();
    Map<String, TermParser.Affine> names = Map.of("pi", TermParser.Affine.of(tape.number(Math.PI)));
    double value =
        tape.constant(
            TermParser.parse(tape, names, new ArrayList<>(), place, term(node, place).toString())
                .drift());
    Require.finite(place, value);
    return value;
  }

  private static Term term(JsonNode node, String place) {
    if (!node.isTextual() && !node.isNumber()) {
      throw new IllegalArgumentException(
          place
              + ": "
              + (node.isMissingNode() || node.isNull()
                  ? "is missing"
                  : "a number or an expression is needed"));
    }
    return Term.of(node.asText());
  }
}
