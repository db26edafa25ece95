package dev.rocbf.agent.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.w3c.dom.Element;

class ResultFileTest {
  private static final String AWKWARD = "a <b> & \"c\" ]]> \u00e9";
  private static final List<CaseResult> RESULTS =
      List.of(
          new CaseResult(
              "good.yaml",
              CaseResult.Kind.SCENARIO,
              CaseResult.Outcome.PASSED,
              List.of("fine"),
              1.5),
          new CaseResult(
              AWKWARD,
              CaseResult.Kind.REPLAY,
              CaseResult.Outcome.FAILED,
              List.of(AWKWARD + "\0"),
              0.25),
          new CaseResult(
              "bad.yaml",
              CaseResult.Kind.SCENARIO,
              CaseResult.Outcome.BAD_INPUT,
              List.of("unknown key"),
              0));

  @TempDir Path folder;

  @Test
  void anXmlParserReadsTheCountsAndTheTextBack() throws Exception {
    Path file = folder.resolve("results.xml");
    ResultFile.JUNIT.write(file, RESULTS);
    Element suite =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(file.toFile())
            .getDocumentElement();
    assertThat(Stream.of("tests", "failures", "errors", "time").map(suite::getAttribute))
        .containsExactly("3", "1", "1", "1.750");
    Element failure = (Element) suite.getElementsByTagName("failure").item(0);
    assertThat(failure.getTextContent()).isEqualTo(AWKWARD + "?");
    assertThat(((Element) failure.getParentNode()).getAttribute("name")).isEqualTo(AWKWARD);
  }

  @Test
  void jsonCarriesItsVersionAndEveryCase() {
    Path file = folder.resolve("results.json");
    ResultFile.JSON.write(file, RESULTS);
    JsonNode tree = Json.read(file, "rocbf-suite", 1);
    assertThat(tree.path("failed").asInt()).isEqualTo(2);
    assertThat(tree.findValuesAsText("outcome")).containsExactly("passed", "failed", "bad_input");
  }

  @ParameterizedTest
  @EnumSource(ResultFile.class)
  void replacesEarlierResultsAndNothingElse(ResultFile form) throws IOException {
    Path file = folder.resolve("results");
    form.write(file, RESULTS);
    assertThatCode(() -> form.requireWritable(file)).doesNotThrowAnyException();
    Files.writeString(file, "<project/>");
    assertThatThrownBy(() -> form.requireWritable(file)).isInstanceOf(BadInputException.class);
  }
}
