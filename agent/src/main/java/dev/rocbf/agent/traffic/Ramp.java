package dev.rocbf.agent.traffic;

/** A change of a value over a time or a distance. */
public final class Ramp {
  /** How the value gets there. */
  public enum Shape {
    /** At once. */
    STEP(0, 0),
    /** At a constant rate. */
    LINEAR(1, 2),
    /** With a rate that begins and ends at zero. */
    CUBIC(1.5, 6),
    /** Along half a cosine. */
    SINUSOIDAL(Math.PI / 2, Math.PI * Math.PI / 2);

    private final double peakRate;
    private final double peakCurve;

    Shape(double peakRate, double peakCurve) {
      this.peakRate = peakRate;
      this.peakCurve = peakCurve;
    }

    /** How long a change takes at a highest rate. */
    public double spanAtRate(double change, double rate) {
      return change == 0 || this == STEP ? 0 : peakRate * Math.abs(change / rate);
    }

    /** How long it takes at a highest second derivative. */
    public double spanAtAcceleration(double change, double acceleration) {
      return change == 0 || this == STEP
          ? 0
          : Math.sqrt(peakCurve * Math.abs(change / acceleration));
    }

    double at(double share) {
      return switch (this) {
        case STEP -> 1;
        case LINEAR -> share;
        case CUBIC -> share * share * (3 - 2 * share);
        case SINUSOIDAL -> (1 - Math.cos(Math.PI * share)) / 2;
      };
    }
  }

  private final double from;
  private final double to;
  private final Shape shape;
  private final double span;
  private double done;

  /** {@code span} is a time or a distance, whichever {@link #advance} is given. */
  public Ramp(double from, double to, Shape shape, double span) {
    this.from = from;
    this.to = to;
    this.shape = shape;
    this.span = shape == Shape.STEP ? 0 : span;
  }

  /** Goes on by so much, and returns the value. */
  public double advance(double step) {
    done += step;
    return isDone() ? to : from + (to - from) * shape.at(done / span);
  }

  /** Whether it has got there. */
  public boolean isDone() {
    return done >= span - 1e-9;
  }
}
