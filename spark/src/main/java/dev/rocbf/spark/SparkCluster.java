package dev.rocbf.spark;

import dev.rocbf.agent.evaluate.Cluster;
import dev.rocbf.agent.evaluate.Parcel;
import dev.rocbf.agent.evaluate.ScoredEpisode;
import dev.rocbf.agent.scenario.MapSpec;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.agent.sweep.Simulator;
import dev.rocbf.bridge.SimulatorException;
import dev.rocbf.simulator.StandInBridge;
import dev.rocbf.simulator.StandInOptions;
import dev.rocbf.simulator.roadgen.RoadGenerator;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkExecutorInfo;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * Drives an evaluation as a series of Spark jobs. Each job's results are stored before the next
 * begins, which keeps the driver's memory flat and bounds what a killed driver loses. Spark drives
 * a lost executor's episodes again.
 */
public final class SparkCluster implements Cluster {
  /** Several for each core, so that the cores finish a job at about the same time. */
  private static final int TASKS_PER_CORE = 4;

  /** Long beside the loading of a map and the models, which each task does once. */
  private static final double JOB_S = 60;

  private static final int FIRST_EPISODES_PER_TASK = 2;
  private static final int MAX_EPISODES_PER_JOB = 100_000;

  private record Slice(int first, int end) implements Serializable {}

  @Override
  public void score(
      String masterUrl,
      Duration patience,
      Parcel parcel,
      int done,
      Consumer<ScoredEpisode> results) {
    try (JavaSparkContext spark = Driver.connect(masterUrl)) {
      Broadcast<Parcel> sent = spark.broadcast(parcel);
      double episodesPerTask = FIRST_EPISODES_PER_TASK;
      for (int next = done; next < parcel.episodes(); ) {
        int tasks = TASKS_PER_CORE * spark.defaultParallelism();
        int count =
            (int)
                Math.min(
                    parcel.episodes() - next,
                    Math.min(MAX_EPISODES_PER_JOB, tasks * episodesPerTask));
        List<Slice> slices = slices(next, count, Math.min(count, tasks));
        long startNs = System.nanoTime();
        Future<List<ScoredEpisode>> job =
            spark
                .parallelize(slices, slices.size())
                .flatMap(slice -> drive(sent.value(), slice).iterator())
                .collectAsync();
        await(job, spark, patience).forEach(results);
        next += count;
        // A short job is mostly overhead and says little about the episodes, so growth is capped.
        double growth = Math.min(8, JOB_S * 1e9 / (double) (System.nanoTime() - startNs));
        episodesPerTask = Math.max(1, growth * count / tasks);
      }
    }
  }

  private static List<Slice> slices(int first, int count, int parts) {
    return IntStream.range(0, parts)
        .mapToObj(
            part ->
                new Slice(
                    first + (int) ((long) count * part / parts),
                    first + (int) ((long) count * (part + 1) / parts)))
        .toList();
  }

  private static List<ScoredEpisode> drive(Parcel parcel, Slice slice) {
    Simulator standIn =
        (setup, scenario) ->
            new StandInBridge(
                setup, StandInOptions.from(scenario.settings().standIn(), scenario.file()));
    return parcel.score(
        new Fleet(
            List.of(standIn),
            RoadGenerator::openDrive,
            RoadGenerator::townOpenDrive,
            Map.of(
                MapSpec.Layout.JUNCTIONS,
                RoadGenerator::junctionsOpenDrive,
                MapSpec.Layout.SPLITS,
                RoadGenerator::splitsOpenDrive),
            Duration.ZERO),
        slice.first,
        slice.end);
  }

  /** Spark itself would wait for ever for an executor. */
  private static <T> T await(Future<T> job, JavaSparkContext spark, Duration patience) {
    long idleS = 0;
    while (true) {
      try {
        return job.get(1, TimeUnit.SECONDS);
      } catch (TimeoutException stillRunning) {
        boolean working =
            Stream.of(spark.sc().statusTracker().getExecutorInfos())
                    .mapToInt(SparkExecutorInfo::numRunningTasks)
                    .sum()
                > 0;
        idleS = working ? 0 : idleS + 1;
        if (idleS > patience.toSeconds()) {
          throw new SimulatorException(
              "Spark at "
                  + spark.master()
                  + " gave no executor for "
                  + patience.toSeconds()
                  + " s; start a worker with free cores and memory, or raise --reconnect-s");
        }
      } catch (ExecutionException e) {
        throw Driver.failure(spark.master(), e);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException("interrupted", e);
      }
    }
  }
}
