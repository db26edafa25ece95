package dev.rocbf.training.perception;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.perception.LaneNetwork;
import dev.rocbf.perception.ViewFromAbove;
import dev.rocbf.training.perception.network.Backend;
import dev.rocbf.training.perception.network.OnnxFile;
import dev.rocbf.training.perception.network.Optimiser;
import dev.rocbf.training.perception.network.ResNet18;
import dev.rocbf.training.perception.network.Tensor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The training loop: steps, validation after each epoch, the best epoch, and checkpoints. */
final class Fitting {
  private static final long CHECKPOINT_NANOS = TimeUnit.MINUTES.toNanos(1);
  private static final int MOST_WARM_UP_STEPS = 100;
  private static final int MOST_VALIDATION_FRAMES = 4000;

  /**
   * Tapers are rare and look like bends, and a network that is shown few follows the wrong edge.
   */
  private static final int TAPER_SHOWINGS = 3;

  private final PerceptionOptions options;
  private final FrameSet frames;
  private final List<Sample> training;
  private final List<Sample> validation;
  private final Path checkpointFile;
  private final ResNet18 network;
  private final Optimiser optimiser;
  private final int perEpoch;
  private final List<Epoch> epochs = new ArrayList<>();
  private Map<String, Tensor> best = Map.of();
  private final ViewFromAbove view;
  private final @Nullable Checkpoint interrupted;
  private int step;
  private double lossSum;

  Fitting(StartingPoint given, FrameSet frames, Split split, Path checkpointFile) {
    interrupted = Files.exists(checkpointFile) ? Checkpoint.read(checkpointFile) : null;
    StartingPoint start =
        interrupted == null
            ? given
            : given.resuming(interrupted.state(), split.training().get(0).camera());
    this.options = start.options();
    this.frames = frames;
    view = start.view();
    this.checkpointFile = checkpointFile;
    training = balanced(split.training());
    int stride = 1 + (split.validation().size() - 1) / MOST_VALIDATION_FRAMES;
    validation =
        IntStream.iterate(0, i -> i < split.validation().size(), i -> i + stride)
            .mapToObj(split.validation()::get)
            .toList();
    Backend.start(options.threadsToUse());
    network = start.network();
    optimiser = new Optimiser(network);
    perEpoch = Batches.perEpoch(training.size(), options.batchSize());
  }

  /** The frames of one epoch. */
  static List<Sample> balanced(List<Sample> samples) {
    return samples.stream()
        .flatMap(
            sample ->
                Collections.nCopies(sample.showsTaper() ? TAPER_SHOWINGS : 1, sample).stream())
        .toList();
  }

  /** Trains to the end, from the checkpoint if there is one, and returns the best epoch as ONNX. */
  byte[] run(Progress progress) {
    if (interrupted != null) {
      resume(interrupted);
      progress.message("resuming from step " + step + " of " + totalSteps());
    }
    if (!network.usesOneDnn()) {
      progress.message(
          "oneDNN is not available on this platform, so training is several times slower");
    }
    long savedAtNanos = System.nanoTime();
    try (Batches batches = new Batches(training, new Augmentation(view), options, step);
        Progress.Task task = progress.start("training", totalSteps() - step)) {
      while (step < totalSteps()) {
        Batches.Batch batch = batches.next();
        lossSum += optimiser.step(batch.images, batch.labels, rate(), step);
        if (!Double.isFinite(lossSum)) {
          throw new BadInputException(
              "training diverged at step " + step + "; lower --learning-rate");
        }
        task.note(
            String.format(
                Locale.ROOT,
                "epoch %d/%d, loss %.3f",
                step / perEpoch + 1,
                options.epochs(),
                lossSum / (step % perEpoch + 1)));
        step++;
        boolean epochEnded = step % perEpoch == 0;
        if (epochEnded) {
          endEpoch(progress);
        }
        if (epochEnded || System.nanoTime() - savedAtNanos > CHECKPOINT_NANOS) {
          save();
          savedAtNanos = System.nanoTime();
        }
        task.advance(1);
      }
    }
    return OnnxFile.encode(network.architecture(), best);
  }

  PerceptionOptions options() {
    return options;
  }

  ViewFromAbove view() {
    return view;
  }

  List<Epoch> epochs() {
    return List.copyOf(epochs);
  }

  /** The first of the epochs with the least validation error. */
  static Epoch bestOf(List<Epoch> epochs) {
    return Collections.min(epochs, Comparator.comparingDouble(Epoch::validationErrorM));
  }

  private int totalSteps() {
    return Math.multiplyExact(perEpoch, options.epochs());
  }

  /** A short rise, then a straight fall to zero. */
  private double rate() {
    double warmUp = Math.min(MOST_WARM_UP_STEPS, totalSteps() / 10.0);
    return options.peakRate()
        * Math.min(1, (step + 1) / warmUp)
        * (1 - (double) step / totalSteps());
  }

  private void endEpoch(Progress progress) {
    Map<String, Tensor> weights = network.weights();
    double errorM;
    try (LaneNetwork exported =
        LaneNetwork.open(OnnxFile.encode(network.architecture(), weights), checkpointFile)) {
      errorM =
          Accuracy.mean(
              Scored.all(validation, exported, view, Progress.NONE.start("", 0)),
              Scored::validationErrorM);
    }
    Epoch epoch = new Epoch(epochs.size() + 1, lossSum / perEpoch, errorM);
    epochs.add(epoch);
    lossSum = 0;
    boolean improved = bestOf(epochs).equals(epoch);
    if (improved) {
      best = weights;
    }
    progress.message(
        String.format(
            Locale.ROOT,
            "epoch %d: loss %.4f, validation error %.4f m%s",
            epoch.number(),
            epoch.loss(),
            errorM,
            improved ? " (best)" : ""));
  }

  private void save() {
    new Checkpoint(
            new Checkpoint.State(options.recipe(), frames.hashes(), step, lossSum, epochs, view),
            network.weights(),
            best,
            optimiser.state())
        .write(checkpointFile);
  }

  private void resume(Checkpoint saved) {
    Checkpoint.State state = saved.state();
    if (!state.dataHashes().equals(frames.hashes())) {
      throw BadInputException.in(
          checkpointFile,
          "is of a run on other frames; give the same data, or start afresh with --force");
    }
    if (!state.recipe().equals(options.recipe())) {
      throw BadInputException.in(
          checkpointFile,
          "is of a run with "
              + state.recipe()
              + ", not "
              + options.recipe()
              + "; give the same options, or start afresh with --force");
    }
    Map<String, Tensor> fresh = network.weights();
    try {
      network.load(Widening.of(saved.weights(), fresh));
      // Version 1's history fits the narrower network only, and builds up again in a moment.
      if (state.view() != null) {
        optimiser.restore(saved.optimiser());
      }
    } catch (IllegalArgumentException e) {
      throw new BadInputException(checkpointFile + ": is damaged: " + e.getMessage(), e);
    }
    best = Widening.of(saved.best(), fresh);
    step = state.step();
    lossSum = state.lossSum();
    epochs.addAll(state.epochs());
  }
}
