package dev.rocbf.training.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rocbf.core.Progress;
import dev.rocbf.core.io.AtomicFiles;
import dev.rocbf.core.io.Hashes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LedgerTest {
  @TempDir Path folder;
  private final List<String> runs = new ArrayList<>();

  private void step(String input, boolean force, boolean dies) {
    Path output = folder.resolve("output");
    new Ledger(folder, force, Progress.NONE)
        .step(
            "work",
            output,
            List.of(input),
            afresh -> {
              runs.add(input + (afresh ? " afresh" : " resumed"));
              AtomicFiles.write(output, input);
              if (dies) {
                throw new IllegalStateException("killed");
              }
            });
  }

  @Test
  void aLedgerOfVersionOneIsStillUnderstood() {
    AtomicFiles.write(folder.resolve("output"), "a");
    AtomicFiles.write(
        folder.resolve("learn.json"),
        """
        {"format": "rocbf-learn", "version": 1, "steps": {"work": {"done": false,
         "inputs": "fb49410acf8e61c02cac85ec465f02ec57a42b5e9481771b4499cc359dd3da5f"}}}
        """);
    step("a", false, false);
    assertThat(runs).containsExactly("a resumed");
  }

  @Test
  void anInterruptedStepResumesAndAFinishedOneIsSkipped() {
    assertThatThrownBy(() -> step("a", false, true)).hasMessage("killed");
    step("a", false, false);
    step("a", false, false);
    step("a", true, false);
    assertThat(runs).containsExactly("a afresh", "a resumed");
  }

  @Test
  void changedInputsReplaceAResultOnlyWhenAsked() {
    step("a", false, false);
    assertThatThrownBy(() -> step("b", false, false)).hasMessageContaining("--force");
    assertThat(folder.resolve("output")).hasContent("a");
    step("b", true, false);
    assertThat(runs).containsExactly("a afresh", "b afresh");
  }

  @Test
  void readsTheFirstVersionOfItsFile() throws IOException {
    Files.writeString(folder.resolve("output"), "a");
    Files.writeString(
        folder.resolve("learn.json"),
        """
        {"format": "rocbf-learn", "version": 1, "steps": {"work": {"inputs": "HASH", "done": true}}}
        """
            .replace("HASH", Hashes.sha256("[ \"a\" ]\n")));
    step("a", false, false);
    assertThat(runs).isEmpty();
  }
}
