package dev.rocbf.core.barrier;

import dev.rocbf.core.model.Require;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * How the learned set shrinks with speed, as the demonstrations did. The function is asked about
 *
 * <pre>centre + crossTrack(v) (c - centre)  and  heading(v) theta</pre>
 *
 * <p>The factors are interpolated between the steps and held below the first. Beyond the last, the
 * set keeps its width and its sideways speed.
 */
public record Narrowing(double centreM, List<Step> steps) {
  /** The factors at one speed. */
  public record Step(double speedMps, double crossTrack, double heading) {
    /** Rejects factors that would widen the set. */
    public Step {
      Require.positive("narrowing: speed_mps", speedMps);
      Require.between("narrowing: cross_track", crossTrack, 1, 100);
      Require.between("narrowing: heading", heading, 1, 100);
    }
  }

  /** Rejects steps that cannot be interpolated. */
  public Narrowing {
    steps = List.copyOf(steps);
    Require.finite("narrowing: centre_m", centreM);
    if (steps.isEmpty()) {
      throw new IllegalArgumentException("narrowing: steps is empty");
    }
    for (int i = 1; i < steps.size(); i++) {
      Step slow = steps.get(i - 1);
      Step fast = steps.get(i);
      if (fast.speedMps <= slow.speedMps
          || fast.crossTrack < slow.crossTrack
          || fast.heading < slow.heading) {
        throw new IllegalArgumentException(
            "narrowing: the speeds must rise, and the factors never fall");
      }
    }
  }

  /** The factor on the distance from the centre. */
  public double crossTrack(double speedMps) {
    return at(speedMps, Step::crossTrack);
  }

  /** The factor on the heading error. */
  public double heading(double speedMps) {
    return at(speedMps, Step::heading)
        * Math.max(1, speedMps / steps.get(steps.size() - 1).speedMps);
  }

  /** The cross-track error that the function is asked about. */
  public double crossTrackM(double speedMps, double crossTrackM) {
    return crossTrackM + (crossTrack(speedMps) - 1) * (crossTrackM - centreM);
  }

  private double at(double speedMps, ToDoubleFunction<Step> factor) {
    Step slow = steps.get(0);
    for (int i = 1; i < steps.size() && speedMps > slow.speedMps; i++) {
      Step fast = steps.get(i);
      if (speedMps < fast.speedMps) {
        double share = (speedMps - slow.speedMps) / (fast.speedMps - slow.speedMps);
        return (1 - share) * factor.applyAsDouble(slow) + share * factor.applyAsDouble(fast);
      }
      slow = fast;
    }
    return factor.applyAsDouble(slow);
  }
}
