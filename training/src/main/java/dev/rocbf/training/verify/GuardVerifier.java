package dev.rocbf.training.verify;

import static dev.rocbf.core.barrier.internal.SpeedCell.ROWS;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.core.Progress;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.barrier.SafeSet;
import dev.rocbf.core.barrier.internal.LaneBeside;
import dev.rocbf.core.barrier.internal.SpeedCell;
import dev.rocbf.core.io.Json;
import dev.rocbf.training.verify.internal.CarClass;
import dev.rocbf.training.verify.internal.EllipsoidSearch;
import dev.rocbf.training.verify.internal.Matrices;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Decides a guard's {@link Guard.Claims} for every car within its tolerances, at every speed, and
 * however that speed changes from cell to cell. The result depends only on the guard.
 */
public final class GuardVerifier {
  /** Corrections come on top of a bend, so the data must show the tyres this much harder worked. */
  public static final double TYRE_RESERVE = 1.5;

  /** A car that a linear model fits worse than this is not the car of the proof. */
  public static final double WORST_FIT = 0.15;

  /** Half of what a real tyre grips with on a dry road, beyond which it is far from linear. */
  private static final double MOST_LINEAR_MPS2 = 4.9;

  private static final int WITNESS_TICKS = 200;
  private static final List<String> CHANNELS =
      List.of("cross_track", "heading", "sideways", "yaw_rate", "steering");

  /** The ellipsoids of one class of car and one channel, by cell, each as its lower triangle. */
  record Tube(int delayTicks, int gainHalf, int massHalf, int channel, double[][] shapes) {}

  /** What became of a guard's claims. */
  public static final class Result {
    private final Guard guard;
    private final Verdict verdict;
    private final String trouble;
    private final List<Tube> tubes;

    private Result(Guard guard, Verdict verdict, String trouble, List<Tube> tubes) {
      this.guard = guard;
      this.verdict = verdict;
      this.trouble = trouble;
      this.tubes = tubes;
    }

    /** Returns {@code REFUTED} also for an envelope that the tyres or the data do not support. */
    public Verdict verdict() {
      return verdict;
    }

    /** Returns the verdict, and then what it covers or what went wrong. */
    public String describe() {
      Guard.Tolerances tolerances = guard.tolerances();
      SafeSet set = guard.safeSet();
      if (verdict == Verdict.PROVED && set != null) {
        return format(
"""
The guard is proved: on steps marked proved, the state is in the learned set and the body in its lane, whatever the nominal input
  speed      0 to %.0f km/h, braking by up to 6 m/s2 and gaining 3, and measured within %.0f%%
  bends      up to %.1f m/s2, as far as the room allows, with each axle's force within %.1f m/s2
  steering   a tick of %s s, up to %d ticks of delay, a lag of %.3f s, a rate limit of %s /s and an offset of %.2f degrees
  car        steering gain within %.0f%% and mass within %.0f%%
""",
            3.6 * guard.topSpeedMps(),
            100 * tolerances.speed(),
            guard.coveredLateralMps2(),
            set.tyreMps2(),
            Guard.TICK_S,
            Guard.MOST_DELAY_TICKS,
            guard.car().steeringLagS(),
            tolerances.steeringRatePerS(),
            Math.toDegrees(set.steeringOffsetRad()),
            100 * tolerances.steeringGain(),
            100 * tolerances.mass());
      }
      return verdict != Verdict.PROVED
          ? "The guard is not proved\n  " + trouble + "\n"
          : format(
              """
              The guard is proved: on steps marked proved, no corner leaves the lane, whatever the nominal input
                speed      %.0f to %.0f km/h, changing by up to %.0f m/s2, and measured within %.0f%%
                bends      up to %.1f m/s2, as far as the lane's room allows
                steering   a tick of %s s, up to %d ticks of delay, a lag of %.3f s and a rate limit of %s /s
                car        steering gain within %.0f%% and mass within %.0f%% (%d ellipsoids)
              """,
              3.6 * guard.laws().get(0).speedMps(),
              3.6 * guard.topSpeedMps(),
              SpeedCell.STEP_MPS / Guard.TICK_S,
              100 * tolerances.speed(),
              guard.coveredLateralMps2(),
              Guard.TICK_S,
              Guard.MOST_DELAY_TICKS,
              guard.car().steeringLagS(),
              tolerances.steeringRatePerS(),
              100 * tolerances.steeringGain(),
              100 * tolerances.mass(),
              tubes.stream().mapToInt(tube -> tube.shapes.length).sum());
    }

    /** Writes the ellipsoids of a proof, for another checker. */
    public void writeCertificate(Path file) {
      ObjectNode root = Json.document("rocbf-certificate", 1);
      root.set("tubes", Json.tree(tubes));
      Json.write(file, root);
    }
  }

  private GuardVerifier() {}

  /**
   * Decides a barrier's guard, and for one with a safe set also that its polygon lies in the
   * learned set.
   */
  public static Result verify(Barrier barrier, Progress progress) {
    return verify(barrier, Verifier.DEFAULT_MAX_BOXES, progress);
  }

  static Result verify(Barrier barrier, long maxBoxes, Progress progress) {
    Guard guard = Objects.requireNonNull(barrier.guard(), "this barrier has no guard");
    SafeSet set = guard.safeSet();
    if (set != null) {
      Finding polygon = SafeSetCheck.polygonInSet(barrier, set.polygon(), maxBoxes);
      if (polygon.verdict() != Verdict.PROVED) {
        String word =
            polygon.verdict() == Verdict.REFUTED
                ? "refuted    "
                : "undecided  the polygon may leave the learned set at ";
        return new Result(
            guard, polygon.verdict(), word + polygon.witnesses().get(0).description(), List.of());
      }
    }
    return verify(guard, progress);
  }

