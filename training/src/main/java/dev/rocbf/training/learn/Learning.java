package dev.rocbf.training.learn;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.io.Hashes;
import dev.rocbf.core.model.VehicleModel;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.perception.LaneTracker;
import dev.rocbf.perception.PerceptionModel;
import dev.rocbf.perception.TrackerSettings;
import dev.rocbf.training.barrier.BarrierLearner;
import dev.rocbf.training.barrier.BarrierOptions;
import dev.rocbf.training.barrier.LearnedBarrier;
import dev.rocbf.training.demonstration.Demonstrations;
import dev.rocbf.training.guard.GuardLearner;
import dev.rocbf.training.guard.GuardLimits;
import dev.rocbf.training.identify.Identification;
import dev.rocbf.training.identify.Identifier;
import dev.rocbf.training.identify.IdentifyOptions;
import dev.rocbf.training.perception.Calibrator;
import dev.rocbf.training.perception.PerceptionOptions;
import dev.rocbf.training.perception.PerceptionTrainer;
import dev.rocbf.training.verify.Verification;
import dev.rocbf.training.verify.Verifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Collects, identifies, trains both networks and the guard, and proves them. Finished steps are not
 * redone.
 */
public final class Learning {
  /** Fills a folder with demonstrations. */
  public interface Collector {
    /** Differs for any collector that would record other data. */
    String fingerprint();

    /** Goes on with what the folder has, unless told to start afresh. */
    void collect(Path folder, boolean afresh);
  }

  /**
   * What to learn from, and how.
   *
   * @param frames null to learn the barrier alone
   * @param guard null to learn no guard
   * @param calibration drives on which the network is calibrated again, with its held-out frames;
   *     null for none
   * @param tuning null to train the network once
   */
  public record Recipe(
      Collector states,
      @Nullable Collector frames,
      IdentifyOptions identify,
      PerceptionOptions perception,
      BarrierOptions barrier,
      @Nullable GuardRecipe guard,
      @Nullable Collector calibration,
      Driver driver,
      @Nullable Tuning tuning) {
    /**
     * A recipe that learns from {@code states} and {@code frames} alone, and the guard's drives.
     */
    public Recipe(
        Collector states,
        @Nullable Collector frames,
        IdentifyOptions identify,
        PerceptionOptions perception,
        BarrierOptions barrier,
        @Nullable GuardRecipe guard) {
      this(
          states,
          frames,
          identify,
          perception,
          barrier,
          guard,
          null,
          new Driver.Expert(null),
          null);
    }

    /** A recipe without a guard. */
    public Recipe(
        Collector states,
        @Nullable Collector frames,
        IdentifyOptions identify,
        PerceptionOptions perception,
        BarrierOptions barrier) {
      this(states, frames, identify, perception, barrier, null);
    }
  }

  /**
   * Whose demonstrations shape the set. The car is always identified from the recipe's {@code
   * states}.
   */
  public sealed interface Driver {
    /** The one that drove {@code states}, with any more at higher speeds. */
    record Expert(@Nullable Collector atSpeed) implements Driver {}

    /**
     * The one of these runs, tables and logs of poses, with the OpenDRIVE file that any such logs
     * need.
     */
    record Recorded(List<Path> data, @Nullable Path map) implements Driver {}
  }

  /** More pictures, on which the trained network is trained further. */
  public record Tuning(Collector frames, PerceptionOptions options) {}

  /** Drives at every speed, and how far from the car that they show the proof is to reach. */
  public record GuardRecipe(Collector drives, Guard.Tolerances tolerances, GuardLimits limits) {
    /** With the usual limits. */
    public GuardRecipe(Collector drives, Guard.Tolerances tolerances) {
      this(drives, tolerances, GuardLimits.USUAL);
    }
  }

  private final Recipe recipe;
  private final Path out;
  private final Ledger ledger;
  private final Progress progress;

  private Learning(Recipe recipe, Path out, boolean force, Progress progress) {
    this.recipe = recipe;
    this.out = out;
    this.ledger = new Ledger(out, force, progress);
    this.progress = progress;
  }

  /**
   * Writes {@code vehicle.json}, {@code perception/} and {@code barrier.json}, and returns what the
   * verifier says of that barrier.
   *
   * @param force whether to redo steps that are unfinished or whose inputs have changed
   */
  public static Verification run(Recipe recipe, Path out, boolean force, Progress progress) {
    return new Learning(recipe, out, force, progress).run();
  }

  private Verification run() {
    if (recipe.frames != null) {
      PerceptionTrainer.requireLibraries();
    }
    Path states = out.resolve("demonstrations");
    String data = collect("collect demonstrations", recipe.states, states);
    Path vehicle = out.resolve("vehicle.json");
    ledger.step(
        "identify",
        vehicle,
        List.of(data, recipe.identify),
        afresh -> {
          Identification identification =
              Identifier.identify(List.of(states), recipe.identify, progress);
          identification.write(vehicle);
          progress.message(identification.describe().strip());
        });
    VehicleModel model = Identification.readModel(vehicle);
    List<Object> inputs = new ArrayList<>(List.of(data, model));
    Driver.Recorded shown = demonstrations(states, inputs);
    RoadMap map = shown.map == null ? null : OpenDrive.read(shown.map);
    BarrierOptions options =
        recipe.frames == null ? recipe.barrier : covering(trainPerception(recipe.frames));
    inputs.add(options);
    Path barrier = out.resolve("barrier.json");
    Path unguarded = recipe.guard == null ? barrier : out.resolve("unguarded.json");
    String trained =
        ledger.step(
            "train barrier",
            unguarded,
            inputs,
            afresh -> {
              LearnedBarrier learned =
                  BarrierLearner.learn(shown.data, map, model, options, progress);
              learned
                  .barrier()
                  .learnedFor(Demonstrations.vehicleOf(List.of(states)))
                  .write(unguarded);
              Objects.requireNonNull(learned.picture()).write(out.resolve("barrier.svg"));
              progress.message(learned.describe().strip());
              if (learned.failed()) {
                progress.message(learned.advice());
              }
            });
    if (recipe.guard != null) {
      trainGuard(recipe.guard, trained, unguarded, barrier);
    }
    progress.message("verify");
    return Verifier.verify(Barrier.read(barrier), progress);
  }

