package dev.rocbf.agent.evaluate;

import dev.rocbf.agent.episode.Summary;
import dev.rocbf.agent.run.RunFolder;
import dev.rocbf.agent.run.RunInfo;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An evaluation read back from its folder.
 *
 * @param worstSeeds of the episodes that {@link RunFolder#worst} holds in full, the worst first
 */
public record RecordedEvaluation(
    RunFolder folder, RunInfo info, Summary summary, ViolationRate rate, List<Long> worstSeeds) {
  /** Reads the folder that {@code evaluate} wrote. */
  public static RecordedEvaluation read(Path path) {
    RunFolder folder = new RunFolder(path);
    return new RecordedEvaluation(
        folder,
        RunInfo.read(folder),
        folder.readSummary(),
        folder.readSummary("violation_rate", ViolationRate.class),
        List.of(folder.readSummary("worst_seeds", Long[].class)));
  }

  static final String MIXING_KEY = "mixed_releases";

  /** Says that two releases drove its episodes; null if one did. */
  public @Nullable String mixing() {
    return folder.summaryHas(MIXING_KEY) ? folder.readSummary(MIXING_KEY, String.class) : null;
  }

  /** The mean time of a call of its filter, by the clock; NaN if none was timed. */
  public double meanFilterTimeS() {
    return FilterTime.meanSOf(folder);
  }
}
