package dev.rocbf.training.following;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.following.Braking;
import dev.rocbf.core.following.FollowingBarrier;
import dev.rocbf.core.following.PedalBounds;
import dev.rocbf.core.model.Range;
import dev.rocbf.core.system.ControlSystem;
import dev.rocbf.core.system.SystemFilter;
import dev.rocbf.training.barrier.LearnedSystemBarrier;
import dev.rocbf.training.barrier.SystemLearner;
import dev.rocbf.training.barrier.SystemOptions;
import dev.rocbf.training.demonstration.SystemDemonstrations;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/**
 * Identifies a car's pedals, has an expert stop it short of obstacles, and learns and proves a
 * barrier from those stops.
 */
public final class FollowingLearner {
  private static final double ALPHA_PER_S = 6;

  /** Starts end in sets that differ by metres, so the one that needs the least room is kept. */
  private static final int STARTS = 4;

  private static final int ROUNDS = 8;
  private static final double SHORTEST_HOLD_S = 0.1;
  private static final double LONGEST_HOLD_S = 2.5;

  /** The stops are written at every so many ticks. */
  private static final int ROW_TICKS = 2;

  /** Drives the car. */
  @FunctionalInterface
  public interface Car {
    /**
     * Drives episodes from all speeds, and returns the speed on each step of each.
     *
     * @param drivers gives for each seed the pedal at a speed, which is negative for the brake. It
     *     is asked once on each step
     */
    Map<Long, double[]> drive(String label, LongFunction<DoubleUnaryOperator> drivers);
  }

  /** A barrier, with what became of its proof. */
  public record Result(FollowingBarrier barrier, LearnedSystemBarrier learned) {
    /** What was identified, and the verdict. */
    public String describe() {
      PedalBounds pedals = barrier.pedals();
      return String.format(
          Locale.ROOT,
          "%s brakes at %.2f m/s2 or more, within %.2f s and %.2f m/s; the proof counts on %.2f m/s2 at rest, and %.2f at 60 km/h.%n%sThe set holds %.0f%% of the expert's steps.%n",
          barrier.vehicle(),
          pedals.leastBrakingMps2(),
          pedals.delayS(),
          pedals.slackMps(),
          barrier.braking().restMps2(),
          barrier.braking().mps2(60 / 3.6),
          learned.verification().describe(),
          100 * learned.heldShare());
    }
  }

  private FollowingLearner() {}

  /** The same seed and drives give the same barrier. */
  public static Result learn(String vehicle, Car car, double tickS, long seed, Progress progress) {
    List<PedalDrive> drives = new ArrayList<>();
    car.drive("trying the pedals", episode -> switching(episode, tickS))
        .forEach(
            (episode, speedsMps) ->
                drives.add(
                    new PedalDrive(
                        speedsMps,
                        DoubleStream.of(speedsMps).map(switching(episode, tickS)).toArray())));
    PedalBounds pedals = PedalFit.of(drives, tickS);
    ControlSystem system = FollowingBarrier.systemOf(pedals);
    Braking braking = Braking.of(pedals);
    LongFunction<StoppingExpert> experts =
        episode -> new StoppingExpert(pedals, braking, tickS, episode);
    SystemDemonstrations stops = new SystemDemonstrations(new ArrayList<>(), new ArrayList<>());
    car.drive("stopping short of obstacles", experts::apply)
        .forEach(
            (episode, speedsMps) -> add(stops, experts.apply(episode), speedsMps, tickS, system));
    if (stops.points().isEmpty()) {
      throw new BadInputException(
          "the expert made no stop; give the scenario a longer road and duration_s");
    }
    SystemOptions usual = SystemOptions.DEFAULT;
    LearnedSystemBarrier learned =
        LongStream.range(0, STARTS)
            .mapToObj(
                start ->
                    SystemLearner.learn(
                        system,
                        stops,
                        new SystemOptions(
                            STARTS * seed + start,
                            ALPHA_PER_S,
                            tickS,
                            List.of(24, 12),
                            2 * usual.steps(),
                            ROUNDS),
                        progress))
            .min(Comparator.comparingDouble(FollowingLearner::roomNeededM))
            .orElseThrow();
    return new Result(new FollowingBarrier(vehicle, pedals, learned.barrier()), learned);
  }

  /** The least room in the set, summed over some speeds. One with no proof needs more than any. */
  private static double roomNeededM(LearnedSystemBarrier learned) {
    SystemFilter set = new SystemFilter(learned.barrier());
    double mostM = FollowingBarrier.MOST_ROOM_M;
    return learned.failed()
        ? Double.POSITIVE_INFINITY
        : DoubleStream.of(0, 2, 6, 10, 14, 18, 22)
            .map(
                speedMps ->
                    DoubleStream.iterate(1, roomM -> roomM < mostM, roomM -> roomM + 0.1)
                        .filter(roomM -> set.inSet(new double[] {Math.sqrt(roomM), speedMps}))
                        .findFirst()
                        .orElse(mostM))
            .sum();
  }

  /** Mostly a full pedal or none, each for a random time. */
  private static DoubleUnaryOperator switching(long seed, double tickS) {
    SplittableRandom random = new SplittableRandom(seed).split();
    double[] pedal = {0};
    double[] leftS = {0};
    return speedMps -> {
      if ((leftS[0] -= tickS) <= 0) {
        pedal[0] =
            random.nextInt(3) == 0 ? random.nextDouble(-1, 1) : Math.min(1, random.nextInt(4) - 1);
        leftS[0] = random.nextDouble(SHORTEST_HOLD_S, LONGEST_HOLD_S);
      }
      return pedal[0];
    };
  }

  /**
   * Shows a twin of the expert the same speeds, to learn the room that it had. A stop that ended
   * too near is no demonstration.
   */
  private static void add(
      SystemDemonstrations stops,
      StoppingExpert expert,
      double[] speedsMps,
      double tickS,
      ControlSystem system) {
    SystemDemonstrations own = new SystemDemonstrations(new ArrayList<>(), new ArrayList<>());
    Range limitsMps2 = system.inputs().get(0).range();
    for (int step = 0; step + ROW_TICKS < speedsMps.length; step++) {
      double unused = expert.applyAsDouble(speedsMps[step]);
      if (!expert.isOnCourse()) {
        return;
      }
      if (step % ROW_TICKS == 0) {
        own.points().add(new double[] {Math.sqrt(expert.roomM()), Math.max(0, speedsMps[step])});
        own.inputs()
            .add(
                new double[] {
                  limitsMps2.clamp(
                      expert.pushMps2(
                          (speedsMps[step + ROW_TICKS] - speedsMps[step]) / (ROW_TICKS * tickS))),
                  0
                });
      }
    }
    stops.points().addAll(own.points());
    stops.inputs().addAll(own.inputs());
  }
}
