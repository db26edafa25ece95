package dev.rocbf.training.perception;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.perception.FrameFiles;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;

/**
 * Streams training batches from disk, a few ahead of their use. A batch depends only on the seed
 * and its number, so a resumed run goes on exactly as the interrupted one would have.
 *
 * <p>Decoding a picture costs nearly as much as learning from it. So in a long run the frames come
 * in windows, and each window is gone through several times, shuffled and augmented anew, before
 * the next is read. Over the run each frame is still shown once for each epoch, on average.
 */
final class Batches implements AutoCloseable {
  private static final int DEADLINE_MINUTES = 10;
  private static final int WINDOW_FRAMES = 1024;
  private static final int MOST_ROUNDS = 4;

  /** Every frame is read at least this often in a run, or once an epoch if that is less. */
  private static final int FEWEST_READS = 3;

  /** The view from above uses no more, and a window of full-size pictures would fill the memory. */
  private static final int WIDEST_KEPT_PX = 512;

  /** Inputs one after another, and their labels. */
  static final class Batch {
    final float[] images;
    final float[] labels;

    Batch(int size, int inputSize, int labelSize) {
      images = new float[size * inputSize];
      labels = new float[size * labelSize];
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
  private int windowNumber = -1;
  private List<Sample> window = List.of();
  private Map<Path, Frame> pictures = Map.of();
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
    int rounds = Math.max(1, Math.min(MOST_ROUNDS, options.epochs() / FEWEST_READS));
    int batches = Math.min(perEpoch(samples.size(), size), WINDOW_FRAMES / size);
    int round = number / batches;
    if (round / rounds != windowNumber) {
      windowNumber = round / rounds;
      window =
          IntStream.range(windowNumber * batches, (windowNumber + 1) * batches)
              .boxed()
              .flatMap(read -> framesOf(read).stream())
              .toList();
      pictures = new ConcurrentHashMap<>();
    }
    List<Sample> shuffled = new ArrayList<>(window);
    Collections.shuffle(shuffled, new Random(stream((long) round * batches).split().nextLong()));
    List<Sample> chosen = shuffled.subList(number % batches * size, (number % batches + 1) * size);
    Map<Path, Frame> decoded = pictures;
    return CompletableFuture.supplyAsync(() -> load(chosen, decoded, stream(number)), readers);
  }

  /** The frames of one batch of an endless row of shuffled passes over all of them. */
  private List<Sample> framesOf(int read) {
    int size = options.batchSize();
    int perEpoch = perEpoch(samples.size(), size);
    if (read / perEpoch != shuffledEpoch) {
      shuffledEpoch = read / perEpoch;
      Collections.copy(order, samples);
      Collections.shuffle(order, new Random(stream(-1 - shuffledEpoch).nextLong()));
    }
    int first = read % perEpoch * size;
    return IntStream.range(first, first + size).mapToObj(i -> order.get(i % order.size())).toList();
  }

  private static Frame kept(Frame picture) {
    int widthPx = Math.min(WIDEST_KEPT_PX, picture.widthPx());
    return FrameFiles.resize(
        picture,
        widthPx,
        Math.max(1, Math.round((float) picture.heightPx() * widthPx / picture.widthPx())));
  }

  private Batch load(List<Sample> chosen, Map<Path, Frame> decoded, SplittableRandom random) {
    int labelSize = augmentation.labelSize();
    Batch batch = new Batch(chosen.size(), options.architecture().inputSize(), labelSize);
    for (int row = 0; row < chosen.size(); row++) {
      Sample sample = chosen.get(row);
      Frame picture = decoded.computeIfAbsent(sample.file(), absent -> kept(sample.picture()));
      Augmentation.Example example = augmentation.draw(sample, picture, random);
      int inputSize = example.input().length;
      System.arraycopy(example.input(), 0, batch.images, row * inputSize, inputSize);
      System.arraycopy(example.labels(), 0, batch.labels, row * labelSize, labelSize);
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
