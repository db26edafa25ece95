package dev.rocbf.agent.evaluate;

import dev.rocbf.agent.episode.Summary;
import dev.rocbf.agent.run.RunFolder;
import dev.rocbf.agent.run.RunInfo;
import java.nio.file.Path;
import java.util.List;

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
}
