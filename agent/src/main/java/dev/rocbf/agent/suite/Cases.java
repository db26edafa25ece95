package dev.rocbf.agent.suite;

import dev.rocbf.agent.openscenario.OpenScenario;
import dev.rocbf.agent.run.RunFolder;
import dev.rocbf.core.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the scenarios and recorded runs below some paths. */
public final class Cases {
  private static final int MAX_DEPTH = 8;

  private Cases() {}

  /** The recorded runs, in order of name. Refuses a path that has none. */
  public static List<Path> runs(List<Path> roots) {
    return find(roots, false);
  }

  /**
   * The recorded runs and the {@code .yaml} and {@code .xosc} scenarios, in order of name. Refuses
   * a path that has none.
   */
  public static List<Path> runsAndScenarios(List<Path> roots) {
    return find(roots, true);
  }

  private static List<Path> find(List<Path> roots, boolean scenarios) {
    Set<Path> cases = new LinkedHashSet<>();
    for (Path root : roots) {
      if (!Files.exists(root)) {
        throw BadInputException.in(root, "no such file or folder");
      }
      List<Path> found =
          Files.isDirectory(root) ? below(root, scenarios, MAX_DEPTH) : named(root, scenarios);
      if (found.isEmpty()) {
        throw BadInputException.in(
            root,
            scenarios
                ? "holds no .yaml scenario and no recorded run"
                : "holds no run recorded by drive");
      }
      cases.addAll(found);
    }
    return List.copyOf(cases);
  }

  private static List<Path> named(Path file, boolean scenarios) {
    Path folder = Objects.requireNonNullElse(file.getParent(), Path.of("."));
    if (file.endsWith("run.json")) {
      return List.of(folder);
    }
    return scenarios ? List.of(file) : List.of();
  }

  private static List<Path> below(Path folder, boolean scenarios, int depth) {
    RunFolder run = new RunFolder(folder);
    // An evaluation is not a case itself, but its worst episodes are.
    if (Files.exists(run.info()) && !Files.exists(run.episodes())) {
      return List.of(folder);
    }
    List<Path> found = new ArrayList<>();
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path entry : entries.sorted().toList()) {
        String name = String.valueOf(entry.getFileName());
        if (name.startsWith(".")) {
          continue;
        }
        if (Files.isDirectory(entry) && depth > 0) {
          found.addAll(below(entry, scenarios, depth - 1));
        } else if (scenarios
            && (name.matches("(?i).*\\.ya?ml")
                || (OpenScenario.isNamedAsOne(entry) && !OpenScenario.isCatalog(entry)))) {
          found.add(entry);
        }
      }
    } catch (IOException e) {
      throw BadInputException.io(folder, "list", e);
    }
    return found;
  }
}
