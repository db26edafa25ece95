package dev.rocbf.agent.evaluate;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.agent.sweep.Sweep;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.following.FollowingBarrier;
import dev.rocbf.core.io.AtomicFiles;
import dev.rocbf.core.io.Json;
import dev.rocbf.perception.PerceptionModel;
import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * An evaluation with every file that it reads, so that a machine with none of them can drive it.
 */
public final class Parcel implements Serializable {
  private static final long serialVersionUID = 1;
  private static final String SCENARIO_FILE = "scenario.json";

  private final HashMap<String, byte[]> files = new HashMap<>();
  private final int episodes;

  private Parcel(int episodes) {
    this.episodes = episodes;
  }

  static Parcel of(Agent agent, int episodes) {
    if (!agent.customParts().isEmpty()) {
      throw new BadInputException(
          "a program's own nominal controller, filter or lane reader cannot be sent to a cluster");
    }
    if (agent.scenario().settings().route().openscenario() != null) {
      throw new BadInputException(
          "OpenSCENARIO files cannot be sent to a cluster; leave out --spark");
    }
    Parcel parcel = new Parcel(episodes);
    Scenario scenario =
        agent
            .scenario()
            .with(Map.of("filter", "none", "perception", "default", "learn", "", "following", ""));
    // A folder for each, since a map is known by its file's name and two may share one.
    ObjectNode tree =
        scenario.treeWithPaths(
            path -> parcel.add("input-" + parcel.files.size(), scenario.resolve(path)));
    Barrier barrier = agent.barrier();
    if (barrier != null) {
      tree.put("filter", "default");
      inTemporaryFolder(
          folder -> {
            barrier.write(folder.resolve(Agent.BARRIER_FILE));
            return parcel.add(".", folder.resolve(Agent.BARRIER_FILE));
          });
    }
    FollowingBarrier following = agent.following();
    tree.put(
        "following",
        following == null
            ? "none"
            : inTemporaryFolder(
                folder -> {
                  following.write(folder.resolve("following.json"));
                  return parcel.add(".", folder.resolve("following.json"));
                }));
    PerceptionModel network = agent.perception();
    if (network != null) {
      parcel.add(Agent.PERCEPTION_FOLDER, network.networkFile());
      parcel.add(
          Agent.PERCEPTION_FOLDER,
          network.networkFile().resolveSibling(PerceptionModel.DESCRIPTION_FILE));
    }
    parcel.files.put(SCENARIO_FILE, Json.text(tree).getBytes(StandardCharsets.UTF_8));
    return parcel;
  }

  /** How many episodes the whole evaluation has. */
  public int episodes() {
    return episodes;
  }

  /**
   * Drives the episodes from position {@code first} up to {@code end}, in the evaluation's order.
   */
  public List<ScoredEpisode> score(Fleet fleet, int first, int end) {
    return inTemporaryFolder(
        folder -> {
          files.forEach(
              (name, bytes) -> AtomicFiles.write(folder.resolve(name).normalize(), bytes));
          List<ScoredEpisode> results = new ArrayList<>();
          try (Agent agent = Agent.load(Scenario.read(folder.resolve(SCENARIO_FILE)), folder)) {
            Sweep.run(
                agent,
                fleet,
                new Sweep.Extent("evaluating", episodes, first, end),
                Progress.NONE,
                ScoredEpisode::drive,
                results::add);
          }
          return results;
        });
  }

  /** Takes in a file, and returns its path within the parcel. */
  private String add(String folder, Path file) {
    String name = folder + "/" + file.getFileName();
    try {
      files.put(name, Files.readAllBytes(file));
    } catch (IOException e) {
      throw BadInputException.io(file, "read", e);
    }
    return name;
  }

  private static <T> T inTemporaryFolder(Function<Path, T> work) {
    try {
      Path folder = Files.createTempDirectory("rocbf-parcel");
      try {
        return work.apply(folder);
      } finally {
        try (Stream<Path> entries = Files.walk(folder)) {
          for (Path entry : entries.sorted(Comparator.reverseOrder()).toList()) {
            Files.delete(entry);
          }
        }
      }
    } catch (IOException e) {
      throw BadInputException.io(Path.of(System.getProperty("java.io.tmpdir", "")), "write", e);
    }
  }
}
