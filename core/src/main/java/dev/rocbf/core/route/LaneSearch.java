package dev.rocbf.core.route;

import dev.rocbf.core.route.LaneGraph.Place;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest way over the lanes through key points in order, by A* from each point to the next.
 * Where lanes overlap, a point could mean several; each is carried on with its cost so far, so that
 * the later points decide. Costs are in metres of driving.
 */
final class LaneSearch {
  /** More than an inner lane saves in a bend, so that no change is made only to cut a corner. */
  private static final double CHANGE_COST = 20;

  /** For a change with no room at all. One with some room pays its share. */
  private static final double CRAMPED_COST = 40;

  private static final double FORBIDDEN_COST = 30;
  private static final double NARROW_COST_PER_M = 3;

  /** For a turn that the car cannot follow as it is, and which can often be widened. */
  private static final double TIGHT_COST = 10;

  /** For what is shunned, so that any other way is preferred. */
  private static final double SHUNNED_COST = 5000;

  /** The sharpest corner between two roads that smoothing makes drivable. */
  private static final double SMOOTHED_KINK_RAD = 0.6;

  private static final double SMOOTHED_STEP_M = 0.5;

  /** A reading of a key point that costs this much more than the best is given up. */
  private static final double RIVAL_COST = 100;

  /** A key point may lie this many places behind the one before it without causing a lap. */
  private static final int OVERSHOOT_PLACES = 2;

  /** What a marking that forbids a lane change does. Where it does not bar one, it costs. */
  enum Markings {
    /** It bars the change. */
    BINDING,
    /** As in CARLA's planner, it bars a change only if it does so all along its road's section. */
    AS_CARLA,
    /** It never bars the change. */
    ADVISORY;

    private boolean bar(Place at, int right) {
      return this == BINDING || (this == AS_CARLA && !at.mayCrossSomewhere(right));
    }
  }

  /**
   * What a way may do.
   *
   * @param changeLengthM the room that a lane change should have
   * @param longestLegM of the straight distance between two key points, the longest way allowed
   */
  record Rules(
      double changeLengthM,
      Markings markings,
      boolean shunTightTurns,
      DoubleUnaryOperator longestLegM) {}

  /** Two places that are level with each other, in a lane and the one that it is left for. */
  record Abreast(Place from, Place to) {}

  /**
   * The end of a way, and by {@code before} all of it.
   *
   * @param change the places of the lane change that led here; empty if none did
   * @param key the reading of the key point that is reached here, if one is
   */
  record Way(
      Place place,
      double cost,
      double legM,
      @Nullable Way before,
      List<Abreast> change,
      NearbyLanes.@Nullable Match key) {
    /** Its stages from the start. */
    List<Way> stages() {
      List<Way> stages = new ArrayList<>();
      for (Way way = this; way != null; way = way.before) {
        stages.add(way);
      }
      Collections.reverse(stages);
      return stages;
    }
  }

  /** The best way through the first {@code keys} key points, which are as many as lanes join. */
  record Found(Way way, int keys) {}

  private record Open(Way way, double estimate) {}

  private record Target(Place place, NearbyLanes.Match match, double cost) {}

  private final LaneGraph graph;
  private final Rules rules;

  LaneSearch(LaneGraph graph, Rules rules) {
    this.graph = graph;
    this.rules = rules;
  }

  /** Empty if the first key point is on no lane. */
  Optional<Found> through(List<KeyPoint> keys) {
    List<Way> ways =
        NearbyLanes.of(graph.map(), keys.get(0)).stream()
            .map(
                match ->
                    new Way(graph.nearest(match.point()), match.cost(), 0, null, List.of(), match))
            .toList();
    int reached = 1;
    for (; reached < keys.size() && !ways.isEmpty(); reached++) {
      List<Way> further = new Leg(keys, reached).from(ways);
      if (further.isEmpty()) {
        break;
      }
      ways = further;
    }
    int count = reached;
    return ways.stream()
        .min(Comparator.comparingDouble(Way::cost))
        .map(way -> new Found(way, count));
  }

  /** The search from one key point to the next. */
  private final class Leg {
    private final KeyPoint goal;
    private final boolean first;
    private final boolean last;
    private final double longestM;
    private final List<Target> targets = new ArrayList<>();
    private final Map<Place, Double> cheapest = new HashMap<>();
    private final PriorityQueue<Open> open =
        new PriorityQueue<>(Comparator.comparingDouble(Open::estimate));

    Leg(List<KeyPoint> keys, int index) {
      KeyPoint start = keys.get(index - 1);
      goal = keys.get(index);
      first = index == 1;
      last = index == keys.size() - 1;
      longestM =
          rules.longestLegM.applyAsDouble(
              Math.hypot(goal.xM() - start.xM(), goal.yM() - start.yM()));
      for (NearbyLanes.Match match : NearbyLanes.of(graph.map(), goal)) {
        addTargets(graph.nearest(match.point()), match, 0);
      }
    }