  /**
   * Collects what the barrier's driver still has to show, and adds to {@code inputs} what tells
   * these demonstrations from others.
   */
  private Driver.Recorded demonstrations(Path states, List<Object> inputs) {
    if (recipe.driver instanceof Driver.Recorded given) {
      Stream.concat(given.data.stream().map(Demonstrations::tableOf), Stream.ofNullable(given.map))
          .map(Hashes::sha256)
          .forEach(inputs::add);
      return given;
    }
    Collector atSpeed = ((Driver.Expert) recipe.driver).atSpeed;
    if (atSpeed == null) {
      return new Driver.Recorded(List.of(states), null);
    }
    Path fast = out.resolve("demonstrations-at-speed");
    inputs.add(collect("collect demonstrations at speed", atSpeed, fast));
    return new Driver.Recorded(List.of(states, fast), null);
  }

  private void trainGuard(GuardRecipe guard, String trained, Path unguarded, Path barrier) {
    Path drives = out.resolve("drives");
    String data = collect("collect drives", guard.drives, drives);
    ledger.step(
        "train guard",
        barrier,
        List.of(trained, data, guard.tolerances, guard.limits),
        afresh -> {
          GuardLearner.Result learned =
              GuardLearner.learn(
                  Barrier.read(unguarded), drives, guard.tolerances, guard.limits, progress);
          learned.barrier().write(barrier);
          progress.message(learned.report().strip());
        });
  }

  private String collect(String name, Collector collector, Path folder) {
    return ledger.step(
        name,
        folder,
        List.of(collector.fingerprint()),
        afresh -> collector.collect(folder, afresh));
  }

  private PerceptionModel trainPerception(Collector collector) {
    // A scenario that serves both networks is collected once.
    boolean shared = collector.fingerprint().equals(recipe.states.fingerprint());
    Path frames = out.resolve(shared ? "demonstrations" : "pictures");
    if (!shared) {
      collect("collect pictures", collector, frames);
    }
    Tuning tuning = recipe.tuning;
    Path calibrated = out.resolve("perception");
    Path network =
        recipe.calibration == null && tuning == null ? calibrated : out.resolve("network");
    String trained =
        train(
            "train perception", collector.fingerprint(), frames, recipe.perception, null, network);
    if (tuning != null) {
      frames = out.resolve("tuning");
      String data = collect("collect tuning pictures", tuning.frames, frames);
      Path first = network;
      network = recipe.calibration == null ? calibrated : out.resolve("tuned");
      trained = train("tune perception", trained + data, frames, tuning.options, first, network);
    }
    if (recipe.calibration != null) {
      calibrate(recipe.calibration, trained, network, frames, calibrated);
    }
    return PerceptionModel.read(calibrated);
  }

  /** {@code from} is no input of the step, since a folder may be moved before it is resumed. */
  private String train(
      String step,
      String data,
      Path frames,
      PerceptionOptions options,
      @Nullable Path from,
      Path network) {
    return ledger.step(
        step,
        network,
        List.of(data, options),
        afresh -> {
          if (afresh) {
            PerceptionTrainer.discardCheckpoint(network);
          }
          PerceptionTrainer.train(
              List.of(frames),
              network,
              from == null ? options : options.startingFrom(from),
              progress);
        });
  }

  private void calibrate(
      Collector collector, String trained, Path network, Path frames, Path calibrated) {
    Path drives = out.resolve("calibration");
    String data = collect("collect calibration drives", collector, drives);
    ledger.step(
        "calibrate",
        calibrated,
        List.of(trained, data),
        afresh ->
            Calibrator.recalibrate(
                PerceptionModel.read(network),
                List.of(frames, drives),
                recipe.perception.level(),
                calibrated,
                progress));
  }

  /**
   * The barrier's options, with dX raised to whole centimetres above what the network needs. One
   * with a bound for each frame needs none, since many frames together give a narrower bound.
   */
  private BarrierOptions covering(PerceptionModel network) {
    double neededM =
        Math.ceil(
                100
                    * LaneTracker.neededBoundM(
                        network.calibration().usualBoundM(), TrackerSettings.DEFAULT))
            / 100;
    if (network.calibration().factors() != null || neededM <= recipe.barrier.estimationErrorM()) {
      return recipe.barrier;
    }
    String finding =
        String.format(
            Locale.ROOT,
            "the network's bound of %.3f m needs a barrier for %.2f m of estimation error",
            network.calibration().usualBoundM(),
            neededM);
    if (neededM >= recipe.barrier.limit().crossTrackM()) {
      throw new BadInputException(
          finding
              + ", which is beyond the lane limit; collect more frames or train for more epochs");
    }
    progress.message(finding);
    return recipe.barrier.withEstimationErrorM(neededM);
  }
}
