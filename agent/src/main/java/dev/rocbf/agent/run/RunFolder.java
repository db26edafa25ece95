package dev.rocbf.agent.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.agent.episode.Summary;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.AtomicFiles;
import dev.rocbf.core.io.Json;
import dev.rocbf.perception.internal.FrameLabel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where the files of a drive, an evaluation or a collection are. */
public record RunFolder(Path path) {
  static final String TIMING_KEY = "real_time";
  private static final String SUMMARY_FORMAT = "rocbf-summary";
  private static final int SUMMARY_VERSION = 3;

  /** {@code run.json}: what was run. */
  public Path info() {
    return path.resolve("run.json");
  }

  /** {@code steps.csv}: a row a step. */
  public Path steps() {
    return path.resolve("steps.csv");
  }

  /** {@code episodes.csv}: an evaluation's row an episode. */
  public Path episodes() {
    return path.resolve("episodes.csv");
  }

  /** {@code summary.json}, which is there once the run is complete. */
  public Path summary() {
    return path.resolve("summary.json");
  }

  /** {@code report.html}. */
  public Path report() {
    return path.resolve("report.html");
  }

  /** {@code video.mp4}, made on request. */
  public Path video() {
    return path.resolve("video.mp4");
  }

  /** A copy of the map. */
  public Path map() {
    return path.resolve("map.xodr");
  }

  /** The route's waypoints. */
  public Path route() {
    return path.resolve("route.csv");
  }

  /** A copy of the barrier that was used, if one was. */
  public Path barrier() {
    return path.resolve("barrier.json");
  }

  /** {@code traffic.csv}: a row for each other road user on each step. */
  public Path traffic() {
    return path.resolve("traffic.csv");
  }

  Path radar() {
    return path.resolve("radar.bin");
  }

  /** The run of one of an evaluation's worst episodes. */
  public RunFolder worst(long seed) {
    return new RunFolder(path.resolve("worst").resolve("seed-" + seed));
  }

  /** {@code timing.json}: how long an evaluation's filter took, which no two runs share. */
  public Path filterTime() {
    return path.resolve("timing.json");
  }

  Path journal() {
    return path.resolve("progress.json");
  }

  /** The name of a step's frame, relative to the folder. */
  public static String frameName(int episode, int step) {
    return String.format(Locale.ROOT, "frames/%06d-%05d.png", episode, step);
  }

  /** Writes {@code summary.json}: the figures, and then the keys of {@code more}. */
  public void writeSummary(Summary figures, Map<String, Object> more) {
    ObjectNode document = Json.document(SUMMARY_FORMAT, SUMMARY_VERSION);
    document.setAll((ObjectNode) Json.tree(figures));
    document.setAll((ObjectNode) Json.tree(new TreeMap<>(more)));
    Json.write(summary(), document);
  }

  /** The figures in {@code summary.json}. */
  public Summary readSummary() {
    return Json.bind(
        summaryTree().retain(Json.keysOf(Summary.class)), Summary.class, summary(), "");
  }

  /** One of the further keys of {@code summary.json}. */
  public <T> T readSummary(String key, Class<T> type) {
    return Json.bind(summaryTree().path(key), type, summary(), key);
  }

  /** Whether {@code summary.json} has one of the further keys. */
  public boolean summaryHas(String key) {
    return summaryTree().has(key);
  }

  /** How a drive in real time kept its pace; null for any other run. */
  public @Nullable Timing readTiming() {
    return Files.exists(summary()) && summaryTree().has(TIMING_KEY)
        ? readSummary(TIMING_KEY, Timing.class)
        : null;
  }

  private ObjectNode summaryTree() {
    if (!Files.exists(summary())) {
      throw BadInputException.in(path, "the run was cut short: it has no summary.json");
    }
    return Json.read(summary(), SUMMARY_FORMAT, SUMMARY_VERSION);
  }

  /**
   * Refuses a folder that holds anything, unless {@code force} is set and what it holds is a run.
   */
  public void requireWritable(boolean force) {
    AtomicFiles.requireFree(path, force);
    if (!AtomicFiles.isFree(path) && !RunInfo.isIn(this)) {
      throw BadInputException.in(
          path,
          "holds something other than a run, which --force will not replace; choose another --out");
    }
  }

  /** Deletes the files of an earlier run, and leaves any others. */
  public void clear() {
    try {
      for (Path run : matching(path.resolve("worst"), "seed--?\\d+")) {
        new RunFolder(run).clear();
        deleteIfEmpty(run);
      }
      deleteIfEmpty(path.resolve("worst"));
      for (Path frame : matching(path.resolve("frames"), "\\d+-\\d+\\.png")) {
        Files.delete(frame);
      }
      deleteIfEmpty(path.resolve("frames"));
      for (Path label : matching(path.resolve(FrameLabel.FOLDER), "\\d+-\\d+\\.json")) {
        Files.delete(label);
      }
      deleteIfEmpty(path.resolve(FrameLabel.FOLDER));
      // run.json goes last, since it is what marks the folder as ours.
      for (Path file :
          List.of(
              summary(),
              journal(),
              filterTime(),
              report(),
              video(),
              steps(),
              episodes(),
              map(),
              route(),
              barrier(),
              traffic(),
              radar(),
              info())) {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw BadInputException.io(path, "replace", e);
    }
  }

  private static List<Path> matching(Path folder, String name) throws IOException {
    if (!Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
      return List.of();
    }
    Pattern pattern = Pattern.compile(name);
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> pattern.matcher(String.valueOf(entry.getFileName())).matches())
          .toList();
    }
  }

  private static void deleteIfEmpty(Path folder) throws IOException {
    if (Files.isDirectory(folder) && AtomicFiles.isFree(folder)) {
      Files.delete(folder);
    }
  }
}
