package dev.rocbf.core.system.internal;

import dev.rocbf.core.io.Spelling;
import dev.rocbf.core.model.Require;
import dev.rocbf.core.system.ControlSystem;
import dev.rocbf.core.system.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link ControlSystem} that has been checked and parsed. A point is its states, then its
 * signals.
 */
public final class ParsedSystem {
  private static final int MOST_STATES = 12;
  private static final int MOST_SIGNALS = 4;
  private static final int MOST_LIMITS = 32;
  private static final long HAZARD_BOXES = 200_000;

  public final ControlSystem system;
  public final int states;
  public final int inputs;
  public final int axes;
  public final Hyperbox domain;
  public final Hyperbox limits;
  public final double[] driftErrors;
  public final double[] inputErrors;
  public final double[] estimateErrors;

  /** Whether an input of zero holds every state still, under every error. */
  public final boolean canRest;

  private final List<Variable> variables;
  private final Tape tape = new Tape();
  private final int[] rates;
  private final int[] safe;

  /** Throws an IllegalArgumentException that names the key at fault. */
  public ParsedSystem(ControlSystem system) {
    this.system = system;
    states = counted("state", system.states(), 1, MOST_STATES);
    inputs = counted("input", system.inputs(), 1, 2);
    axes = states + counted("signal", system.signals(), 0, MOST_SIGNALS);
    counted("dynamics", system.dynamics(), states, states);
    counted("safe", system.safe(), 1, MOST_LIMITS);
    variables = Stream.concat(system.states().stream(), system.signals().stream()).toList();
    domain = boxOf(variables);
    limits = boxOf(system.inputs());
    Map<String, TermParser.Affine> names = names();
    driftErrors = byState("errors.drift", system.errors().drift());
    inputErrors = byState("errors.input", system.errors().input());
    estimateErrors = byState("errors.estimate", system.errors().estimate());
    system.exits().forEach(name -> stateOf("exits", name));
    List<TermParser.Hazard> hazards = new ArrayList<>();
    rates = new int[states * (1 + inputs)];
    for (int i = 0; i < states; i++) {
      TermParser.Affine rate =
          TermParser.parse(
              tape, names, hazards, "dynamics." + name(i), system.dynamics().get(i).toString());
      rates[i] = rate.drift();
      for (int j = 0; j < inputs; j++) {
        rates[gain(i, j)] = j == 0 ? rate.first() : rate.second();
      }
    }
    if (IntStream.of(rates).skip(states).allMatch(gain -> gain == Tape.ZERO)) {
      throw new IllegalArgumentException("dynamics: no input appears in them");
    }
    canRest =
        limits.contains(new double[inputs])
            && IntStream.range(0, states)
                .allMatch(i -> rates[i] == Tape.ZERO && driftErrors[i] == 0);
    safe = new int[system.safe().size()];
    for (int i = 0; i < safe.length; i++) {
      TermParser.Affine limit =
          TermParser.parse(
              tape, names, hazards, "safe[" + i + "]", system.safe().get(i).toString());
      if (limit.hasInput() || tape.variablesOf(limit.drift()).anyMatch(place -> place >= states)) {
        throw new IllegalArgumentException(
            "safe[" + i + "]: may speak of states only, not of an input or a signal");
      }
      safe[i] = limit.drift();
    }
    hazards.forEach(this::requireDefined);
  }

  /** Gives F for each state, and then G as {@link #gain} places it. */
  public Expressions rates() {
    return new Expressions(tape, axes, rates);
  }

  /** Gives each of the safe set's limits. */
  public Expressions safe() {
    return new Expressions(tape, axes, safe);
  }

  /** Where an input's gain on a state is among the {@link #rates}. */
  public int gain(int state, int input) {
    return states * (1 + input) + state;
  }

  public String name(int axis) {
    return variables.get(axis).name();
  }

  public boolean mayExit(int state) {
    return system.exits().stream().anyMatch(name(state)::equalsIgnoreCase);
  }

  /** The domain, with the signals held at their middles. */
  public Hyperbox stateDomain() {
    Hyperbox box = domain.copy();
    for (int axis = states; axis < axes; axis++) {
      box.low[axis] = domain.middle(axis);
      box.high[axis] = domain.middle(axis);
    }
    return box;
  }

  /** The first so many coordinates of a point, by name. */
  public String describe(double[] point, int count) {
    return IntStream.range(0, count)
        .mapToObj(axis -> String.format(Locale.ROOT, "%s = %.5g", name(axis), point[axis]))
        .collect(Collectors.joining(", "));
  }

