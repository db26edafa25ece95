package dev.rocbf.perception.internal;

import dev.rocbf.core.geometry.Angles;
import dev.rocbf.perception.LaneCurve;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Follows centre lines through a set of votes, a metre at a time. Each point is a robust weighted
 * mean of the votes around it. Neighbouring votes err alike, so their number does not narrow the
 * spread, and their disagreement widens it.
 */
final class LineTracer {
  static final double STEP_M = 1;

  private static final int MOST_STEPS = 60;

  /** A vote further aside than this, or at a greater angle, is for another line. */
  private static final double ASIDE_M = 1.1;

  private static final double ASKEW_RAD = 0.7;

  /** A vote this far from the others counts half. */
  private static final double OUTLIER_M = 0.25;

  /** In votes, of the picture and its mirror image together. */
  private static final double LEAST_SUPPORT = 0.8;

  /** A line is not drawn on past its last vote by more than this. */
  private static final double OVERSHOOT_M = 0.3;

  private final List<Vote> votes;
  private final BitSet used = new BitSet();

  LineTracer(List<Vote> votes) {
    this.votes = votes;
  }

  /** The unused vote of least cost, if any has a finite one. It then counts as used. */
  @Nullable Vote takeSeed(ToDoubleFunction<Vote> cost) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = used.nextClearBit(0); i < votes.size(); i = used.nextClearBit(i + 1)) {
      double own = cost.applyAsDouble(votes.get(i));
      if (own < least) {
        least = own;
        best = i;
      }
    }
    if (best < 0) {
      return null;
    }
    used.set(best);
    return votes.get(best);
  }

  /** The line through a vote, from its end that is nearer the car. Arc lengths are left at 0. */
  List<LaneCurve.Point> through(Vote seed) {
    LaneCurve.Point middle = settle(seed.aheadM(), seed.rightM(), seed.headingRad());
    if (middle == null) {
      return List.of();
    }
    List<LaneCurve.Point> line = reversed(beyond(turned(middle, Math.PI)));
    line.add(middle);
    line.addAll(beyond(middle));
    return rangeM(line.get(0)) <= rangeM(line.get(line.size() - 1)) ? line : reversed(line);
  }

  /** The points that follow on from one. */
  List<LaneCurve.Point> beyond(LaneCurve.Point start) {
    List<LaneCurve.Point> line = new ArrayList<>();
    LaneCurve.Point last = start;
    while (line.size() < MOST_STEPS && Math.abs(last.headingRad() - start.headingRad()) < Math.PI) {
      last =
          settle(
              last.aheadM() + STEP_M * StrictMath.cos(last.headingRad()),
              last.rightM() + STEP_M * StrictMath.sin(last.headingRad()),
              last.headingRad());
      if (last == null) {
        break;
      }
      line.add(last);
    }
    return line;
  }

  /** Moves a guess sideways onto the line; null where the votes show none. */
  private LaneCurve.@Nullable Point settle(double aheadM, double rightM, double headingRad) {
    double cos = StrictMath.cos(headingRad);
    double sin = StrictMath.sin(headingRad);
    List<Nearby> nearby = new ArrayList<>();
    double farthestM = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < votes.size(); i++) {
      Vote vote = votes.get(i);
      double onM = (vote.aheadM() - aheadM) * cos + (vote.rightM() - rightM) * sin;
      if (Math.abs(onM) >= vote.reachM()) {
        continue;
      }
      double asideM = (vote.rightM() - rightM) * cos - (vote.aheadM() - aheadM) * sin;
      double turnRad = Angles.wrap(2 * (vote.headingRad() - headingRad)) / 2;
      if (Math.abs(asideM - onM * turnRad / 2) < ASIDE_M && Math.abs(turnRad) < ASKEW_RAD) {
        nearby.add(new Nearby(vote, onM, asideM, turnRad));
        used.set(i);
        farthestM = Math.max(farthestM, onM);
      }
    }
    if (farthestM < -OVERSHOOT_M) {
      return null;
    }
    Fit fit = Fit.of(nearby, Fit.of(nearby, new Fit(0, 0, 0, 0, 0, 0), ASIDE_M), OUTLIER_M);
    return fit.support < LEAST_SUPPORT
        ? null
        : new LaneCurve.Point(
            0,
            aheadM - fit.asideM * sin,
            rightM + fit.asideM * cos,
            headingRad + fit.turnRad,
            fit.spreadM,
            fit.widthM,
            fit.widthSpreadM);
  }

  /** A vote in the frame of a guess. */
  private record Nearby(Vote vote, double onM, double asideM, double turnRad) {}

  /** What the votes near a guess say of the line beside it. */
  private record Fit(
      double asideM,
      double turnRad,
      double spreadM,
      double widthM,
      double widthSpreadM,
      double support) {

    static Fit of(List<Nearby> nearby, Fit before, double outlierM) {
      double support = 0;
      double weights = 0;
      double asideM = 0;
      double squaresM2 = 0;
      double turnRad = 0;
      double widthM = 0;
      double widthSpreadM = 0;
      for (Nearby near : nearby) {
        Vote vote = near.vote;
        // A chord runs at the mean of the directions at its ends.
        double hereM = near.asideM - near.onM * (near.turnRad + before.turnRad) / 2;
        double off = (hereM - before.asideM) / outlierM;
        double share = vote.probability() * (1 - Math.abs(near.onM) / vote.reachM());
        double weight = share / (vote.spreadM() * vote.spreadM() * (1 + off * off));
        support += share;
        weights += weight;
        asideM += weight * hereM;
        squaresM2 += weight * hereM * hereM;
        turnRad += weight * near.turnRad;
        widthM += weight * vote.widthM();
        widthSpreadM += weight * vote.widthSpreadM();
      }
      asideM /= weights;
      return new Fit(
          asideM,
          turnRad / weights,
          Math.sqrt((support + squaresM2) / weights - asideM * asideM),
          widthM / weights,
          widthSpreadM / weights,
          support);
    }
  }

  static double rangeM(LaneCurve.Point point) {
    return Math.sqrt(point.aheadM() * point.aheadM() + point.rightM() * point.rightM());
  }

  private static List<LaneCurve.Point> reversed(List<LaneCurve.Point> line) {
    List<LaneCurve.Point> back = new ArrayList<>();
    if (!line.isEmpty()) {
      double endRad = line.get(line.size() - 1).headingRad();
      double turnRad = Angles.wrap(endRad + Math.PI) - endRad;
      line.forEach(point -> back.add(turned(point, turnRad)));
      Collections.reverse(back);
    }
    return back;
  }

  private static LaneCurve.Point turned(LaneCurve.Point point, double turnRad) {
    return new LaneCurve.Point(
        0,
        point.aheadM(),
        point.rightM(),
        point.headingRad() + turnRad,
        point.boundM(),
        point.widthM(),
        point.widthBoundM());
  }
}
