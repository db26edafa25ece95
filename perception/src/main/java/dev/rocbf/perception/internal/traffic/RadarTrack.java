package dev.rocbf.perception.internal.traffic;

import dev.rocbf.core.traffic.RadarSpec;
import dev.rocbf.perception.internal.traffic.RadarClusters.Cluster;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.ToDoubleFunction;

/** One road user, as a radar has shown it. */
final class RadarTrack {
  /** One hit alone may be of the road. */
  private static final int CONFIRMING_HITS = 3;

  /**
   * So many hits show a whole face. With fewer, the earlier extent is kept, less this much for
   * each.
   */
  private static final int FULL_HITS = 10;

  private static final double FADING_ALONG_M = 0.3;
  private static final double FADING_ACROSS_M = 0.08;

  /** It is lost after so many of its usual intervals between hits, within these limits. */
  private static final double LOST_AFTER_INTERVALS = 6;

  private static final double SHORTEST_LOSS_S = 0.25;
  private static final double LONGEST_LOSS_S = 2;

  /** Nearer to the rear axle than this, what is to one side leaves the view and is still there. */
  private static final double BESIDE_M = 6;

  /** Its sideways speed is a fit over this time, and counts only beyond its noise. */
  private static final double MEMORY_S = 0.8;

  private static final int FEWEST_SAMPLES = 5;
  private static final double SIGNIFICANT_DEVIATIONS = 3;
  private static final double LEAST_ACROSS_MPS = 0.25;

  /** A sideways speed of up to this may be mistaken for one along the lane. */
  private static final double MOST_ACROSS_MPS = 2;

  private record Sample(double timeS, Extent extent) {}

  private final Deque<Sample> samples = new ArrayDeque<>();
  private Extent extent;
  private Cluster last;
  private double lastS;

  private double acrossMps;
  private double intervalS;
  private int hits;

  RadarTrack(Cluster first, double timeS) {
    extent = first.extent();
    last = first;
    lastS = timeS;
    intervalS = LONGEST_LOSS_S / LOST_AFTER_INTERVALS / (first.hits() * first.hits());
    hits = first.hits();
    samples.add(new Sample(timeS, extent));
  }

  void advance(OwnMotion motion) {
    extent =
        extent.moved(
            (last.alongMps() - motion.speedMps()) * motion.tickS(), acrossMps * motion.tickS());
  }

  boolean fits(Cluster cluster) {
    return RadarClusters.adjoins(extent, last.alongMps(), cluster);
  }

  void take(Cluster cluster, double timeS) {
    extent =
        cluster.hits() >= FULL_HITS
            ? cluster.extent()
            : cluster
                .extent()
                .with(
                    extent.shrunk(
                        FADING_ALONG_M * cluster.hits(), FADING_ACROSS_M * cluster.hits()));
    intervalS += (timeS - lastS - intervalS) / 3;
    last = cluster;
    lastS = timeS;
    hits = Math.min(CONFIRMING_HITS, hits + cluster.hits());
    samples.add(new Sample(timeS, cluster.extent()));
    samples.removeIf(sample -> sample.timeS < timeS - MEMORY_S);
    // A body moves both its sides. One alone moves as more of it comes into view.
    double leftMps = speedOf(Extent::leftM);
    double rightMps = speedOf(Extent::rightM);
    acrossMps =
        leftMps * rightMps <= 0 ? 0 : Math.abs(leftMps) < Math.abs(rightMps) ? leftMps : rightMps;
  }

  boolean isLost(double timeS) {
    boolean beside = extent.nearM() < BESIDE_M && extent.leftM() * extent.rightM() > 0;
    return timeS - lastS
        > Math.max(
            beside ? LONGEST_LOSS_S : SHORTEST_LOSS_S,
            Math.min(LONGEST_LOSS_S, LOST_AFTER_INTERVALS * intervalS));
  }

  boolean isConfirmed() {
    return hits >= CONFIRMING_HITS;
  }

  Sighting sighting(RadarSpec radar, OwnMotion motion, double timeS) {
    double asideM = Math.toRadians(radar.angleErrorDeg()) * Math.abs(extent.nearM());
    // While it is not seen, it may have been braking.
    double unseenM = Math.abs(last.alongMps()) * (timeS - lastS);
    return new Sighting(
        extent,
        last.alongMps(),
        acrossMps,
        radar.rangeErrorM() + asideM * last.sine() + unseenM,
        asideM + radar.rangeErrorM() * last.sine(),
        (radar.speedErrorMps() + motion.speedBoundMps() + MOST_ACROSS_MPS * last.sine())
            / last.cosine());
  }

  /** The least-squares slope of one side; 0 unless it is significant. */
  private double speedOf(ToDoubleFunction<Extent> side) {
    int count = samples.size();
    if (count < FEWEST_SAMPLES) {
      return 0;
    }
    double meanS = samples.stream().mapToDouble(Sample::timeS).sum() / count;
    double meanM = samples.stream().map(Sample::extent).mapToDouble(side).sum() / count;
    double timesS2 = 0;
    double products = 0;
    double placesM2 = 0;
    for (Sample sample : samples) {
      double offM = side.applyAsDouble(sample.extent) - meanM;
      timesS2 += (sample.timeS - meanS) * (sample.timeS - meanS);
      products += (sample.timeS - meanS) * offM;
      placesM2 += offM * offM;
    }
    double slopeMps = products / timesS2;
    double deviationMps =
        Math.sqrt(Math.max(0, placesM2 - slopeMps * products) / (count - 2) / timesS2);
    return Math.abs(slopeMps) > LEAST_ACROSS_MPS + SIGNIFICANT_DEVIATIONS * deviationMps
        ? slopeMps
        : 0;
  }
}
