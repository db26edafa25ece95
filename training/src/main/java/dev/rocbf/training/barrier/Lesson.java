package dev.rocbf.training.barrier;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.Envelope;
import dev.rocbf.core.barrier.Network;
import dev.rocbf.core.barrier.Region;
import dev.rocbf.core.barrier.Specification;
import dev.rocbf.core.model.Axes;
import dev.rocbf.core.model.Range;
import dev.rocbf.training.demonstration.Demonstrations;
import dev.rocbf.training.demonstration.Sample;
import dev.rocbf.training.verify.Verification;
import dev.rocbf.training.verify.Verifier;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a barrier is trained on: the rows, as seen from the driver's line, and the options with what
 * the data decide filled in.
 *
 * @param spread null for the paper's settings, which take the rows as they are
 */
record Lesson(
    List<Sample> samples, BarrierOptions options, BarrierOptions asked, @Nullable Spread spread) {
  /** The set is sought within so many times the driver's reach. */
  private static final double ACROSS_ROOM = 1.1;

  private static final double HEADING_ROOM = 1.5;

  /** It must hold this share of that reach. */
  private static final double HELD_SHARE = 0.45;

  /** The bounds on the model's errors leave nothing of a smaller set. */
  private static final Region LEAST_REACH = new Region(0.25, 0.05);

  /**
   * A window that reaches out of the set must be led back at the rate alpha. So unless it is set,
   * alpha dX is at most this speed times the reach in heading.
   */
  private static final double ERROR_MPS = 0.6;

  /** Unless they are set, the envelope's bends are no sharper than so many times the data's. */
  private static final double BEND_ROOM = 1.1;

  private static final double GENTLEST_PER_M = 0.01;

  /**
   * The same errors cross a narrower set sooner, so unless it is set, alpha rises as the reach
   * falls below this.
   */
  private static final double USUAL_REACH_M = 0.85;

  /**
   * @throws BadInputException if the demonstrations cannot give a barrier
   */
  static Lesson of(Demonstrations demonstrations, BarrierOptions asked, Progress progress) {
    List<List<Sample>> usable = Coverage.usable(demonstrations.episodes(), asked.limit());
    Coverage.requireEnough(demonstrations, usable, asked);
    if (asked.data().gridCells() == 0) {
      Coverage.requireFilled(demonstrations.source(), rows(usable), asked, true);
      return new Lesson(rows(usable), asked, asked, null);
    }
    boolean held = asked.holds().crossTrackM() > 0;
    Spread spread = Spread.of(usable, asked.envelope(), !held && !asked.data().mirror());
    Region reach = spread.reach();
    if (!held
        && (reach.crossTrackM() < LEAST_REACH.crossTrackM()
            || reach.headingErrorRad() < LEAST_REACH.headingErrorRad())) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s: the driver stays within %.2f m and %.3f rad of one line, and a safe set needs %s m and %s rad. Recoveries are missing: %s",
              demonstrations.source(),
              reach.crossTrackM(),
              reach.headingErrorRad(),
              LEAST_REACH.crossTrackM(),
              LEAST_REACH.headingErrorRad(),
              Coverage.ADVICE));
    }
    Region limit =
        held
            ? asked.limit()
            : new Region(
                Math.min(
                    asked.limit().crossTrackM() - Math.abs(spread.narrowing().centreM()),
                    ACROSS_ROOM * reach.crossTrackM()),
                Math.max(
                    1.1 * asked.holds().headingErrorRad(),
                    Math.min(
                        asked.limit().headingErrorRad(), HEADING_ROOM * reach.headingErrorRad())));
    // Faster rows only stand in for slow ones that are missing, since their tyres slip.

    List<Sample> samples =
        rows(
            Coverage.usable(
                Coverage.slow(usable, asked).stream()
                    .map(episode -> episode.stream().map(spread::seen).toList())
                    .toList(),
                limit));
    BarrierOptions options = fitted(asked, limit, reach, samples);
    Coverage.requireFilled(demonstrations.source(), samples, options, held);
    progress.message(
        String.format(
            Locale.ROOT,
            "the driver keeps %.2f m right of the centre, and within %.2f m and %.2f rad of that line",
            spread.narrowing().centreM(),
            reach.crossTrackM(),
            reach.headingErrorRad()));
    return new Lesson(samples, options, asked, spread);
  }

  private static BarrierOptions fitted(
      BarrierOptions asked, Region limit, Region reach, List<Sample> samples) {
    Map<String, Object> changes = new LinkedHashMap<>();
    changes.put("limit.cross_track_m", limit.crossTrackM());
    changes.put("limit.heading_error_rad", limit.headingErrorRad());
    double acrossM = Math.min(reach.crossTrackM(), limit.crossTrackM());
    Region holds =
        new Region(
            asked.holds().crossTrackM() > 0 ? asked.holds().crossTrackM() : HELD_SHARE * acrossM,
            asked.holds().headingErrorRad() > 0
                ? asked.holds().headingErrorRad()
                : HELD_SHARE
                    * Math.min(reach.headingErrorRad(), limit.headingErrorRad() / HEADING_ROOM));

    changes.put("holds.cross_track_m", Math.rint(1e3 * holds.crossTrackM()) / 1e3);
    changes.put("holds.heading_error_rad", Math.rint(1e3 * holds.headingErrorRad()) / 1e3);
    double alpha =
        asked.alpha() == BarrierOptions.DEFAULT.alpha() && asked.holds().crossTrackM() == 0
            ? Math.max(1, Math.floor(10 * USUAL_REACH_M / acrossM) / 10) * asked.alpha()
            : asked.alpha();
    changes.put("alpha", alpha);
    if (asked.estimationErrorM() == BarrierOptions.DEFAULT.estimationErrorM()
        && asked.holds().crossTrackM() == 0) {
      changes.put(
          "estimation_error_m",
          Math.min(
              asked.estimationErrorM(),
              Math.floor(100 * ERROR_MPS * reach.headingErrorRad() / alpha) / 100));
    } else if (asked.estimationErrorM() >= limit.crossTrackM()) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "the driver's set reaches %.2f m from its line, which an estimation error of %s m would fill; ask for a smaller --estimation-error, or %s",
              limit.crossTrackM(),
              asked.estimationErrorM(),
              Coverage.ADVICE));
    }

    Range bends = asked.envelope().curvaturePerM();
    double sharpestPerM =
        Math.max(
            GENTLEST_PER_M,
            Math.ceil(
                    100
                        * BEND_ROOM
                        * samples.stream()
                            .mapToDouble(sample -> Math.abs(sample.state().curvaturePerM()))
                            .max()
                            .orElse(0))
                / 100);
    if (bends.equals(Envelope.DEFAULT.curvaturePerM())
        && asked.holds().crossTrackM() == 0
        && sharpestPerM < bends.high()) {
      changes.put("envelope.curvature_per_m", List.of(-sharpestPerM, sharpestPerM));
    }
    return asked.with(
        changes.entrySet().stream()
            .collect(Collectors.toMap(Map.Entry::getKey, change -> change.getValue().toString())));
  }

  private static List<Sample> rows(List<List<Sample>> episodes) {
    return episodes.stream().flatMap(List::stream).toList();
  }

  /**
   * Moves a barrier that was learned about the driver's line back into the lane, and proves it
   * there.
   */
  LearnedBarrier placed(LearnedBarrier learned) {
    Barrier centred = learned.barrier();
    if (spread == null) {
      return learned.pictured(SetPicture.of(centred, samples, 0));
    }
    Network function = centred.function();
    Axes offset = function.offset();
    Specification claims = centred.specification();
    double lineM = spread.narrowing().centreM();
    Barrier moved =
        new Barrier(
            new Specification(
                asked.limit(),
                claims.holds(),
                claims.envelope(),
                claims.model(),
                claims.estimation(),
                claims.alpha(),
                claims.maxSteerTan(),
                claims.previewS()),
            new Network(
                function.activation(),
                new Axes(
                    offset.speed(),
                    offset.speedIntegral(),
                    offset.crossTrack() + lineM,
                    offset.headingError()),
                function.scale(),
                function.weights(),
                function.biases()));
    Barrier barrier = spread.shapesTheSet() ? moved.narrowedBy(spread.narrowing()) : moved;
    Verification verification =
        learned.verification() == null
            ? null
            : Verifier.verify(
                barrier,
                learned.failed() ? Attempt.BOXES_PER_ROUND : Verifier.DEFAULT_MAX_BOXES,
                Progress.NONE);
    return new LearnedBarrier(
        verification == null ? barrier : verification.barrier(),
        learned.options(),
        learned.attempt(),
        learned.counts(),
        learned.checks(),
        verification,
        SetPicture.of(barrier, samples, lineM));
  }
}
