package dev.rocbf.training.verify;

import dev.rocbf.core.Progress;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.Envelope;
import dev.rocbf.core.barrier.Estimation;
import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.barrier.Jet;
import dev.rocbf.core.barrier.Region;
import dev.rocbf.core.barrier.Specification;
import dev.rocbf.core.model.Axes;
import dev.rocbf.core.model.LaneState;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * Decides the four {@link Claim}s of a barrier. Together they give Theorem 1 of Lindemann et al.
 * for the filter as it runs: while the assumptions hold, a car that starts in the safe set stays in
 * it, and so within the limit. The result depends only on the barrier and the budget. A guard goes
 * to the {@link GuardVerifier}.
 */
public final class Verifier {
  /** The default budget of boxes for each claim. */
  public static final long DEFAULT_MAX_BOXES = 2_000_000;

  private static final int PIECES = 4;

  private final Barrier barrier;
  private final Specification specification;
  private final Envelope envelope;
  private final long maxBoxes;
  private final Jet jet;
  private final JetBounds bounds;
  private final double[] sensitivity;

  private Verifier(Barrier barrier, long maxBoxes) {
    this.barrier = barrier;
    this.maxBoxes = maxBoxes;
    specification = barrier.specification();
    envelope = specification.envelope();
    jet = new Jet(barrier.function());
    bounds = new JetBounds(barrier.function());
    sensitivity = JetBounds.sensitivity(barrier.function());
  }

  /** Verifies a barrier with the default budget, ignoring any proof that it carries. */
  public static Verification verify(Barrier barrier, Progress progress) {
    return verify(barrier, DEFAULT_MAX_BOXES, progress);
  }

  /** Verifies a barrier; a claim that needs more than {@code maxBoxes} is left undecided. */
  public static Verification verify(Barrier barrier, long maxBoxes, Progress progress) {
    Verifier verifier = new Verifier(barrier, maxBoxes);
    List<Finding> findings = new ArrayList<>();
    try (Progress.Task task = progress.start("proving", Claim.values().length)) {
      for (Claim claim : Claim.values()) {
        findings.add(verifier.decide(claim));
        task.advance(1);
      }
    }
    Barrier plain = barrier.unproved();
    boolean proved = findings.stream().allMatch(finding -> finding.verdict() == Verdict.PROVED);
    Barrier marked = proved ? plain.markedProved() : plain;
    Guard guard = barrier.guard();
    if (guard == null) {
      return new Verification(marked, findings);
    }
    GuardVerifier.Result result = GuardVerifier.verify(barrier, progress);
    return new Verification(
        result.verdict() == Verdict.PROVED ? marked.markedGuardProved() : marked, findings, result);
  }

  private Finding decide(Claim claim) {
    boolean tunedMargin =
        specification.estimation() instanceof Estimation.Lipschitz form && form.errorM() > 0;
    return switch (claim) {
      case WITHIN_LIMIT -> withinLimit();
      case HOLDS_REGION -> holdsRegion();
      case FILTER_FEASIBLE ->
          tunedMargin
              ? LipschitzMarginSearch.run(barrier, claim)
              : new FeasibilitySearch(barrier).run(maxBoxes);
      case FILTER_SOUND -> tunedMargin ? LipschitzMarginSearch.run(barrier, claim) : bendsHold();
    };
  }

  private Finding withinLimit() {
    Interval allCrossTrack = Interval.of(envelope.crossTrackM());
    Interval allHeading = Interval.of(envelope.headingErrorRad());
    double limitM = specification.limit().crossTrackM();
    double limitRad = specification.limit().headingErrorRad();
    Interval inLane = Interval.symmetric(limitM);
    return new BoxSearch(
            Claim.WITHIN_LIMIT,
            box -> bounds.over(box).value().high() < 0,
            box -> centreWhere(box, h -> h >= 0, "is not negative, outside the limit"))
        .run(
            List.of(
                Box.over(envelope, new Interval(allCrossTrack.low(), -limitM), allHeading),
                Box.over(envelope, new Interval(limitM, allCrossTrack.high()), allHeading),
                Box.over(envelope, inLane, new Interval(allHeading.low(), -limitRad)),
                Box.over(envelope, inLane, new Interval(limitRad, allHeading.high()))),
            sensitivity,
            maxBoxes);
  }

