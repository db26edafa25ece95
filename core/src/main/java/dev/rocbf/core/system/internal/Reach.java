package dev.rocbf.core.system.internal;

/** Where the true state can be, from an estimate until the next tick, while it is in the domain. */
public final class Reach {
  private static final int MOST_GUESSES = 12;
  private static final double GUESS_ROOM = 1.25;

  private final ParsedSystem plant;
  private final double tickS;
  private final Expressions rates;
  private final Hyperbox start;
  private final Hyperbox guess;

  public Reach(ParsedSystem plant, double tickS) {
    this.plant = plant;
    this.tickS = tickS;
    rates = plant.rates();
    start = new Hyperbox(plant.axes);
    guess = new Hyperbox(plant.axes);
  }

  /**
   * Sets {@code out} for a box of estimates. False if none of them can be of a state in the domain.
   */
  public boolean of(Hyperbox estimates, Hyperbox out) {
    out.set(estimates.low, estimates.high);
    for (int i = 0; i < plant.states; i++) {
      if (plant.estimateErrors[i] > 0) {
        setSide(out, estimates, i, -plant.estimateErrors[i], plant.estimateErrors[i]);
      }
      if (!(Math.max(out.low[i], plant.domain.low[i])
          <= Math.min(out.high[i], plant.domain.high[i]))) {
        return false;
      }
    }
    if (tickS > 0) {
      addTick(out);
    }
    return true;
  }

  /** Picard's test: if the rates over a guess cannot carry the state out of it, it stays inside. */
  private void addTick(Hyperbox out) {
    start.set(out.low, out.high);
    guess.set(out.low, out.high);
    for (int tries = 0; tries < MOST_GUESSES; tries++) {
      Form[] over = rates.over(guess);
      boolean inside = true;
      for (int i = 0; i < plant.states; i++) {
        double back = tickS * Math.min(0, extremeRate(plant, over, i, -1, plant.limits));
        double on = tickS * Math.max(0, extremeRate(plant, over, i, 1, plant.limits));
        setSide(out, start, i, back, on);
        inside &= out.low[i] >= guess.low[i] && out.high[i] <= guess.high[i];
        setSide(guess, start, i, GUESS_ROOM * back, GUESS_ROOM * on);
      }
      if (inside) {
        return;
      }
    }
    System.arraycopy(plant.domain.low, 0, out.low, 0, plant.states);
    System.arraycopy(plant.domain.high, 0, out.high, 0, plant.states);
  }

  /**
   * A state's greatest rate, or with a {@code side} of -1 its least, under these inputs and any
   * error.
   */
  public static double extremeRate(
      ParsedSystem plant, Form[] rates, int state, int side, Hyperbox inputs) {
    double most = (side > 0 ? rates[state].high() : -rates[state].low()) + plant.driftErrors[state];
    double size = Math.abs(most);
    for (int j = 0; j < plant.inputs; j++) {
      Form gain = rates[plant.gain(state, j)];
      double low = side * inputs.low[j];
      double high = side * inputs.high[j];
      double least = gain.low() - plant.inputErrors[state];
      double greatest = gain.high() + plant.inputErrors[state];
      double term =
          Math.max(Math.max(least * low, least * high), Math.max(greatest * low, greatest * high));
      most += term;
      size += Math.abs(term);
    }
    return side * (most + Form.ROUNDING * size);
  }

  private void setSide(Hyperbox out, Hyperbox from, int axis, double down, double up) {
    out.low[axis] = Math.max(plant.domain.low[axis], Math.nextDown(from.low[axis] + down));
    out.high[axis] = Math.min(plant.domain.high[axis], Math.nextUp(from.high[axis] + up));
  }
}
