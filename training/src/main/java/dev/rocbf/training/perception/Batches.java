package dev.rocbf.training.perception;

import dev.rocbf.core.BadInputException;
import dev.rocbf.perception.FrameFiles;
import dev.rocbf.training.perception.network.LaneLoss;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;

/**
 * Streams training batches from disk, a few ahead of their use. A batch depends only on the seed
 * and its number, so a resumed run goes on exactly as the interrupted one would have.
 */
final class Batches implements AutoCloseable {
  private static final int DEADLINE_MINUTES = 10;

  /** Inputs one after another, and their labels. */
  static final class Batch {
    final float[] images;
    final float[] labels;

    Batch(int size, int inputSize) {
      images = new float[size * inputSize];
      labels = new float[size * LaneLoss.LABEL_SIZE];
    }
  }

  private final List<Sample> order;
  private final List<Sample> samples;
  private final Augmentation augmentation;
  private final PerceptionOptions options;
  private final ExecutorService readers;
  private final int depth;
  private final Deque<CompletableFuture<Batch>> ahead = new ArrayDeque<>();
  private int shuffledEpoch = -1;
  private int step;

  Batches(
      List<Sample> samples, Augmentation augmentation, PerceptionOptions options, int firstStep) {
    this.samples = samples;
    this.augmentation = augmentation;
    this.options = options;
    order = new ArrayList<>(samples);
    step = firstStep;
    int threads = (options.threadsToUse() + 1) / 2;
    readers = Executors.newFixedThreadPool(threads);
    depth = 4 * threads;
  }

  /** The last batch of an epoch is filled up from its first. */
  static int perEpoch(int samples, int batchSize) {
    return (samples + batchSize - 1) / batchSize;
  }

  Batch next() {
    while (ahead.size() < depth) {
      ahead.add(request(step++));
    }
    try {
      return ahead.remove().orTimeout(DEADLINE_MINUTES, TimeUnit.MINUTES).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof TimeoutException) {
        throw new BadInputException(
            "reading one batch of frames took over "
                + DEADLINE_MINUTES
                + " minutes; check the disk",
            e);
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private CompletableFuture<Batch> request(int number) {
    int size = options.batchSize();
    int perEpoch = perEpoch(samples.size(), size);
    if (number / perEpoch != shuffledEpoch) {
      shuffledEpoch = number / perEpoch;
      Collections.copy(order, samples);
      Collections.shuffle(order, new Random(stream(-1 - shuffledEpoch).nextLong()));
    }
    int first = number % perEpoch * size;
    List<Sample> chosen =
        IntStream.range(first, first + size).mapToObj(i -> order.get(i % order.size())).toList();
    return CompletableFuture.supplyAsync(() -> load(chosen, stream(number)), readers);
  }

  private Batch load(List<Sample> chosen, SplittableRandom random) {
    Batch batch = new Batch(chosen.size(), options.architecture().inputSize());
    for (int row = 0; row < chosen.size(); row++) {
      Sample sample = chosen.get(row);
      float[] input =
          augmentation.draw(sample, FrameFiles.read(sample.file()), random, batch.labels, row);
      System.arraycopy(input, 0, batch.images, row * input.length, input.length);
    }
    return batch;
  }

  private SplittableRandom stream(long number) {
    return new SplittableRandom(new SplittableRandom(options.seed()).nextLong() + number).split();
  }

  @Override
  public void close() {
    readers.shutdownNow();
  }
}
