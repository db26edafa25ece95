package dev.rocbf.training.learn;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.io.AtomicFiles;
import dev.rocbf.core.io.Hashes;
import dev.rocbf.core.io.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** {@code learn.json}: which steps were begun or finished, and from what inputs. */
final class Ledger {
  private static final String FORMAT = "rocbf-learn";
  private static final int VERSION = 1;

  private record Entry(String inputs, boolean done) {}

  /** One step's work. */
  interface Work {
    /**
     * Does it; {@code afresh} is false when an interrupted attempt from the same inputs may be
     * there.
     */
    void run(boolean afresh);
  }

  private final Path file;
  private final boolean force;
  private final Progress progress;
  private final ObjectNode document;

  Ledger(Path folder, boolean force, Progress progress) {
    file = folder.resolve("learn.json");
    this.force = force;
    this.progress = progress;
    if (Files.exists(file)) {
      document = Json.read(file, FORMAT, VERSION);
    } else {
      AtomicFiles.requireFree(folder, force);
      document = Json.document(FORMAT, VERSION);
    }
  }

  /**
   * Runs a step unless {@code output} was already made from these inputs, whose hash it returns.
   */
  String step(String name, Path output, List<?> inputs, Work work) {
    String hash = Hashes.sha256(Json.text(inputs));
    JsonNode known = document.path("steps").path(name);
    Entry entry =
        known.isMissingNode() ? null : Json.bind(known, Entry.class, file, "steps." + name);
    boolean same = entry != null && entry.inputs.equals(hash);
    if (same && Objects.requireNonNull(entry).done && Files.exists(output)) {
      progress.message(name + ": already done");
      return hash;
    }
    if (!same && !force && Files.exists(output)) {
      throw BadInputException.in(
          output,
          "was made from another scenario or other options; choose another --out, or redo what changed with --force");
    }
    progress.message(name);
    save(name, new Entry(hash, false));
    work.run(!same || force);
    save(name, new Entry(hash, true));
    return hash;
  }

  private void save(String name, Entry entry) {
    document.withObjectProperty("steps").set(name, Json.tree(entry));
    Json.write(file, document);
  }
}
