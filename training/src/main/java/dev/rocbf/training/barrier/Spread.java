package dev.rocbf.training.barrier;

import dev.rocbf.core.barrier.Envelope;
import dev.rocbf.core.barrier.Narrowing;
import dev.rocbf.core.barrier.Region;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.training.demonstration.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * Where in the lane a driver keeps, and how widely. The barrier is learned about that line and at
 * that scale, so that a narrow set is drawn as finely as a wide one.
 *
 * @param reach how far from its line the driver goes, at the envelope's speeds
 */
record Spread(Narrowing narrowing, Region reach) {
  /** A driver has found its line after this long, or after this share of a shorter episode. */
  private static final double SETTLED_S = 2;

  private static final double SETTLED_SHARE = 0.75;

  /** A line nearer the centre than this is the centre. */
  private static final double CENTRED_M = 0.03;

  /**
   * The reach is what all but this share of rows stay within, and no more than so many times their
   * RMS.
   */
  private static final double RARE_SHARE = 0.003;

  private static final double MOST_DEVIATIONS = 3;

  /** Each band of speeds is this many times the one below, and counts if it has so many rows. */
  private static final double BAND_RATIO = 1.35;

  private static final int LEAST_BAND_ROWS = 300;

  /**
   * Measures episodes that lie within the limit. Without {@code ownLine} the driver's line is taken
   * to be the lane's centre.
   */
  static Spread of(List<List<Sample>> episodes, Envelope envelope, boolean ownLine) {
    double lineM = ownLine ? lineM(episodes) : 0;
    double topMps = envelope.speedMps().high();
    Map<Integer, List<LaneState>> bands =
        episodes.stream()
            .flatMap(List::stream)
            .map(Sample::state)
            .filter(state -> state.speedMps() >= envelope.speedMps().low())
            .collect(
                Collectors.groupingBy(
                    state ->
                        (int)
                            Math.max(
                                0,
                                Math.ceil(
                                    Math.log(state.speedMps() / topMps) / Math.log(BAND_RATIO))),
                    TreeMap::new,
                    Collectors.toList()));
    int fullest = bands.values().stream().mapToInt(List::size).max().orElseThrow();
    List<List<LaneState>> counted =
        bands.values().stream()
            .filter(band -> band.size() >= Math.min(fullest, LEAST_BAND_ROWS))
            .toList();
    ToDoubleFunction<LaneState> acrossM = state -> state.crossTrackM() - lineM;
    // The slowest band gives the set. Were it faster than the envelope, a slower car is given the
    // same sideways speed.
    ToDoubleFunction<LaneState> slowRad =
        state -> state.headingErrorRad() * Math.max(1, state.speedMps() / topMps);
    List<LaneState> slowest = counted.get(0);
    List<Narrowing.Step> steps = new ArrayList<>(List.of(new Narrowing.Step(topMps, 1, 1)));
    for (List<LaneState> band : counted) {
      Narrowing.Step last = steps.get(steps.size() - 1);
      double speedMps = band.stream().mapToDouble(LaneState::speedMps).average().orElseThrow();
      if (speedMps > topMps) {
        steps.add(
            new Narrowing.Step(
                speedMps,
                factor(last.crossTrack(), reach(slowest, acrossM), reach(band, acrossM)),
                factor(
                    last.heading(),
                    reach(slowest, slowRad),
                    reach(band, LaneState::headingErrorRad))));
      }
    }
    return new Spread(
        new Narrowing(lineM, steps), new Region(reach(slowest, acrossM), reach(slowest, slowRad)));
  }

  private static double factor(double slower, double widest, double here) {
    return here > 0 ? Math.max(slower, Math.min(100, widest / here)) : slower;
  }

  private static double lineM(List<List<Sample>> episodes) {
    double[] settledM =
        episodes.stream()
            .flatMap(
                episode -> {
                  double fromS = episode.get(0).timeS();
                  double settledS =
                      Math.min(
                          SETTLED_S,
                          SETTLED_SHARE * (episode.get(episode.size() - 1).timeS() - fromS));
                  return episode.stream().filter(sample -> !(sample.timeS() - fromS < settledS));
                })
            .mapToDouble(sample -> sample.state().crossTrackM())
            .sorted()
            .toArray();
    double medianM = settledM[settledM.length / 2];
    return Math.abs(medianM) < CENTRED_M ? 0 : Math.rint(100 * medianM) / 100;
  }

  private static double reach(List<LaneState> states, ToDoubleFunction<LaneState> error) {
    double[] sizes = states.stream().mapToDouble(error).map(Math::abs).sorted().toArray();
    double rms = Math.sqrt(Arrays.stream(sizes).map(size -> size * size).average().orElseThrow());
    return Math.min(MOST_DEVIATIONS * rms, sizes[(int) ((1 - RARE_SHARE) * (sizes.length - 1))]);
  }

  /**
   * A row as the function is asked about it: from the driver's line, and for a car at no more than
   * the envelope's speed.
   */
  Sample seen(Sample sample) {
    LaneState state = sample.state();
    double speedMps = state.speedMps();
    double across = narrowing.crossTrack(speedMps);
    double turned = narrowing.heading(speedMps);
    double bent = turned * turned / across;
    return new Sample(
        sample.timeS(),
        new LaneState(
            Math.min(speedMps, narrowing.steps().get(0).speedMps()),
            state.speedIntegral(),
            across * (state.crossTrackM() - narrowing.centreM()),
            turned * state.headingErrorRad(),
            bent * state.curvaturePerM()),
        bent * sample.steerTan(),
        sample.pedalsFree());
  }

  /** Whether it says anything that a barrier without a narrowing does not. */
  boolean shapesTheSet() {
    return narrowing.centreM() != 0 || narrowing.steps().size() > 1;
  }
}
