package dev.rocbf.agent.traffic;

import dev.rocbf.agent.scenario.Span;
import dev.rocbf.agent.scenario.TrafficSpec;
import dev.rocbf.agent.site.Draws;
import dev.rocbf.bridge.Observation;
import dev.rocbf.core.following.Obstacle;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.io.Csv;
import dev.rocbf.core.route.Course;
import dev.rocbf.core.route.RouteTracker;
import dev.rocbf.core.traffic.RoadUser;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The road users that a scenario lists. Each keeps to the car's route, or to a distance beside it.
 */
public final class ListedTraffic implements Traffic {
  private final List<Member> members = new ArrayList<>();
  private final Course course;
  private final RouteTracker tracker;
  private final double noseM;

  private ListedTraffic(
      List<TrafficSpec> specs,
      Course course,
      double startM,
      double noseM,
      SplittableRandom random) {
    this.course = course;
    this.noseM = noseM;
    tracker = new RouteTracker(course.route(), startM);
    for (TrafficSpec spec : specs) {
      members.add(
          new Member(
              Csv.cell(spec.kind()) + "-" + (members.size() + 1),
              spec,
              startM + noseM,
              random.split()));
    }
  }

  /** For a car whose rear axle starts at that station. */
  public static TrafficPlan plan(List<TrafficSpec> specs, Course course, double startM, long seed) {
    return (car, start) ->
        new ListedTraffic(specs, course, startM, car.noseM(), Draws.TRAFFIC.of(seed));
  }

  @Override
  public List<RoadUser> users() {
    return members.stream().map(Member::user).toList();
  }

  @Override
  public void advance(Observation car, double tickS) {
    double carNoseM = tracker.update(car.rearAxle()).sM() + noseM;
    members.forEach(member -> member.advance(car.timeS(), carNoseM, tickS));
  }

  /** An action with its ranges drawn; a number that it lacks is NaN. */
  private record Cue(
      double atS,
      double withinM,
      double speedMps,
      double mps2,
      boolean abrupt,
      @Nullable Integer lane,
      double offsetM,
      double acrossMps) {
    static Cue of(TrafficSpec.Action action, SplittableRandom random) {
      return new Cue(
          drawn(action.atS(), random),
          drawn(action.withinM(), random),
          drawn(action.speedKmh(), random) / 3.6,
          drawn(action.mps2(), random),
          Boolean.TRUE.equals(action.abrupt()),
          action.lane(),
          drawn(action.offsetM(), random),
          drawn(action.acrossMps(), random));
    }
  }

  private static double drawn(@Nullable Span span, SplittableRandom random) {
    return Objects.requireNonNullElse(span, new Span(0, 0)).draw(random)
        + (span == null ? Double.NaN : 0);
  }

  private final class Member {
    private static final double USUAL_MPS2 = 2;
    private static final double USUAL_ACROSS_MPS = 1.4;

    private final Mover mover;
    private final RoadUser.Kind kind;
    private final double halfLengthM;
    private final boolean oncoming;
    private final List<Cue> waiting = new ArrayList<>();
    private @Nullable Cue pace;
    private @Nullable Ramp sideways;
    private int lane;

    Member(String name, TrafficSpec spec, double carNoseM, SplittableRandom random) {
      kind = spec.kind();
      halfLengthM = spec.size().lengthM() / 2;
      lane = Objects.requireNonNullElse(spec.lane(), 0);
      mover = new Mover(name, kind, spec.size(), new Pose(0, 0, 0));
      double sM = carNoseM + spec.aheadM().draw(random) + halfLengthM;
      mover.place(Rail.of(course), sM, asideM(sM, drawn(spec.offsetM(), random)), 0);
      mover.setSpeed(or(drawn(spec.speedKmh(), random), 0) / 3.6);
      oncoming = mover.speedMps() < 0;
      Objects.requireNonNullElse(spec.actions(), List.<TrafficSpec.Action>of())
          .forEach(action -> waiting.add(Cue.of(action, random)));
    }

    RoadUser user() {
      RoadUser user = mover.user();
      return oncoming ? user.at(user.centre().turned(Math.PI)) : user;
    }

    void advance(double timeS, double carNoseM, double tickS) {
      double aheadM = mover.sM() - halfLengthM - carNoseM;
      for (Iterator<Cue> each = waiting.iterator(); each.hasNext(); ) {
        Cue cue = each.next();
        if (!(timeS < cue.atS - 1e-9) && !(aheadM > cue.withinM)) {
          each.remove();
          begin(cue);
        }
      }
      mover.advance(
          tickS, nextMps(tickS), sideways == null ? mover.rightM() : sideways.advance(tickS));
    }

    private void begin(Cue cue) {
      pace = Double.isNaN(cue.speedMps) ? pace : cue;
      if (cue.lane != null || !Double.isNaN(cue.offsetM)) {
        lane = Objects.requireNonNullElse(cue.lane, lane);
        double toM = asideM(mover.sM(), cue.offsetM);
        Ramp.Shape shape =
            kind == RoadUser.Kind.PEDESTRIAN ? Ramp.Shape.LINEAR : Ramp.Shape.SINUSOIDAL;
        sideways =
            new Ramp(
                mover.rightM(),
                toM,
                shape,
                shape.spanAtRate(toM - mover.rightM(), or(cue.acrossMps, USUAL_ACROSS_MPS)));
      }
    }

    private double nextMps(double tickS) {
      double nowMps = mover.speedMps();
      if (pace == null) {
        return nowMps;
      }
      boolean locked = pace.abrupt && Math.abs(nowMps) <= Obstacle.LOCKING_MPS;
      double mostMps = tickS * (locked ? Obstacle.LOCKED_MPS2 : or(pace.mps2, USUAL_MPS2));
      return nowMps + Math.max(-mostMps, Math.min(mostMps, pace.speedMps - nowMps));
    }

    private double asideM(double sM, double offsetM) {
      return lane * course.groundAt(sM).laneWidthM() + or(offsetM, 0);
    }

    private static double or(double value, double usual) {
      return Double.isNaN(value) ? usual : value;
    }
  }
}
