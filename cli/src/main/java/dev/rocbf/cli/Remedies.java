package dev.rocbf.cli;

import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.io.Json;
import dev.rocbf.training.barrier.BarrierOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The commands that make the models suit a server, ready to be pasted into a shell. */
final class Remedies {
  static final String FRAMES_SCENARIO = "scenarios/server-frames.yaml";
  private static final String BARRIER_SCENARIO = "scenarios/learn/barrier.yaml";

  /** Relative to the barrier's scenario. */
  private static final String GUARD_SCENARIO = "guard.yaml";

  private static final int CALIBRATION_EPISODES = 400;

  /**
   * What the doctor was asked to try.
   *
   * @param server as the user wrote it, options included
   */
  record Case(String server, String vehicle, Path network) {}

  private final Case tried;
  private final String town;
  private final CameraSpec camera;
  private final double neededErrorM;

  /**
   * Remedies in a town, for a camera, and with a barrier that must allow for this estimation error.
   */
  Remedies(Case tried, String town, CameraSpec camera, double neededErrorM) {
    this.tried = tried;
    this.town = town;
    this.camera = camera;
    this.neededErrorM = neededErrorM;
  }

  /** Returns the advice: one command, and how to go on after it. */
  String cheapestOf(Set<Remedy> needed) {
    Remedy remedy = Collections.min(needed);
    Path out = unused(Path.of("runs", remedy.name().toLowerCase(Locale.ROOT).replace('_', '-')));
    Path frames = out.resolve("frames");
    Path network = out.resolve(Agent.PERCEPTION_FOLDER);
    String advice =
        switch (remedy) {
          case RECALIBRATE ->
              advice(
                  "give the network a bound for these pictures",
                  collect(frames)
                      + " --episodes "
                      + CALIBRATION_EPISODES
                      + " && "
                      + words(
                          "rocbf",
                          "calibrate",
                          frames,
                          "--model",
                          near(tried.network),
                          "--out",
                          network),
                  "--perception "
                      + words(network)
                      + " (for drive, "
                      + words("--set", "perception=" + network.toAbsolutePath())
                      + ")");
          case RELEARN_BARRIER ->
              advice(
                  "learn the barrier and its guard again",
                  onServer("learn", BARRIER_SCENARIO)
                      + " "
                      + words(
                          "--set",
                          "learn.guard=" + GUARD_SCENARIO,
                          "--set",
                          "learn.train_barrier.estimation_error_m="
                              + Math.max(neededErrorM, BarrierOptions.DEFAULT.estimationErrorM()),
                          "--out",
                          out),
                  // The guard's drives leave another map loaded.
                  words("--map", town, "--filter", out.resolve(Agent.BARRIER_FILE)));
          case FINE_TUNE ->
              advice(
                  "fine-tune the network on these pictures",
                  collect(frames)
                      + " && "
                      + words(
                          "rocbf",
                          "train",
                          "perception",
                          frames,
                          "--from",
                          near(tried.network),
                          "--out",
                          network),
                  "--perception "
                      + words(network)
                      + " (for drive, "
                      + words("--set", "perception=" + network.toAbsolutePath())
                      + ")");
        };
    return needed.size() == 1 ? advice : advice + "\nDoctor will then have one more thing to mend.";
  }

  private static String advice(String what, String command, String option) {
    return "To mend this, "
        + what
        + ":\n\n  "
        + command
        + "\n\nThen run doctor again, adding "
        + option
        + ".";
  }

  private String collect(Path frames) {
    return onServer("collect", FRAMES_SCENARIO)
        + " "
        + words("--set", "camera=" + Json.tree(camera), "--out", frames);
  }

  private String onServer(String command, String scenario) {
    return words(
        "rocbf",
        command,
        near(BaseCommand.bundled(scenario)),
        "--server",
        tried.server,
        "--set",
        "map=" + town,
        "--set",
        "vehicle=" + tried.vehicle);
  }

  /** An earlier remedy's result may be what is being tried now. */
  private static Path unused(Path folder) {
    Path free = folder;
    for (int copy = 2; Files.exists(free); copy++) {
      free = folder.resolveSibling(folder.getFileName() + "-" + copy);
    }
    return free;
  }

  private static Path near(Path path) {
    Path here = Path.of("").toAbsolutePath();
    Path whole = path.toAbsolutePath().normalize();
    return whole.startsWith(here) && !whole.equals(here) ? here.relativize(whole) : whole;
  }

  private static String words(Object... words) {
    return Stream.of(words)
        .map(Object::toString)
        .map(word -> word.matches("[\\w./:,=+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }
}
