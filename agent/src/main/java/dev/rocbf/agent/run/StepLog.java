package dev.rocbf.agent.run;

import dev.rocbf.agent.episode.Step;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.traffic.TrafficView;
import dev.rocbf.perception.FrameFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Writes a drive's steps and frames on a thread of its own. No step is ever dropped: the loop waits
 * only if the disk falls a whole backlog behind.
 */
final class StepLog implements AutoCloseable {
  private static final long BACKLOG_BYTES = 64L << 20;
  private static final int MAX_BACKLOG_STEPS = 4096;
  private static final long DEADLINE_S = 120;

  private final RunFolder folder;
  private final String weather;
  private final OutputStream out;
  private final TrafficLog traffic;
  private final Semaphore room;
  private final ExecutorService writer =
      Executors.newSingleThreadExecutor(
          task -> {
            Thread thread = new Thread(task, "rocbf-log");
            thread.setDaemon(true);
            return thread;
          });
  private volatile @Nullable RuntimeException failure;

  StepLog(RunFolder folder, String weather, @Nullable CameraSpec camera) {
    this.folder = folder;
    this.weather = weather;
    traffic = new TrafficLog(folder);
    long frameBytes = camera == null ? 1 : 4L * camera.widthPx() * camera.heightPx();
    room =
        new Semaphore((int) Math.max(2, Math.min(MAX_BACKLOG_STEPS, BACKLOG_BYTES / frameBytes)));
    try {
      Files.createDirectories(folder.path().resolve("frames"));
      out = Files.newOutputStream(folder.steps());
    } catch (IOException e) {
      throw BadInputException.io(folder.steps(), "write", e);
    }
    append(StepRow.header());
  }

  void add(Step step) {
    await(() -> room.tryAcquire(DEADLINE_S, TimeUnit.SECONDS));
    writer.execute(
        () -> {
          try {
            if (failure == null) {
              write(step);
            }
          } catch (RuntimeException e) {
            failure = e;
          } finally {
            room.release();
          }
        });
  }

  @Override
  public void close() {
    writer.shutdown();
    try (out;
        traffic) {
      await(() -> writer.awaitTermination(DEADLINE_S, TimeUnit.SECONDS));
    } catch (IOException e) {
      throw BadInputException.io(folder.steps(), "write", e);
    }
  }

  private void write(Step step) {
    Frame frame = step.observation().frame();
    String name = frame == null ? "" : RunFolder.frameName(0, step.index());
    if (frame != null) {
      FrameFiles.write(folder.path().resolve(name), frame);
    }
    TrafficView view = step.observation().traffic();
    if (view != null) {
      traffic.add(step.index(), view);
    }
    append(new StepRow(0, step, weather, name).line());
  }

  /** One write a line, so that a killed drive leaves whole rows whose frames exist. */
  private void append(String line) {
    try {
      out.write(line.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw BadInputException.io(folder.steps(), "write", e);
    }
  }

  private interface TimedWait {
    boolean endedInTime() throws InterruptedException;
  }

  private void await(TimedWait wait) {
    try {
      if (!wait.endedInTime()) {
        throw BadInputException.in(
            folder.path(), "cannot write: the disk did not answer within " + DEADLINE_S + " s");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    }
    RuntimeException cause = failure;
    if (cause != null) {
      // A new one each time: try-with-resources cannot suppress an exception under itself.
      throw cause instanceof BadInputException
          ? new BadInputException(String.valueOf(cause.getMessage()), cause)
          : new IllegalStateException(cause);
    }
  }
}
