package dev.rocbf.training.perception;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.Json;
import dev.rocbf.perception.PerceptionModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How a model was made, as {@code training.json} beside it has it.
 *
 * @param dataHashes of the folders that it learned from
 * @param trainedOn the maps, stretches and plain pictures that it, or a model it went on from, has
 *     learned from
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
    Accuracy accuracy,
    SortedSet<String> trainedOn) {
  static final String FILE = "training.json";
  private static final String FORMAT = "rocbf-perception-training";
  private static final int VERSION = 3;

  void write(Path folder) {
    Json.write(
        folder.resolve(FILE), Json.document(FORMAT, VERSION).setAll((ObjectNode) Json.tree(this)));
  }

  /** The places that a model has learned from; none if it has no record. */
  static Set<String> placesSeenBy(PerceptionModel model) {
    Path file = model.networkFile().resolveSibling(FILE);
    return Files.exists(file)
        ? Json.read(file, FORMAT, VERSION)
            .path("trained_on")
            .valueStream()
            .map(JsonNode::asText)
            .collect(Collectors.toSet())
        : Set.of();
  }

  /**
   * Gives a folder the record of the model whose network it now holds, or none if there is none.
   */
  static void carry(@Nullable PerceptionModel source, Path folder) {
    Path from = source == null ? null : source.networkFile().resolveSibling(FILE);
    if (from != null && Files.exists(from)) {
      Json.write(folder.resolve(FILE), Json.read(from, FORMAT, VERSION));
      return;
    }
    try {
      Files.deleteIfExists(folder.resolve(FILE));
    } catch (IOException e) {
      throw BadInputException.io(folder.resolve(FILE), "delete", e);
    }
  }
}
