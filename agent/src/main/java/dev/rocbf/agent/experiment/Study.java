package dev.rocbf.agent.experiment;

import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.barrier.Region;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.model.Range;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which experiments to run, and where.
 *
 * @param map an OpenDRIVE file or the name of a CARLA town
 * @param trainingCourse waypoints; an episode starts anywhere along them
 * @param testCourse waypoints; an episode runs from the first to the last
 * @param models the folder with the barrier and the network
 * @param starts how many starts each comparison has; null for the paper's numbers
 * @param durationS how long an episode on the training course lasts
 */
public record Study(
    String map,
    Path trainingCourse,
    Path testCourse,
    Path models,
    Set<Part> parts,
    @Nullable Integer starts,
    double durationS,
    long seed) {
  private static final int MAX_STARTS = 10_000;
  private static final double MAX_DURATION_S = 600;

  /** The paper's experiments. */
  public enum Part {
    /** On true state, on both courses. */
    STATE,
    /** From the camera, on the training course. */
    CAMERA,
    /** The robust barrier against one with all bounds zero, under estimation error. */
    BASELINE,
    /** From the camera as the paper has it: each frame's own estimate, and exact sensors. */
    FRAMES
  }

  /** Checks the sizes. */
  public Study {
    parts = Set.copyOf(parts);
    if (starts != null && (starts < 1 || starts > MAX_STARTS)) {
      throw new BadInputException("--starts must be 1 to " + MAX_STARTS + ", not " + starts);
    }
    if (!(durationS >= 1 && durationS <= MAX_DURATION_S)) {
      throw new BadInputException("--duration-s must be 1 to 600, not " + durationS);
    }
  }

  int startsOr(int papers) {
    return starts == null ? papers : starts;
  }

  /** The paper's controller, which steers as little as the barrier allows, on true state. */
  Scenario onTrainingCourse(Region startsIn) {
    return scenario(trainingCourse, startsIn, "anywhere", durationS);
  }

  Scenario onTestCourse(Region startsIn) {
    return scenario(testCourse, startsIn, 0, MAX_DURATION_S);
  }

  private Scenario scenario(Path course, Region startsIn, Object stationM, double longestS) {
    Map<String, Object> start =
        Map.of(
            "s_m", stationM,
            "cross_track_m", Range.symmetric(startsIn.crossTrackM()),
            "heading_error_rad", Range.symmetric(startsIn.headingErrorRad()));
    return Scenario.of(
        Json.tree(
            Map.of(
                "map", map,
                "route", Map.of("waypoints", course.toString()),
                "start", start,
                "state", "truth",
                "nominal", "zero",
                "duration_s", longestS,
                "seed", seed)),
        // No such file exists: it makes the paths relative to the working folder.
        Path.of("experiments"));
  }
}
