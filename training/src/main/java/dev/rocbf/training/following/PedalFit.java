package dev.rocbf.training.following;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.following.PedalBounds;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds the {@link PedalBounds} of drives in which the pedals are switched at random. */
final class PedalFit {
  /**
   * A pedal that has been held for so long has its steady effect, which is averaged over that time.
   */
  private static final double SETTLED_S = 0.35;

  private static final double AVERAGED_S = 0.1;
  private static final double LONGEST_DELAY_S = 0.8;

  /** The filter looks no further ahead than this, but for the braking that ends a stop. */
  private static final double HORIZON_S = 1;

  /** The delay is chosen for the shortest stop from this speed. */
  private static final double USUAL_MPS = 15;

  /** Beyond this speed, the last bounds hold on. */
  private static final double TOP_MPS = 31;

  private static final double STANDING_MPS = 0.2;

  /** For the cars and speeds between those that were seen. */
  private static final double SPARE_MPS2 = 0.05;

  private static final double SPARE_MPS = 0.05;

  private final List<PedalDrive> drives;
  private final double tickS;

  private PedalFit(List<PedalDrive> drives, double tickS) {
    this.drives = drives;
    this.tickS = tickS;
  }

  static PedalBounds of(List<PedalDrive> drives, double tickS) {
    return new PedalFit(drives, tickS).fit();
  }

  private PedalBounds fit() {
    double topMps =
        drives.stream().flatMapToDouble(drive -> DoubleStream.of(drive.speedsMps)).max().orElse(0);
    int knots = 2 + (int) (Math.min(TOP_MPS, topMps) / PedalBounds.STEP_MPS);
    List<Double> brake = steady(-1, Collections.nCopies(knots, Double.NEGATIVE_INFINITY));
    List<Double> coast = steady(0, brake);
    List<Double> drive = steady(1, coast);
    PedalBounds best = null;
    try {
      for (int ticks = 1; ticks * tickS <= LONGEST_DELAY_S; ticks++) {
        double delayS = rounded(ticks * tickS);
        double slackMps = slackMps(new PedalBounds(drive, coast, brake, delayS, 0), ticks);
        PedalBounds bounds =
            new PedalBounds(drive, coast, brake, delayS, rounded(slackMps + SPARE_MPS));
        best = best == null || costS(bounds) < costS(best) ? bounds : best;
      }
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "the car does not answer its pedals as a car does: " + e.getMessage(), e);
    }
    return Objects.requireNonNull(best);
  }

  /** How much later a stop ends, in time at the speed that it begins with. */
  private static double costS(PedalBounds bounds) {
    return bounds.delayS()
        + bounds.slackMps() * (1 / bounds.leastBrakingMps2() + bounds.delayS() / USUAL_MPS);
  }

  /**
   * The most that was seen near each speed. Where nothing was, the most of any speed. It stays
   * above the bounds of a {@code harder} pedal.
   */
  private List<Double> steady(double pedal, List<Double> harder) {
    int settled = (int) Math.ceil(SETTLED_S / tickS);
    int averaged = (int) Math.ceil(AVERAGED_S / tickS);
    Map<Integer, Double> mostMps2 = new TreeMap<>();
    for (PedalDrive drive : drives) {
      for (int end = 1, held = 0; end < drive.speedsMps.length; end++) {
        held = drive.pedals[end - 1] == pedal ? held + 1 : 0;
        if (held >= settled + averaged && drive.speedsMps[end] > STANDING_MPS) {
          double fromMps = drive.speedsMps[end - averaged];
          int knot = (int) Math.round((fromMps + drive.speedsMps[end]) / 2 / PedalBounds.STEP_MPS);
          mostMps2.merge(knot, (drive.speedsMps[end] - fromMps) / (averaged * tickS), Math::max);
        }
      }
    }
    if (mostMps2.isEmpty()) {
      throw new BadInputException(
          "the drives are too short to show what the pedals do; give the scenario a longer road");
    }
    return IntStream.range(0, harder.size())
        .mapToObj(
            knot ->
                rounded(
                    SPARE_MPS2
                        + Math.max(
                            harder.get(knot),
                            mostMps2.getOrDefault(knot, Collections.max(mostMps2.values())))))
        .toList();
  }

  /** The most by which any stretch ended faster than the bounds allow. */
  private double slackMps(PedalBounds bounds, int delayTicks) {
    double mostMps = 0;
    for (PedalDrive drive : drives) {
      int ticks = drive.speedsMps.length - 1;
      double[] own = new double[ticks];
      Arrays.setAll(
          own,
          tick ->
              bounds.mostMps2(
                  drive.speedsMps[tick],
                  Math.max(0, drive.pedals[tick]),
                  Math.max(0, -drive.pedals[tick])));
      double[] pending = new double[ticks];
      Arrays.setAll(
          pending,
          tick -> Arrays.stream(own, Math.max(0, tick - delayTicks), tick + 1).max().orElseThrow());
      for (int from = delayTicks; from < ticks; from++) {
        double ceilingMps = drive.speedsMps[from];
        for (int tick = from;
            tick < ticks && ((tick - from) * tickS < HORIZON_S || drive.pedals[tick] < 0);
            tick++) {
          ceilingMps = Math.max(0, ceilingMps + tickS * pending[tick]);
          mostMps = Math.max(mostMps, drive.speedsMps[tick + 1] - ceilingMps);
        }
      }
    }
    return mostMps;
  }

  private static double rounded(double value) {
    return Math.ceil(value * 1000 - 1e-6) / 1000;
  }
}
