package dev.rocbf.simulator;

import dev.rocbf.bridge.protocol.MapInfo;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.Spelling;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the OpenDRIVE file of a town, in folders of maps or in CARLA installations. */
public record Towns(List<Path> folders) {
  /** No folder at all. */
  public static final Towns NONE = new Towns(List.of());

  private static final String EXTENSION = ".xodr";

  /** Where a packaged CARLA and a source build keep their maps. */
  private static final List<String> CONTENT_FOLDERS =
      List.of("CarlaUE4/Content/Carla/Maps", "Unreal/CarlaUE4/Content/Carla/Maps");

  // A large map lies in Maps/Town12/OpenDrive/Town12.xodr.
  private static final int CONTENT_DEPTH = 3;

  /** Copies the list. */
  public Towns {
    folders = List.copyOf(folders);
  }

  /** Looks in the folders of {@code ROCBF_MAPS}, then in the installation {@code CARLA_ROOT}. */
  public static Towns fromEnvironment() {
    return new Towns(
        Stream.of("ROCBF_MAPS", "CARLA_ROOT")
            .map(variable -> System.getenv().getOrDefault(variable, ""))
            .flatMap(Pattern.compile(Pattern.quote(File.pathSeparator))::splitAsStream)
            .filter(folder -> !folder.isBlank())
            .map(Path::of)
            .toList());
  }

  /** Returns towns that are looked for in {@code first}, which must exist, and then in these. */
  public Towns preferring(List<Path> first) {
    for (Path folder : first) {
      if (!Files.isDirectory(folder)) {
        throw BadInputException.in(folder, "no such folder");
      }
    }
    return new Towns(Stream.concat(first.stream(), folders.stream()).toList());
  }

  /** Returns the file that the text names, or, if it is a bare name and no file, that town's. */
  public Path fileOrTown(String text) {
    return text.matches("[\\w-]+") && !Files.isRegularFile(Path.of(text))
        ? file(text)
        : Path.of(text);
  }

  /** Returns the names of all the towns found, sorted. */
  public List<String> names() {
    return List.copyOf(files().keySet());
  }

  /** Returns the file of a town, named as {@code Town06} or {@code /Game/Carla/Maps/Town06}. */
  public Path file(String town) {
    Map<String, Path> files = files();
    String name = MapInfo.shortName(town);
    // The layered variant of a town has the same roads.
    Path file = files.getOrDefault(name, files.get(name.replaceFirst("_Opt$", "")));
    if (file != null) {
      return file;
    }
    String advice =
        files.isEmpty()
            ? "set ROCBF_MAPS to a folder that holds "
                + name
                + EXTENSION
                + ", or CARLA_ROOT to a CARLA installation"
            : Spelling.hint(name, List.copyOf(files.keySet()));
    String searched = folders.isEmpty() ? "" : " in " + folders;
    throw new BadInputException("the stand-in finds no town " + name + searched + "; " + advice);
  }

  /** Returns the name that a map file gives its town. */
  public static String nameOf(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?i)\\.xodr$", "");
  }

  private SortedMap<String, Path> files() {
    SortedMap<String, Path> files = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Path folder : folders) {
      List<Path> found = new ArrayList<>(mapsIn(folder, 1));
      CONTENT_FOLDERS.forEach(inner -> found.addAll(mapsIn(folder.resolve(inner), CONTENT_DEPTH)));
      found.forEach(file -> files.putIfAbsent(nameOf(file), file));
    }
    return files;
  }

  private static List<Path> mapsIn(Path folder, int depth) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> paths = Files.walk(folder, depth, FileVisitOption.FOLLOW_LINKS)) {
      return paths.filter(path -> path.toString().endsWith(EXTENSION)).sorted().toList();
    } catch (IOException e) {
      throw BadInputException.io(folder, "list", e);
    } catch (UncheckedIOException e) {
      throw new BadInputException(folder + ": cannot list: " + e.getMessage(), e);
    }
  }
}
