package dev.rocbf.cli;

import dev.rocbf.core.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The pages of the manual, and the commands on them. */
final class Manual {
  private static final Pattern COMMAND =
      Pattern.compile("(?m)^\\s*(?:\\./)?(rocbf .*?)(?:\\s+[#&|>].*)?$");
  private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|[^\\s'\"])+");

  private Manual() {}

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(SharedData.projectFile("docs"))) {
      return Stream.concat(
              Stream.of(SharedData.projectFile("README.md")),
              docs.filter(page -> page.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  /** The content of each block that is fenced as {@code language}. */
  static List<String> blocks(Path page, String language) throws IOException {
    return Pattern.compile("(?ms)^ *```" + language + "\n(.*?)^ *```")
        .matcher(Files.readString(page))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  /** The rocbf commands of a page's shell blocks, in order. */
  static List<String> commandsOn(Path page) throws IOException {
    return commandsIn(String.join("\n", blocks(page, "(?:sh|bash|shell)")));
  }

  static List<String> commandsIn(String text) {
    return COMMAND.matcher(text.replace("\\\n", " ")).results().map(line -> line.group(1)).toList();
  }

  /** The words after "rocbf", as a shell would split them. */
  static String[] arguments(String command) {
    return WORD.matcher(command)
        .results()
        .skip(1)
        .map(word -> word.group().replaceAll("['\"]", ""))
        .toArray(String[]::new);
  }
}
