package dev.rocbf.core.barrier;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.rocbf.core.model.Axes;
import dev.rocbf.core.model.Require;

/** How the filter allows for error in the estimate of cross-track error. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
  @JsonSubTypes.Type(value = Estimation.Window.class, name = "window"),
  @JsonSubTypes.Type(value = Estimation.Lipschitz.class, name = "lipschitz")
})
public sealed interface Estimation {
  /** Returns dX, the greatest error allowed for, in metres. */
  double errorM();

  /**
   * The condition must hold at every c within the error bound of the estimate. The filter imposes
   * it at evenly spaced nodes, with a margin that covers the stretches between them: a function
   * strays from its chord over a step s by at most s^2 / 8 times its second derivative.
   *
   * @param errorM dX
   * @param steps how many steps the nodes cut the widest window into
   * @param valueBend a bound on the second derivative along c of h
   * @param slopeBend the same for each component of the gradient of h
   */
  record Window(double errorM, int steps, double valueBend, Axes slopeBend) implements Estimation {
    /** The most steps that a window may have. */
    public static final int MAX_STEPS = 64;

    /** Rejects negative bounds and an unusable number of steps. */
    public Window {
      Require.notNegative("estimation.error_m", errorM);
      Require.notNegative("estimation.value_bend", valueBend);
      Require.notNegative("estimation.slope_bend", slopeBend.toArray());
      if (steps < 1 || steps > MAX_STEPS) {
        throw new IllegalArgumentException(
            "estimation.steps must be from 1 to " + MAX_STEPS + ", not " + steps);
      }
    }

    /** Returns the greatest distance between two neighbouring nodes. */
    public double spacingM() {
      return 2 * errorM / steps;
    }
  }

  /**
   * The paper's form: the condition at the estimate, less {@code (constant + perSteer |u|)} times
   * the error bound. It is sound only if these are true Lipschitz constants of the condition.
   *
   * @param errorM dX
   * @param constant the paper's Lip1
   * @param perSteer the paper's Lip2
   */
  record Lipschitz(double errorM, double constant, double perSteer) implements Estimation {
    /** Rejects negative constants. */
    public Lipschitz {
      Require.notNegative("estimation's numbers", errorM, constant, perSteer);
    }
  }
}
