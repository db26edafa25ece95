package dev.rocbf.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.core.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the manual to the product. The README's commands are run by {@link ArchiveIT}. */
class ManualTest {
  private static final Pattern LINK = Pattern.compile("\\]\\((?!https?:|#)([^)#]+)");

  static List<Path> pages() throws IOException {
    return Manual.pages();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void commandsParseAndLinksLeadSomewhere(Path page) throws IOException {
    for (String command : Manual.commandsOn(page)) {
      assertThatCode(() -> Rocbf.commandLine().parseArgs(Manual.arguments(command)))
          .as(command)
          .doesNotThrowAnyException();
    }
    LINK.matcher(Files.readString(page))
        .results()
        .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
  }

  @Test
  void theReadmeListsEveryPage() throws IOException {
    String readme = Files.readString(pages().get(0));
    assertThat(pages().stream().skip(1))
        .isNotEmpty()
        .allSatisfy(page -> assertThat(readme).contains("(docs/" + page.getFileName() + ")"));
  }

  @Test
  void everyWholeScenarioInTheManualIsValid(@TempDir Path folder) throws IOException {
    List<String> scenarios = new ArrayList<>();
    for (Path page : pages()) {
      Manual.blocks(page, "yaml").stream()
          .filter(block -> block.contains("map:") && block.contains("route:"))
          .forEach(scenarios::add);
    }
    assertThat(scenarios).isNotEmpty();
    for (String scenario : scenarios) {
      Path file = Files.writeString(folder.resolve("scenario.yaml"), scenario);
      assertThatCode(() -> Scenario.read(file)).as(scenario).doesNotThrowAnyException();
    }
  }

  @Test
  void theJavaOfTheLibraryPageIsQuotedFromTheCompiledExamples() throws IOException {
    StringBuilder sources = new StringBuilder();
    try (Stream<Path> files = Files.walk(SharedData.projectFile("examples"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
        sources.append(Files.readString(file));
      }
    }
    assertThat(Manual.blocks(SharedData.projectFile("docs/library.md"), "java"))
        .isNotEmpty()
        .allSatisfy(block -> assertThat(sources).containsIgnoringWhitespaces(block));
  }
}
