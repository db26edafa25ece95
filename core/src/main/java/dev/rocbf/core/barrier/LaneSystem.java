package dev.rocbf.core.barrier;

import dev.rocbf.core.model.Axes;
import dev.rocbf.core.model.ErrorBounds;
import dev.rocbf.core.model.Range;
import dev.rocbf.core.model.SpeedModel;
import dev.rocbf.core.system.ControlSystem;
import dev.rocbf.core.system.Term;
import dev.rocbf.core.system.Variable;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Lane keeping as a {@link ControlSystem}. {@link RobustCondition} and its interval twin are this
 * system's condition worked out by hand, for speed and for error bounds that are ellipsoids.
 */
record LaneSystem(Specification specification) implements ControlSystem {
  private static final Term V = Term.of("speed_mps");

  @Override
  public List<Variable> states() {
    Envelope envelope = specification.envelope();
    return List.of(
        variable("speed_mps", envelope.speedMps()),
        variable("speed_integral", envelope.speedIntegral()),
        variable("cross_track_m", envelope.crossTrackM()),
        variable("heading_error_rad", envelope.headingErrorRad()));
  }

  @Override
  public List<Variable> inputs() {
    return List.of(variable("steer_tan", Range.symmetric(specification.maxSteerTan())));
  }

  @Override
  public List<Variable> signals() {
    return List.of(variable("curvature_per_m", specification.envelope().curvaturePerM()));
  }

  @Override
  public List<Term> dynamics() {
    SpeedModel speed = specification.model().speed();
    return List.of(
        V.times(speed.linear())
            .plus(V.power(2).times(speed.quadratic()))
            .plus(Term.of("speed_integral").times(speed.integral()))
            .plus(Term.of(speed.constant())),
        V.times(SpeedModel.KMH_PER_MPS).minus(Term.of(speed.targetKmh())),
        Term.of("speed_mps * sin(heading_error_rad)"),
        V.times(
            Term.of("steer_tan")
                .times(specification.model().curvaturePerSteer())
                .minus(Term.of("curvature_per_m"))));
  }

  @Override
  public List<Term> safe() {
    return List.of(
        Term.of(specification.limit().crossTrackM()).minus(Term.of("abs(cross_track_m)")),
        Term.of(specification.limit().headingErrorRad()).minus(Term.of("abs(heading_error_rad)")));
  }

  /** The boxes around the ellipsoids, at the envelope's greatest speed. */
  @Override
  public Errors errors() {
    ErrorBounds errors = specification.model().errors();
    double scale = errors.scaleAt(specification.envelope().speedMps().high());
    return new Errors(
        byState(errors.drift(), scale),
        byState(errors.input(), scale),
        Map.of("cross_track_m", specification.estimation().errorM()));
  }

  private Map<String, Double> byState(Axes bounds, double scale) {
    return IntStream.range(0, Axes.COUNT)
        .boxed()
        .collect(
            Collectors.toMap(
                axis -> states().get(axis).name(), axis -> scale * bounds.toArray()[axis]));
  }

  /** An envelope may fix a value, and a domain needs a width. */
  private static Variable variable(String name, Range range) {
    return new Variable(name, range.low(), Math.max(range.high(), Math.nextUp(range.low())));
  }
}
