package dev.rocbf.agent.sweep;

import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.agent.site.EpisodePlan;
import dev.rocbf.agent.sweep.internal.SetupWarnings;
import dev.rocbf.core.Progress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Many episodes of one scenario, shared among a fleet. Results come in one fixed order whatever the
 * fleet, and an episode whose simulator fails is driven again.
 */
public final class Sweep {
  /** Time for workers to end their episodes and clean up their servers. */
  private static final Duration SHUTDOWN = Duration.ofSeconds(60);

  private Sweep() {}

  /** Drives one episode and keeps what is wanted of it. Runs on any thread, and perhaps twice. */
  @FunctionalInterface
  public interface Job<T> {
    /** Calls {@link Stage#drive} with the plan. */
    T drive(Stage stage, EpisodePlan plan);
  }

  /**
   * Which episodes to drive. Episode i has the scenario's seed plus i.
   *
   * @param label shown with the progress
   * @param done how many results, in the sweep's order, an earlier run already has
   * @param end the position in that order at which to stop
   */
  public record Extent(String label, int episodes, int done, int end) {
    /** All that is left of a sweep. */
    public Extent(String label, int episodes, int done) {
      this(label, episodes, done, episodes);
    }
  }

  /** What the workers have in common. */
  record Shared<T>(
      WorkQueue<T> queue,
      Schedule schedule,
      Stages stages,
      Job<T> job,
      Duration patience,
      Progress progress) {}

  /** Drives the episodes, and gives each result to {@code results} on the calling thread. */
  public static <T> void run(
      Agent agent, Fleet fleet, Extent extent, Progress progress, Job<T> job, Consumer<T> results) {
    Settings settings = agent.scenario().settings();
    WorkQueue<T> queue = new WorkQueue<>(extent.done, extent.end, fleet.simulators().size());
    SetupWarnings cautions = new SetupWarnings(agent, progress);
    Job<T> cautioned =
        (stage, plan) -> {
          plan.track().warnings().forEach(cautions::tell);
          return job.drive(stage, plan);
        };
    Shared<T> shared =
        new Shared<>(
            queue,
            new Schedule(settings.seed(), extent.episodes, settings.map().sources().size()),
            new Stages(agent, fleet),
            cautioned,
            fleet.patience(),
            progress);
    List<Thread> threads =
        cautions.watching(fleet).simulators().stream()
            .map(simulator -> start(new Worker<>(simulator, shared)))
            .toList();
    try (Progress.Task task = progress.start(extent.label, extent.end - extent.done)) {
      for (int position = extent.done; position < extent.end; position++) {
        results.accept(queue.read());
        task.advance(1);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    } finally {
      queue.close();
      await(threads);
    }
  }

  private static Thread start(Runnable worker) {
    Thread thread = new Thread(worker, "rocbf-episodes");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private static void await(List<Thread> threads) {
    long deadlineNs = System.nanoTime() + SHUTDOWN.toNanos();
    try {
      for (Thread thread : threads) {
        TimeUnit.NANOSECONDS.timedJoin(thread, deadlineNs - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
