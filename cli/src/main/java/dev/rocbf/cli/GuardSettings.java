package dev.rocbf.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.io.Json;
import dev.rocbf.training.guard.GuardLearner;
import dev.rocbf.training.guard.GuardLimits;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The keys of {@code train guard --set} and of {@code learn.train_guard}, which fill two records.
 */
record GuardSettings(Guard.Tolerances tolerances, GuardLimits limits) {
  /** The usual ones with these changes; {@code file} and {@code place} are for messages. */
  static GuardSettings of(@Nullable JsonNode changes, Path file, String place) {
    JsonNode forTolerances =
        changes == null ? JsonNodeFactory.instance.objectNode() : changes.deepCopy();
    ObjectNode forLimits = JsonNodeFactory.instance.objectNode();
    for (Map.Entry<String, JsonNode> limit : Json.tree(GuardLimits.USUAL).properties()) {
      if (forTolerances.has(limit.getKey())) {
        forLimits.set(limit.getKey(), ((ObjectNode) forTolerances).remove(limit.getKey()));
      }
    }
    return new GuardSettings(
        Json.overlay(
            GuardLearner.USUAL_TOLERANCES, forTolerances, Guard.Tolerances.class, file, place),
        Json.overlay(GuardLimits.USUAL, forLimits, GuardLimits.class, file, place));
  }
}
