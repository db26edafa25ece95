package dev.rocbf.agent.internal.compare;

import dev.rocbf.agent.evaluate.ViolationRate;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** One evaluation's figures on some seeds, and how it differs from the first on the same seeds. */
final class Standing {
  private static final double CONFIDENCE = 0.95;

  final Contender contender;
  final List<Contender.Episode> episodes;
  final List<Contender.Episode> firsts;
  final List<String> objections;

  Standing(Contender contender, Contender first, List<String> seeds, List<String> objections) {
    this.contender = contender;
    episodes = contender.episodes(seeds);
    firsts = first.episodes(seeds);
    this.objections = objections;
  }

  long departures() {
    return episodes.stream().filter(Contender.Episode::departed).count();
  }

  ViolationRate departureRate() {
    return ViolationRate.of(departures(), episodes.size());
  }

  /** The seeds on which only this one left its lane, or only the first. */
  long discordant(boolean thisOne) {
    return IntStream.range(0, episodes.size())
        .filter(i -> episodes.get(i).departed() == thisOne && firsts.get(i).departed() != thisOne)
        .count();
  }

  /** McNemar's exact test, two-sided, that both leave their lane equally often. */
  double departuresP() {
    int all = (int) (discordant(true) + discordant(false));
    return all == 0
        ? 1
        : Math.min(
            1,
            2
                * new BinomialDistribution(all, 0.5)
                    .cumulativeProbability((int) Math.min(discordant(true), discordant(false))));
  }

  DoubleSummaryStatistics of(ToDoubleFunction<Contender.Episode> figure) {
    return episodes.stream().mapToDouble(figure).summaryStatistics();
  }

  double gainM() {
    return gainsM().getMean();
  }

  /** Half the width of Student's interval for {@link #gainM}; NaN for one seed. */
  double gainMarginM() {
    int count = episodes.size();
    return count < 2
        ? Double.NaN
        : new TDistribution(count - 1).inverseCumulativeProbability((1 + CONFIDENCE) / 2)
            * gainsM().getStandardDeviation()
            / Math.sqrt(count);
  }

  private SummaryStatistics gainsM() {
    SummaryStatistics gainsM = new SummaryStatistics();
    IntStream.range(0, episodes.size())
        .forEach(i -> gainsM.addValue(episodes.get(i).clearanceM() - firsts.get(i).clearanceM()));
    return gainsM;
  }

  double changedShare() {
    return of(Contender.Episode::changedSteps).getSum() / of(Contender.Episode::steps).getSum();
  }

  /** Over the steps that were changed. */
  double meanChangeTan() {
    return of(Contender.Episode::sumChangeTan).getSum()
        / Math.max(1, of(Contender.Episode::changedSteps).getSum());
  }

  double durationS() {
    return (of(Contender.Episode::steps).getAverage() - 1)
        * contender.evaluation.info().scenario().path("tick_s").asDouble();
  }

  double speedMps() {
    return of(Contender.Episode::distanceM).getAverage() / durationS();
  }

  /** Its row of {@code comparison.csv}, by column. */
  Map<String, Object> row() {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("evaluation", contender.name);
    row.put("episodes", episodes.size());
    row.put("departures", departures());
    row.put("departure_rate", departureRate().rate());
    row.put("departure_rate_low", departureRate().low());
    row.put("departure_rate_high", departureRate().high());
    row.put("departures_only_here", discordant(true));
    row.put("departures_only_in_first", discordant(false));
    row.put("departures_p", departuresP());
    row.put("violations", episodes.stream().filter(episode -> !episode.passed()).count());
    double refuted = of(Contender.Episode::refutedClaims).getSum();
    row.put("refuted_claims", Double.isNaN(refuted) ? "" : Math.round(refuted));
    row.put("min_body_clearance_m", of(Contender.Episode::clearanceM).getMin());
    row.put("mean_body_clearance_m", of(Contender.Episode::clearanceM).getAverage());
    row.put("clearance_gain_m", gainM());
    row.put("clearance_gain_low_m", gainM() - gainMarginM());
    row.put("clearance_gain_high_m", gainM() + gainMarginM());
    row.put("changed_share", changedShare());
    row.put("mean_change_tan", meanChangeTan());
    row.put("max_change_tan", of(Contender.Episode::maxChangeTan).getMax());
    row.put("rms_steer_change_tan", of(Contender.Episode::roughnessTan).getAverage());
    row.put("mean_duration_s", durationS());
    row.put("mean_speed_mps", speedMps());
    row.put("mean_filter_time_s", contender.evaluation.meanFilterTimeS());
    row.put("comparable", objections.isEmpty());
    row.put("why_not", String.join("; ", objections));
    return row;
  }
}
