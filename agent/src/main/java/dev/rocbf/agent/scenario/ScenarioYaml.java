package dev.rocbf.agent.scenario;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** Parses a scenario's YAML as people type it into one plain form. */
final class ScenarioYaml {
  private static final YAMLFactory YAML =
      YAMLFactory.builder()
          .streamReadConstraints(Json.LIMITS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(YAMLParser.Feature.EMPTY_STRING_AS_NULL)
          .build();
  private static final ObjectMapper MAPPER =
      new ObjectMapper(YAML).enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
  private static final Pattern DECIMAL = Pattern.compile("[-+]?\\d*[.,]\\d+");

  private ScenarioYaml() {}

  /** The tree of {@code text}, with keys in lower case. {@code source} is for messages. */
  static JsonNode parse(String text, String source) {
    try {
      refuseAliases(text, source);
      return plain(MAPPER.readTree(text), source);
    } catch (JsonProcessingException e) {
      int line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
      String cause =
          e.getOriginalMessage().startsWith("Trailing token")
              ? "a second document starts here"
              : e.getOriginalMessage();
      if (e.getCause() instanceof MarkedYAMLException marked && marked.getProblemMark() != null) {
        line = marked.getProblemMark().getLine() + 1;
        cause = marked.getProblem();
      }
      throw new BadInputException(source + ": line " + line + ": not valid YAML: " + cause, e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Jackson would read an alias as the text of its name. */
  private static void refuseAliases(String text, String source) throws IOException {
    try (JsonParser parser = YAML.createParser(text)) {
      while (parser.nextToken() != null) {
        if (((YAMLParser) parser).isCurrentAlias()) {
          throw new BadInputException(
              source
                  + ": line "
                  + parser.currentLocation().getLineNr()
                  + ": aliases are not supported; write out the value of *"
                  + parser.getText());
        }
      }
    }
  }

  private static JsonNode plain(JsonNode node, String source) {
    if (node.isArray()) {
      ArrayNode items = JsonNodeFactory.instance.arrayNode();
      node.forEach(item -> items.add(plain(item, source)));
      return items;
    }
    if (node.isObject()) {
      return plainBlock(node, source);
    }
    String text = node.asText().replace('\u2212', '-');
    return node.isTextual() && DECIMAL.matcher(text).matches()
        ? JsonNodeFactory.instance.numberNode(Double.parseDouble(text.replace(',', '.')))
        : node;
  }

  private static ObjectNode plainBlock(JsonNode node, String source) {
    ObjectNode block = JsonNodeFactory.instance.objectNode();
    String previous = "";
    for (Map.Entry<String, JsonNode> entry : node.properties()) {
      String key = entry.getKey().strip().toLowerCase(Locale.ROOT);
      if (key.matches("\\d+") && entry.getValue().isNull()) {
        throw new BadInputException(
            source
                + ": "
                + previous
                + ": inside braces a comma separates, so write the number with a decimal point");
      }
      if (block.replace(key, plain(entry.getValue(), source)) != null) {
        throw new BadInputException(source + ": " + key + ": is given twice");
      }
      previous = key;
    }
    return block;
  }
}
