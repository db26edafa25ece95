package dev.rocbf.training.perception;

import dev.rocbf.core.BadInputException;
import dev.rocbf.training.perception.network.Architecture;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How the lane network is trained.
 *
 * @param width channels as a share of ResNet18's 64 to 512; null for 1, or for that of {@code from}
 * @param rows height of the network's input
 * @param columns width of the network's input
 * @param learningRate the share of their size by which a layer's filters move in a step, at the
 *     peak; null for a rate that suits random weights, or a lower one with {@code from}
 * @param level the share of frames that the bound is to cover
 * @param threads native threads; 0 leaves one core for reading frames and takes up to eight others
 * @param from a model's folder or a safetensors file to start from; null for random weights
 */
public record PerceptionOptions(
    @Nullable Double width,
    int rows,
    int columns,
    int epochs,
    int batchSize,
    @Nullable Double learningRate,
    double level,
    long seed,
    int threads,
    @Nullable String from) {
  /** Full width from random weights. */
  public static final PerceptionOptions DEFAULT =
      new PerceptionOptions(null, 64, 96, 10, 64, null, 0.995, 1, 0, null);

  private static final double FRESH_RATE = 0.02;
  private static final double TUNING_RATE = 0.005;
  private static final int MOST_THREADS = 8;

  /** Checks the numbers. */
  public PerceptionOptions {
    require(width == null || (width >= 1.0 / 16 && width <= 2), "width must be 0.0625 to 2");
    require(
        Math.min(rows, columns) >= 16 && Math.max(rows, columns) <= 1024,
        "rows and columns must be 16 to 1024");
    require(epochs >= 1 && epochs <= 10_000, "epochs must be 1 to 10000");
    require(batchSize >= 2 && batchSize <= 512, "the batch size must be 2 to 512");
    require(
        learningRate == null || (learningRate > 0 && learningRate < 1),
        "the learning rate must be between 0 and 1");
    Conformal.requireLevel(level);
    require(threads >= 0 && threads <= 256, "threads must be 0 to 256");
  }

  private static void require(boolean holds, String message) {
    if (!holds) {
      throw new BadInputException(message);
    }
  }

  Architecture architecture() {
    return new Architecture(
        (int) Math.round(Architecture.FULL_WIDTH * (width == null ? 1 : width)),
        rows,
        columns,
        true);
  }

  double peakRate() {
    return learningRate != null ? learningRate : from == null ? FRESH_RATE : TUNING_RATE;
  }

  int threadsToUse() {
    return threads > 0
        ? threads
        : Math.max(1, Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors() - 1));
  }

  /** These options, going on from a model's folder. */
  public PerceptionOptions startingFrom(Path model) {
    return new PerceptionOptions(
        width,
        rows,
        columns,
        epochs,
        batchSize,
        learningRate,
        level,
        seed,
        threads,
        model.toString());
  }

  /** These options for the network that {@code from} holds. */
  PerceptionOptions shaped(int stemChannels, int newRows, int newColumns) {
    return new PerceptionOptions(
        (double) stemChannels / Architecture.FULL_WIDTH,
        newRows,
        newColumns,
        epochs,
        batchSize,
        learningRate,
        level,
        seed,
        threads,
        from);
  }

  /** All that a resumed run must have in common with the interrupted one. */
  String recipe() {
    return String.format(
        Locale.ROOT,
        "%d channels, %d x %d, %d epochs, batches of %d, rate %s, seed %d",
        architecture().stemChannels(),
        rows,
        columns,
        epochs,
        batchSize,
        peakRate(),
        seed);
  }
}