  private Finding holdsRegion() {
    Region holds = specification.holds();
    double centreM = barrier.narrowing().centreM();
    Interval aboutZero = Interval.symmetric(holds.crossTrackM());
    Interval heldM = centreM == 0 ? aboutZero : aboutZero.plus(centreM);
    return new BoxSearch(
            Claim.HOLDS_REGION,
            box -> bounds.over(box).value().low() >= 0,
            box -> centreWhere(box, h -> h < 0, "is negative, inside the region"))
        .run(
            List.of(Box.over(envelope, heldM, Interval.symmetric(holds.headingErrorRad()))),
            sensitivity,
            maxBoxes);
  }

  /**
   * The filter's margin covers the stretches between its nodes if the stated bends are true bounds
   * within one spacing of the set. With no window, its one node is the true state.
   */
  private Finding bendsHold() {
    if (!(specification.estimation() instanceof Estimation.Window window) || window.errorM() == 0) {
      return Finding.of(Claim.FILTER_SOUND, 0, List.of(), List.of());
    }
    DerivativeBounds derivatives = new DerivativeBounds(barrier.function(), 3);
    Region limit = specification.limit();
    double reachM = Interval.up(limit.crossTrackM() + Interval.up(window.spacingM()));
    return new BoxSearch(
            Claim.FILTER_SOUND,
            box -> withinBends(derivatives.over(box), window) || farFromSet(box, window),
            box ->
                withinBends(derivatives.over(box.centre()), window)
                        || !nearSet(box.centreState(), window)
                    ? Optional.empty()
                    : Optional.of(
                        Witness.at(
                            box.centreState(),
                            box.crossTrack().middle(),
                            "h bends more along c than the file's value_bend and slope_bend allow,"
                                + " so the filter's margin may be too small")))
        .run(List.of(around(reachM, limit.headingErrorRad())), sensitivity, maxBoxes);
  }

  /** A wide interval would lose the sign of h, so the spacing on either side is taken in pieces. */
  private boolean farFromSet(Box box, Estimation.Window window) {
    Interval reach = box.crossTrack().widened(Interval.up(window.spacingM()));
    double pieceM = (reach.high() - reach.low()) / PIECES;
    return IntStream.range(0, PIECES)
        .allMatch(
            piece ->
                bounds
                        .over(
                            Box.over(
                                envelope,
                                new Interval(
                                    reach.low() + piece * pieceM,
                                    piece == PIECES - 1
                                        ? reach.high()
                                        : reach.low() + (piece + 1) * pieceM),
                                box.heading()))
                        .value()
                        .high()
                    < 0);
  }

  private boolean nearSet(LaneState x, Estimation.Window window) {
    return IntStream.rangeClosed(-1, 1)
        .anyMatch(
            side ->
                jet.at(
                            x.speedMps(),
                            x.speedIntegral(),
                            x.crossTrackM() + side * window.spacingM(),
                            x.headingErrorRad())
                        .value()
                    >= 0);
  }

  private static boolean withinBends(DerivativeBounds derivatives, Estimation.Window window) {
    boolean within =
        derivatives.second(Axes.CROSS_TRACK, Axes.CROSS_TRACK).magnitude() <= window.valueBend();
    double[] slopeBend = window.slopeBend().toArray();
    for (int axis = 0; axis < Axes.COUNT; axis++) {
      within &= derivatives.slopeBend(axis).magnitude() <= slopeBend[axis];
    }
    return within;
  }

  private Box around(double crossTrackM, double headingRad) {
    return Box.over(envelope, Interval.symmetric(crossTrackM), Interval.symmetric(headingRad));
  }

  private Optional<Witness> centreWhere(Box box, DoublePredicate wrong, String trouble) {
    LaneState x = box.centreState();
    double h =
        jet.at(x.speedMps(), x.speedIntegral(), x.crossTrackM(), x.headingErrorRad()).value();
    return wrong.test(h)
        ? Optional.of(
            Witness.at(x, x.crossTrackM(), String.format(Locale.ROOT, "h = %.4g %s", h, trouble)))
        : Optional.empty();
  }
}
