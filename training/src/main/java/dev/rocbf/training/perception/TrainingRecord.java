package dev.rocbf.training.perception;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.core.io.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * How a model was made, as {@code training.json} beside it has it.
 *
 * @param dataHashes of the folders that it learned from
 * @param heldOut {@code maps} or {@code stretches}
 * @param accuracy on the calibration frames
 */
record TrainingRecord(
    PerceptionOptions options,
    List<String> dataHashes,
    String heldOut,
    int trainingFrames,
    int validationFrames,
    List<Epoch> epochs,
    int bestEpoch,
    Accuracy accuracy) {
  static final String FILE = "training.json";
  private static final String FORMAT = "rocbf-perception-training";
  private static final int VERSION = 1;

  void write(Path folder) {
    Json.write(
        folder.resolve(FILE), Json.document(FORMAT, VERSION).setAll((ObjectNode) Json.tree(this)));
  }

  /** The hashes of the data behind the model in a folder; none if it has no record. */
  static List<String> dataHashesIn(Path folder) {
    Path file = folder.resolve(FILE);
    return Files.exists(file)
        ? Json.read(file, FORMAT, VERSION)
            .path("data_hashes")
            .valueStream()
            .map(JsonNode::asText)
            .toList()
        : List.of();
  }
}