  /** Searches for ellipsoids that prove the claims, and checks them with outward rounding. */
  public static Result verify(Guard guard, Progress progress) {
    List<SpeedCell> cells = SpeedCell.of(guard);
    Optional<String> refutation =
        unsupported(guard)
            .map(reason -> "refused    " + reason)
            .or(() -> counterexample(guard, cells).map(found -> "refuted    " + found));
    if (refutation.isPresent()) {
      return new Result(guard, Verdict.REFUTED, refutation.get(), List.of());
    }
    List<CarClass> classes = CarClass.all();
    try (Progress.Task task = progress.start("proving the guard", classes.size())) {
      List<Result> parts =
          classes.parallelStream().map(cars -> verify(guard, cells, cars, task)).toList();
      return parts.stream()
          .filter(part -> part.verdict != Verdict.PROVED)
          .findFirst()
          .orElse(
              new Result(
                  guard,
                  Verdict.PROVED,
                  "",
                  parts.stream().flatMap(part -> part.tubes.stream()).toList()));
    }
  }

  private static Result verify(
      Guard guard, List<SpeedCell> cells, CarClass cars, Progress.Task task) {
    EllipsoidSearch search = new EllipsoidSearch(guard, cells, cars);
    List<Tube> tubes = new ArrayList<>();
    for (int channel = 0; channel < ROWS; channel++) {
      Optional<double[][][]> shapes = search.shapes(channel);
      Optional<String> fault =
          shapes.isEmpty()
              ? Optional.of("no ellipsoids were found")
              : new EllipsoidCheck(guard, cells, cars, channel).fault(shapes.get());
      if (fault.isPresent()) {
        String trouble =
            format(
                "undecided  for the channel %s and %d ticks of delay, %s",
                CHANNELS.get(channel), cars.delayTicks(), fault.get());
        return new Result(guard, Verdict.UNDECIDED, trouble, List.of());
      }
      double[][] triangles =
          Stream.of(shapes.get()).map(GuardVerifier::lowerTriangle).toArray(double[][]::new);
      tubes.add(new Tube(cars.delayTicks(), cars.gainHalf(), cars.massHalf(), channel, triangles));
    }
    synchronized (task) {
      task.advance(1);
    }
    return new Result(guard, Verdict.PROVED, "", tubes);
  }

  private static double[] lowerTriangle(double[][] shape) {
    return Stream.iterate(0, row -> row + 1)
        .limit(shape.length)
        .flatMapToDouble(row -> Arrays.stream(shape[row], 0, row + 1))
        .toArray();
  }

  private static Optional<String> unsupported(Guard guard) {
    Guard.Evidence seen = guard.evidence();
    double neededMps2 = TYRE_RESERVE * guard.lateralMps2();
    if (neededMps2 > MOST_LINEAR_MPS2) {
      return Optional.of(
          format(
              "bends of %s m/s2, with corrections on top, are beyond where tyres are linear",
              guard.lateralMps2()));
    }
    if (neededMps2 > seen.lateralMps2() + 1e-9) {
      return Optional.of(
          format(
              "bends of %s m/s2 need data up to %.1f m/s2, and it reached %.1f",
              guard.lateralMps2(), neededMps2, seen.lateralMps2()));
    }
    if (guard.topSpeedMps() > seen.speedMps()) {
      return Optional.of(
          format(
              "it has laws up to %.0f km/h, and the data reached %.0f",
              3.6 * guard.topSpeedMps(), 3.6 * seen.speedMps()));
    }
    return seen.fitError() > WORST_FIT
        ? Optional.of(format("its model misses the data by %.0f%%", 100 * seen.fitError()))
        : Optional.empty();
  }

  /** Looks, at steady speeds, for disturbances that move the body further than their level. */
  private static Optional<String> counterexample(Guard guard, List<SpeedCell> cells) {
    for (SpeedCell cell : cells) {
      for (CarClass cars : CarClass.all()) {
        for (CarClass.Corner corner : cars.corners(guard, cell)) {
          double[] strays = straysM(guard, cell, cars, corner);
          for (int channel = 0; channel < ROWS; channel++) {
            if (!(strays[channel] <= 1)) {
              return Optional.of(
                  format(
                      "at %.2f m/s, with %d ticks of delay and a steering gain of %.2f, a level of 1 m in the channel %s moves the nose %.3g m",
                      cell.speedMps,
                      cars.delayTicks(),
                      corner.steeringGain(),
                      CHANNELS.get(channel),
                      strays[channel]));
            }
          }
        }
      }
    }
    return Optional.empty();
  }

  /** By channel, the most that any inputs of level 1 do; they are in proportion to the response. */
  private static double[] straysM(
      Guard guard, SpeedCell cell, CarClass cars, CarClass.Corner corner) {
    double[][] backward = Matrices.transposed(cars.loop(cell, corner));
    double[][] inputs = new double[ROWS][];
    Arrays.setAll(inputs, channel -> cars.input(corner, channel));
    double[] effect = cars.output(1, LaneBeside.leversM(guard.body())[0]);
    double fade = cell.law.claims().fade();
    double weight = fade;
    double[] squares = new double[ROWS];
    for (int age = 0; age < WITNESS_TICKS; age++) {
      for (int channel = 0; channel < ROWS; channel++) {
        double response = Matrices.dot(effect, inputs[channel]) / cell.gains[channel];
        squares[channel] += response * response / weight;
      }
      effect = Matrices.times(backward, effect);
      weight *= cell.kept();
    }
    return Arrays.stream(squares).map(Math::sqrt).toArray();
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be the only use of its library.
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
