package dev.rocbf.agent.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.agent.episode.Summary;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.io.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EarlierTableTest {
  @TempDir Path out;

  @Test
  void aTableThatWasBegunWithFewerColumnsGoesOnWithThose() throws IOException {
    Path sample = SharedData.projectFile("agent/src/test/resources/samples/v1/evaluate");
    for (String name : List.of("run.json", "progress.json", "episodes.csv")) {
      Files.copy(sample.resolve(name), out.resolve(name));
    }
    RunFolder folder = new RunFolder(out);
    String before = Files.readString(folder.episodes());
    String fingerprint = Json.read(folder.journal()).path("fingerprint").asText();
    String row = "3,\"a, \"\"b\"\"\nc\"" + ",0".repeat(19);
    Summary measured =
        new Summary(
            1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, Summary.NONE.assumptions(), 0, 0.5, null);
    try (Journal journal =
        Journal.open(new Journal.Work(folder, folder.episodes(), fingerprint, "unused"), false)) {
      journal.append(RunInfo.read(folder), (row + ",0.5,x\n").repeat(2), measured, () -> {});
      assertThat(journal.summary().episodes()).isEqualTo(3);
      assertThat(journal.summary().minBodyClearanceM()).isNull();
    }
    assertThat(folder.episodes()).hasContent(before + (row + "\n").repeat(2));
  }
}
