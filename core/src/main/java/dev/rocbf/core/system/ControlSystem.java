package dev.rocbf.core.system;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A system x' = F(x, w) + G(x, w) u, with how wrong it may be and where it is safe. The one
 * description serves the learner, the prover and the filter.
 */
public interface ControlSystem {
  /** The states x, each with its domain. */
  List<Variable> states();

  /** The one or two inputs u, each with its limits. */
  List<Variable> inputs();

  /** The rate of each state, in their order. Each is affine in the inputs. */
  List<Term> dynamics();

  /** A state is safe if every one of these is at least 0. */
  List<Term> safe();

  /** Outside signals w, which the filter is told and cannot change. */
  default List<Variable> signals() {
    return List.of();
  }

  /** Numbers that terms may use by name. */
  default Map<String, Double> constants() {
    return Map.of();
  }

  /** None, unless given. */
  default Errors errors() {
    return new Errors(Map.of(), Map.of(), Map.of());
  }

  /** The states that may leave their domain, as a distance driven does. The proof ends there. */
  default List<String> exits() {
    return List.of();
  }

  /**
   * The paper's error bounds, by the name of a state. Each is 0 unless given, and all may be
   * reached at once.
   *
   * @param drift dF, on the state's rate
   * @param input dG, on that rate for each unit of each input
   * @param estimate dX, on the state as the filter is told it
   */
  record Errors(
      Map<String, Double> drift, Map<String, Double> input, Map<String, Double> estimate) {
    /** Copies the maps. */
    public Errors {
      drift = Collections.unmodifiableMap(new TreeMap<>(drift));
      input = Collections.unmodifiableMap(new TreeMap<>(input));
      estimate = Collections.unmodifiableMap(new TreeMap<>(estimate));
    }
  }
}
