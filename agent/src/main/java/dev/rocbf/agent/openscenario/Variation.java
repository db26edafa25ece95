package dev.rocbf.agent.openscenario;

import dev.rocbf.core.model.Range;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The sets of parameter values that a {@code ParameterValueDistribution} stands for. */
final class Variation {
  private static final int MOST_SETS = 1_000_000;
  private static final int MOST_REDRAWS = 1000;

  private Variation() {}

  static List<Map<String, String>> of(Node distribution) {
    Node kind = distribution.skip("ScenarioFile").chosen();
    List<Map<String, String>> sets =
        switch (kind.name()) {
          case "Deterministic" -> product(kind);
          case "Stochastic" -> drawn(kind);
          default -> throw kind.unsupported();
        };
    distribution.requireAllRead();
    return sets;
  }

  private static List<Map<String, String>> product(Node deterministic) {
    List<Map<String, String>> sets = List.of(Map.of());
    for (Node axis : deterministic.children()) {
      List<Map<String, String>> values = valuesOf(axis);
      if ((long) sets.size() * values.size() > MOST_SETS) {
        throw axis.mistake(
            "makes more than "
                + MOST_SETS
                + " combinations; take longer steps, or a <Stochastic> distribution");
      }
      sets =
          sets.stream().flatMap(set -> values.stream().map(value -> joined(set, value))).toList();
    }
    return sets;
  }

  static Map<String, String> joined(Map<String, String> first, Map<String, String> second) {
    Map<String, String> both = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    both.putAll(first);
    both.putAll(second);
    return both;
  }

  private static List<Map<String, String>> valuesOf(Node axis) {
    Node kind = axis.chosen();
    return switch (kind.name()) {
      case "DistributionSet" ->
          kind.all("Element").stream()
              .map(element -> Map.of(axis.reference("parameterName"), element.text("value")))
              .toList();
      case "DistributionRange" ->
          steps(kind).stream()
              .map(value -> Map.of(axis.reference("parameterName"), value))
              .toList();
      case "ValueSetDistribution" ->
          kind.all("ParameterValueSet").stream()
              .map(
                  set ->
                      set.all("ParameterAssignment").stream()
                          .map(one -> Map.of(one.reference("parameterRef"), one.text("value")))
                          .reduce(Map.of(), Variation::joined))
              .toList();
      default -> throw kind.unsupported();
    };
  }

  private static List<String> steps(Node stepped) {
    Range range = rangeOf(stepped.child("Range"));
    double count =
        Math.floor((range.high() - range.low()) / stepped.number("stepWidth") + 1e-9) + 1;
    if (!(count >= 1 && count <= MOST_SETS)) {
      throw stepped.mistake("stepWidth must be above 0, and make at most " + MOST_SETS + " steps");
    }
    // In decimals, so that the third step of 0.1 is 0.3.
    BigDecimal step = BigDecimal.valueOf(stepped.number("stepWidth"));
    return Stream.iterate(BigDecimal.valueOf(range.low()), step::add)
        .limit((long) count)
        .map(value -> Parameters.plain(value.doubleValue()))
        .toList();
  }

  private static Range rangeOf(Node range) {
    if (range.number("lowerLimit") > range.number("upperLimit")) {
      throw range.mistake("lowerLimit is above upperLimit");
    }
    return new Range(range.number("lowerLimit"), range.number("upperLimit"));
  }

  private static List<Map<String, String>> drawn(Node stochastic) {
    int runs = stochastic.whole("numberOfTestRuns");
    if (runs < 1 || runs > MOST_SETS) {
      throw stochastic.mistake("numberOfTestRuns must be 1 to " + MOST_SETS);
    }
    SplittableRandom random = new SplittableRandom((long) stochastic.number("randomSeed", 1));
    Map<String, Supplier<String>> axes = new LinkedHashMap<>();
    stochastic
        .all("StochasticDistribution")
        .forEach(axis -> axes.put(axis.reference("parameterName"), draws(axis.chosen(), random)));
    return Stream.generate(
            () -> {
              Map<String, String> set = new LinkedHashMap<>();
              axes.forEach((name, draw) -> set.put(name, draw.get()));
              return set;
            })
        .limit(runs)
        .toList();
  }

  private static Supplier<String> draws(Node kind, SplittableRandom random) {
    switch (kind.name()) {
      case "UniformDistribution" -> {
        Range range = rangeOf(kind.child("Range"));
        return () -> Parameters.plain(range.at(random.nextDouble()));
      }
      case "NormalDistribution" -> {
        Optional<Range> range = kind.find("Range").map(Variation::rangeOf);
        double deviation = Math.sqrt(Math.abs(kind.number("variance")));
        return () ->
            Parameters.plain(
                DoubleStream.generate(
                        () -> kind.number("expectedValue") + deviation * random.nextGaussian())
                    .limit(MOST_REDRAWS)
                    .filter(value -> range.isEmpty() || range.get().contains(value))
                    .findFirst()
                    .orElseThrow(() -> kind.mistake("hardly any of it lies within its range")));
      }
      case "ProbabilityDistributionSet" -> {
        List<Node> elements = kind.all("Element");
        return () -> weighted(kind, elements, random).text("value");
      }
      case "Histogram" -> {
        List<Node> bins = kind.all("Bin");
        bins.forEach(bin -> bin.child("Range"));
        return () ->
            Parameters.plain(
                rangeOf(weighted(kind, bins, random).child("Range")).at(random.nextDouble()));
      }
      default -> throw kind.unsupported();
    }
  }

  private static Node weighted(Node kind, List<Node> choices, SplittableRandom random) {
    double left =
        random.nextDouble() * choices.stream().mapToDouble(choice -> choice.number("weight")).sum();
    for (Node choice : choices) {
      if ((left -= choice.number("weight")) < 0) {
        return choice;
      }
    }
    throw kind.mistake("needs weights that add up to more than 0");
  }
}
