package dev.rocbf.training.guard;

import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.Envelope;
import dev.rocbf.core.barrier.Jet;
import dev.rocbf.core.barrier.Region;
import dev.rocbf.core.barrier.SafeSet;
import dev.rocbf.core.model.Axes;
import dev.rocbf.core.model.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds a large convex polygon in a barrier's set, from corners on rays out of the set's middle.
 * The verifier decides it.
 */
final class InscribedPolygon {
  private static final int RAYS = 20;
  private static final int SAMPLES = 24;

  /** Each step along a ray, and each pull inwards, as a share of the set's size. */
  private static final double STEP = 0.004;

  /** So that the proof need not follow the very edge. */
  private static final double INSET = 0.99;

  private final Jet jet;
  private final List<Double> speedsMps;
  private final List<Double> integrals;
  private final Region limit;
  private double centreM;

  InscribedPolygon(Barrier barrier) {
    jet = new Jet(barrier.function());
    Envelope envelope = barrier.specification().envelope();
    speedsMps = samples(envelope.speedMps(), barrier.function().dependsOn(Axes.SPEED));
    integrals =
        samples(envelope.speedIntegral(), barrier.function().dependsOn(Axes.SPEED_INTEGRAL));
    limit = barrier.specification().limit();
    centreM = barrier.narrowing().centreM();
  }

  private static List<Double> samples(Range range, boolean matters) {
    return IntStream.rangeClosed(0, matters ? 4 : 0)
        .mapToObj(i -> range.low() + (range.high() - range.low()) * i / 4)
        .toList();
  }

  /** Empty if the set does not hold its own middle. */
  List<SafeSet.Corner> corners() {
    double rightM = reach(limit.crossTrackM(), 0) * limit.crossTrackM();
    double leftM = reach(-limit.crossTrackM(), 0) * limit.crossTrackM();
    centreM += (rightM - leftM) / 2;
    double heightRad = reach(0, limit.headingErrorRad()) * limit.headingErrorRad();
    if (!(Math.min(heightRad, Math.min(leftM, rightM)) > 0)) {
      return List.of();
    }
    List<SafeSet.Corner> corners = new ArrayList<>();
    for (int ray = 0; ray < RAYS; ray++) {
      double acrossM = (leftM + rightM) / 2 * Math.cos(2 * Math.PI * ray / RAYS);
      double headingRad = heightRad * Math.sin(2 * Math.PI * ray / RAYS);
      corners.add(
          scaled(new SafeSet.Corner(centreM + acrossM, headingRad), reach(acrossM, headingRad)));
    }
    boolean mended = true;
    while (mended) {
      mended = dropADent(corners) || pullInSides(corners);
    }
    return corners.stream().map(corner -> scaled(corner, INSET)).toList();
  }

  /** How many times this vector lies in the set, from the middle. */
  private double reach(double acrossM, double headingRad) {
    double times = 0;
    while (times < 3 && holds(centreM + (times + STEP) * acrossM, (times + STEP) * headingRad)) {
      times += STEP;
    }
    return times;
  }

  private boolean holds(double crossTrackM, double headingRad) {
    return speedsMps.stream()
        .allMatch(
            speedMps ->
                integrals.stream()
                    .allMatch(
                        integral ->
                            jet.at(speedMps, integral, crossTrackM, headingRad).value() >= 0));
  }

  private SafeSet.Corner scaled(SafeSet.Corner corner, double factor) {
    return new SafeSet.Corner(
        centreM + factor * (corner.crossTrackM() - centreM), factor * corner.headingRad());
  }

  private static boolean dropADent(List<SafeSet.Corner> corners) {
    for (int i = 0; corners.size() > 3 && i < corners.size(); i++) {
      SafeSet.Corner before = corners.get((i + corners.size() - 1) % corners.size());
      SafeSet.Corner at = corners.get(i);
      SafeSet.Corner after = corners.get((i + 1) % corners.size());
      if ((at.crossTrackM() - before.crossTrackM()) * (after.headingRad() - before.headingRad())
              - (at.headingRad() - before.headingRad())
                  * (after.crossTrackM() - before.crossTrackM())
          < 1e-9) {
        corners.remove(i);
        return true;
      }
    }
    return false;
  }

  private boolean pullInSides(List<SafeSet.Corner> corners) {
    boolean pulled = false;
    for (int i = 0; i < corners.size(); i++) {
      int next = (i + 1) % corners.size();
      SafeSet.Corner from = corners.get(i);
      SafeSet.Corner to = corners.get(next);
      if (!IntStream.rangeClosed(0, SAMPLES)
          .allMatch(
              at ->
                  holds(
                      from.crossTrackM() + (to.crossTrackM() - from.crossTrackM()) * at / SAMPLES,
                      from.headingRad() + (to.headingRad() - from.headingRad()) * at / SAMPLES))) {
        corners.set(i, scaled(from, 1 - STEP));
        corners.set(next, scaled(to, 1 - STEP));
        pulled = true;
      }
    }
    return pulled;
  }
}