  private static int counted(String key, List<?> items, int least, int most) {
    if (items.size() < least || items.size() > most) {
      throw new IllegalArgumentException(
          key
              + ": needs "
              + (least == most ? "" : least + " to ")
              + most
              + " entries, not "
              + items.size());
    }
    return items.size();
  }

  private static Hyperbox boxOf(List<Variable> sides) {
    Hyperbox box = new Hyperbox(sides.size());
    for (int axis = 0; axis < sides.size(); axis++) {
      box.low[axis] = sides.get(axis).range().low();
      box.high[axis] = sides.get(axis).range().high();
      if (!(box.low[axis] < box.high[axis] && Double.isFinite(box.high[axis] - box.low[axis]))) {
        throw new IllegalArgumentException(
            sides.get(axis).name() + ": needs a range whose low end is below its high one");
      }
    }
    return box;
  }

  private Map<String, TermParser.Affine> names() {
    Map<String, TermParser.Affine> names = new TreeMap<>();
    for (int axis = 0; axis < axes; axis++) {
      define(names, name(axis), TermParser.Affine.of(tape.variable(axis)));
    }
    for (int j = 0; j < inputs; j++) {
      define(
          names,
          system.inputs().get(j).name(),
          new TermParser.Affine(
              Tape.ZERO, j == 0 ? Tape.ONE : Tape.ZERO, j == 1 ? Tape.ONE : Tape.ZERO));
    }
    new TreeMap<>(system.constants())
        .forEach(
            (name, value) -> {
              Require.finite("constants." + name, value);
              define(names, name, TermParser.Affine.of(tape.number(value)));
            });
    names.putIfAbsent("pi", TermParser.Affine.of(tape.number(Math.PI)));
    return names;
  }

  private static void define(
      Map<String, TermParser.Affine> names, String name, TermParser.Affine meaning) {
    if (!TermParser.NAME.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "'" + name + "': a name is a letter followed by letters, digits and underscores");
    }
    if (names.put(name.toLowerCase(Locale.ROOT), meaning) != null) {
      throw new IllegalArgumentException(
          "'" + name + "' names two things; the case of a name does not count");
    }
  }

  private double[] byState(String key, Map<String, Double> bounds) {
    double[] byState = new double[states];
    bounds.forEach(
        (name, bound) -> {
          Require.notNegative(key + "." + name, bound);
          byState[stateOf(key, name)] = bound;
        });
    return byState;
  }

  private int stateOf(String key, String name) {
    List<String> known = system.states().stream().map(Variable::name).toList();
    return IntStream.range(0, states)
        .filter(i -> known.get(i).equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    key + ": '" + name + "' is no state; " + Spelling.hint(name, known)));
  }

  /** Proves that a divisor, or a logarithm's argument, keeps its sign all over the domain. */
  private void requireDefined(TermParser.Hazard hazard) {
    Expressions argument = new Expressions(tape, axes, hazard.node());
    double sign = hazard.positive() ? 1 : Math.signum(argument.at(domain.centre())[0]);
    Hyperbox used = new Hyperbox(axes).set(domain.centre(), domain.centre());
    tape.variablesOf(hazard.node())
        .forEach(
            axis -> {
              used.low[axis] = domain.low[axis];
              used.high[axis] = domain.high[axis];
            });
    BoxProof proof =
        BoxProof.of(
            new BoxProof.Claim() {
              @Override
              public int judge(Hyperbox box) {
                Form form = argument.over(box)[0];
                return (sign > 0 ? form.low() > 0 : form.high() < 0)
                    ? BoxProof.HOLDS
                    : BoxProof.cutOf(box, domain);
              }

              @Override
              public double @Nullable [] counterexample(Hyperbox box) {
                boolean small = BoxProof.cutOf(box, domain) == BoxProof.STUCK;
                return small || (sign == 0) ? box.centre() : null;
              }
            },
            List.of(used),
            HAZARD_BOXES);
    if (!proof.proved()) {
      double[] near =
          Stream.concat(proof.counterexamples().stream(), proof.open().stream())
              .min(Comparator.comparingDouble(point -> Math.abs(argument.at(point)[0])))
              .orElseThrow();
      throw new IllegalArgumentException(hazard.message() + ": see near " + describe(near, axes));
    }
  }
}
