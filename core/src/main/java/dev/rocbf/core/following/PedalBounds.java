package dev.rocbf.core.following;

import dev.rocbf.core.model.Require;
import java.util.Collections;
import java.util.List;

/**
 * The most that a car accelerates under its pedals on a level road. Each list has a value for every
 * {@link #STEP_MPS} from rest.
 *
 * @param driveMps2 at full throttle
 * @param coastMps2 with no pedal
 * @param brakeMps2 at full brake
 * @param delayS for so long after a command, the car may still obey an earlier one
 * @param slackMps how much more speed than all that allows it has been seen to keep
 */
public record PedalBounds(
    List<Double> driveMps2,
    List<Double> coastMps2,
    List<Double> brakeMps2,
    double delayS,
    double slackMps) {
  /** The speed between two values of a list. */
  public static final double STEP_MPS = 2;

  /** Checks that the brake slows the car and the throttle does not. */
  public PedalBounds {
    driveMps2 = List.copyOf(driveMps2);
    coastMps2 = List.copyOf(coastMps2);
    brakeMps2 = List.copyOf(brakeMps2);
    Require.between("delay_s", delayS, 0, 2);
    Require.between("slack_mps", slackMps, 0, 10);
    if (driveMps2.size() < 2
        || coastMps2.size() != driveMps2.size()
        || brakeMps2.size() != driveMps2.size()) {
      throw new IllegalArgumentException("the three lists need the same length, of 2 or more");
    }
    for (int at = 0; at < driveMps2.size(); at++) {
      if (!(brakeMps2.get(at) < Math.min(0, coastMps2.get(at))
          && coastMps2.get(at) < driveMps2.get(at))) {
        throw new IllegalArgumentException(
            "at "
                + at * STEP_MPS
                + " m/s, the brake must slow the car more than coasting does, and the throttle less");
      }
    }
  }

  /** The deceleration that a full brake gives at every speed. */
  public double leastBrakingMps2() {
    return -Collections.max(brakeMps2);
  }

  /** The bound under one pedal or both. */
  public double mostMps2(double speedMps, double throttle, double brake) {
    double coastingMps2 = at(coastMps2, speedMps);
    return coastingMps2
        + throttle * (at(driveMps2, speedMps) - coastingMps2)
        + brake * (at(brakeMps2, speedMps) - coastingMps2);
  }

  /** The pedal that has a bound: the throttle up to 1, or if negative the brake. */
  public double pedalFor(double speedMps, double mostMps2) {
    double coastingMps2 = at(coastMps2, speedMps);
    double fullMps2 = at(mostMps2 > coastingMps2 ? driveMps2 : brakeMps2, speedMps);
    return Math.max(-1, Math.min(1, (mostMps2 - coastingMps2) / Math.abs(fullMps2 - coastingMps2)));
  }

  private static double at(List<Double> values, double speedMps) {
    double place = Math.max(0, Math.min(values.size() - 1, speedMps / STEP_MPS));
    int before = Math.min(values.size() - 2, (int) place);
    return values.get(before) + (place - before) * (values.get(before + 1) - values.get(before));
  }
}
