package dev.rocbf.core.barrier.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.Hashes;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/** What both kinds of barrier file ask of their content. */
public final class StoredContent {
  private StoredContent() {}

  /** It changes with every number, and not with the layout. */
  public static String hash(JsonNode tree) {
    StringBuilder text = new StringBuilder();
    appendCanonical(tree, text);
    return Hashes.sha256(text.toString());
  }

  /** Nothing in a barrier has a default, since a guessed bound would be an unstated assumption. */
  public static void requireComplete(JsonNode bound, JsonNode given, Path file, String place) {
    if (given.isMissingNode() || given.isNull()) {
      throw BadInputException.in(file, place, "is missing");
    }
    for (Map.Entry<String, JsonNode> entry : bound.properties()) {
      String key = entry.getKey();
      requireComplete(
          entry.getValue(), given.path(key), file, place.isEmpty() ? key : place + "." + key);
    }
    for (int i = 0; bound.isArray() && i < bound.size(); i++) {
      requireComplete(bound.get(i), given.path(i), file, place + "[" + i + "]");
    }
  }

  /** Numbers go in as hexadecimal, because JDKs differ in the decimal digits that they print. */
  private static void appendCanonical(JsonNode node, StringBuilder text) {
    if (node.isNumber()) {
      // Adding zero turns -0.0, which other JSON tools do not preserve, into 0.0.
      text.append(Double.toHexString(node.doubleValue() + 0.0));
    } else if (node.isArray()) {
      text.append('[');
      node.forEach(element -> appendCanonical(element, text));
      text.append(']');
    } else if (node.isObject()) {
      Map<String, JsonNode> sorted = new TreeMap<>();
      node.properties().forEach(entry -> sorted.put(entry.getKey(), entry.getValue()));
      text.append('{');
      sorted.forEach((key, value) -> appendCanonical(value, text.append(key).append(':')));
      text.append('}');
    } else {
      text.append(node.asText());
    }
    text.append(',');
  }
}
