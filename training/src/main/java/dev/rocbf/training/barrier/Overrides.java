package dev.rocbf.training.barrier;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.rocbf.core.io.Json;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;

/** Settings as {@code --set} gives them: dotted keys, and values as text. */
final class Overrides {
  private Overrides() {}

  static <T> T apply(T settings, Class<T> type, Map<String, String> changes) {
    ObjectNode root = JsonNodeFactory.instance.objectNode();
    changes.forEach(
        (dottedKey, text) -> {
          String[] keys = dottedKey.split("\\.", -1);
          ObjectNode block = root;
          for (int i = 0; i < keys.length - 1; i++) {
            block =
                block.get(keys[i]) instanceof ObjectNode inner ? inner : block.putObject(keys[i]);
          }
          block.set(keys[keys.length - 1], value(text.strip()));
        });
    return Json.overlay(settings, root, type, Path.of("barrier settings"), "");
  }

  /** Binding turns text into numbers and enums, so only lists need parsing here. */
  private static JsonNode value(String text) {
    if (!text.startsWith("[") || !text.endsWith("]")) {
      return TextNode.valueOf(text);
    }
    ArrayNode list = JsonNodeFactory.instance.arrayNode();
    Arrays.stream(text.substring(1, text.length() - 1).split(",", -1))
        .map(String::strip)
        .forEach(list::add);
    return list;
  }
}
