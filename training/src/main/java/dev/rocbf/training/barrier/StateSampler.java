package dev.rocbf.training.barrier;

import dev.rocbf.core.barrier.Envelope;
import dev.rocbf.core.barrier.Region;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.model.Range;
import java.util.SplittableRandom;

/**
 * Draws states from an envelope, favouring its extremes, where the condition is hardest to meet.
 */
record StateSampler(Envelope envelope, SplittableRandom random) {
  /** Successive draws around a region reach this many times its size. */
  private static final double[] REACHES = {1.15, 1.15, 1.6, 3, 8, Double.POSITIVE_INFINITY};

  /** The given errors, at a random speed and one of the two sharpest curvatures. */
  LaneState at(double crossTrackM, double headingRad) {
    return new LaneState(
        oftenAtEnds(envelope.speedMps()),
        oftenAtEnds(envelope.speedIntegral()),
        crossTrackM,
        headingRad,
        envelope.curvaturePerM().at(random.nextInt(2)));
  }

  LaneState within(Region region) {
    return at(signed() * region.crossTrackM(), signed() * region.headingErrorRad());
  }

  /** A state on the edge of a region. */
  LaneState onEdgeOf(Region region) {
    double along = oftenNearEnds();
    double side = random.nextBoolean() ? 1 : -1;
    return random.nextBoolean()
        ? at(side * region.crossTrackM(), along * region.headingErrorRad())
        : at(along * region.crossTrackM(), side * region.headingErrorRad());
  }

  /** Over many counts: dense in and near the region, and sparse over the rest of h's domain. */
  LaneState around(Region region, int count) {
    double reach = REACHES[count % REACHES.length];
    return at(
        upTo(reach * region.crossTrackM(), envelope.crossTrackM()),
        upTo(reach * region.headingErrorRad(), envelope.headingErrorRad()));
  }

  private double upTo(double magnitude, Range domain) {
    return new Range(domain.clamp(-magnitude), domain.clamp(magnitude)).at(random.nextDouble());
  }

  private double oftenAtEnds(Range range) {
    return range.clamp(range.at(random.nextDouble(-1, 2)));
  }

  private double oftenNearEnds() {
    return Math.sin(Math.PI / 2 * signed());
  }

  private double signed() {
    return random.nextDouble(-1, 1);
  }
}