    private void addTargets(Place place, NearbyLanes.Match match, int past) {
      // Overshooting costs more than it could gain a cramped lane change.
      targets.add(new Target(place, match, match.cost() + past * CRAMPED_COST / 4));
      if (past < OVERSHOOT_PLACES) {
        place.ahead().forEach(next -> addTargets(next, match, past + 1));
      }
    }

    List<Way> from(List<Way> starts) {
      starts.forEach(this::offer);
      List<Way> arrivals = new ArrayList<>();
      double best = Double.POSITIVE_INFINITY;
      while (!targets.isEmpty() && !open.isEmpty() && open.element().estimate < best + RIVAL_COST) {
        Way way = open.remove().way;
        if (way.cost > cheapest.getOrDefault(way.place, way.cost)) {
          continue;
        }
        for (Target target : targets) {
          if (target.place.equals(way.place)) {
            arrivals.add(
                new Way(way.place, way.cost + target.cost, 0, way, List.of(), target.match));
            best = Math.min(best, way.cost + target.cost);
          }
        }
        targets.removeIf(target -> target.place.equals(way.place));
        way.place.ahead().forEach(next -> offerStep(way, next));
        offerChanges(way, 1);
        offerChanges(way, -1);
      }
      return arrivals;
    }

    private void offerStep(Way way, Place next) {
      double lengthM = way.place.centre.distanceTo(next.centre);
      double narrow = next.point.widthM() < LaneStep.NARROWEST_M ? NARROW_COST_PER_M * lengthM : 0;
      double cost = way.cost + stepCost(way.place, next) + narrow;
      offer(new Way(next, cost, way.legM + lengthM, way, List.of(), null));
    }

    /** Offers a change of every length up to the full one, as far as the two lanes run together. */
    private void offerChanges(Way way, int right) {
      List<Abreast> run = new ArrayList<>();
      double lengthM = 0;
      double cost = way.cost + CHANGE_COST;
      boolean forbidden = false;
      Abreast at = way.place.beside(right).map(to -> new Abreast(way.place, to)).orElse(null);
      // Counting places ends a ring of lanes that have no length.
      while (at != null && run.size() < 4 * rules.changeLengthM) {
        if (!at.from.mayCross(right)) {
          if (rules.markings.bar(at.from, right)) {
            return;
          }
          forbidden = true;
        }
        run.add(at);
        double total = cost + crampedCost(way, at.to, lengthM) + (forbidden ? FORBIDDEN_COST : 0);
        if (at.to.point.widthM() >= LaneStep.NARROWEST_M && improves(at.to, total)) {
          offer(new Way(at.to, total, way.legM + lengthM, way, List.copyOf(run), null));
        }
        Abreast next = lengthM >= rules.changeLengthM ? null : onward(at, right);
        if (next != null) {
          lengthM += at.from.centre.distanceTo(next.from.centre);
          cost += Math.max(stepCost(at.from, next.from), stepCost(at.to, next.to));
        }
        at = next;
      }
    }

    /** A change can borrow room from beyond a key point, but not from beyond the route's ends. */
    private double crampedCost(Way way, Place end, double lengthM) {
      double missingM = Math.max(0, rules.changeLengthM - lengthM);
      boolean boxedIn = (first && way.legM < missingM / 2) || (last && leftM(end) < missingM / 2);
      return (boxedIn ? 2 : 1) * CRAMPED_COST * missingM / rules.changeLengthM;
    }

    private double leftM(Place place) {
      return Math.hypot(goal.xM() - place.centre.xM(), goal.yM() - place.centre.yM());
    }

    private boolean improves(Place place, double cost) {
      return cost < cheapest.getOrDefault(place, Double.POSITIVE_INFINITY);
    }

    private void offer(Way way) {
      if (way.legM <= longestM && improves(way.place, way.cost)) {
        cheapest.put(way.place, way.cost);
        open.add(new Open(way, way.cost + leftM(way.place)));
      }
    }
  }

  private static @Nullable Abreast onward(Abreast at, int right) {
    for (Place from : at.from.ahead()) {
      Place to = from.beside(right).orElse(null);
      if (to != null && at.to.ahead().contains(to)) {
        return new Abreast(from, to);
      }
    }
    return null;
  }

  private double stepCost(Place from, Place to) {
    LaneStep step = LaneStep.between(from.centre, to.centre);
    double lengthM = from.centre.distanceTo(to.centre);
    double sharpestRad =
        from.precedesInLane(to)
            ? Math.max(step.aheadM(), SMOOTHED_STEP_M) / Route.TIGHTEST_RADIUS_M
            : SMOOTHED_KINK_RAD;
    if (step.sidewaysM() > SMOOTHED_STEP_M || Math.abs(step.turnRad()) > sharpestRad) {
      return lengthM + (rules.shunTightTurns ? SHUNNED_COST : TIGHT_COST);
    }
    return lengthM;
  }
}
