package dev.rocbf.agent.scenario;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.LongNode;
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
  private static final Pattern WHOLE = Pattern.compile("0|-?[1-9]\\d{0,17}");
  private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");
  private static final Pattern OCTAL = Pattern.compile("[-+]?0\\d{2,}");

  private ScenarioYaml() {}

  /** The tree of {@code text}, with keys in lower case. {@code source} is for messages. */
  static JsonNode parse(String text, String source) {
    // Text copied from a web page has no-break spaces.
    String spaced = text.replace('\u00a0', ' ');
    try {
      refuseTraps(spaced, source);
      return plain(MAPPER.readTree(spaced), source);
    } catch (StreamConstraintsException e) {
      throw new BadInputException(
          source
              + ": is nested beyond the greatest depth of 64, or has a value that is far too long",
          e);
    } catch (JsonProcessingException e) {
      int line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
      String cause =
          e.getOriginalMessage().startsWith("Trailing token")
              ? "a second document starts here"
              : e.getOriginalMessage();
      if (e.getCause() instanceof MarkedYAMLException marked && marked.getProblemMark() != null) {
        line = marked.getProblemMark().getLine() + 1;
        cause = marked.getProblem();
        if (cause.contains("expected ':'") && marked.getContextMark() != null) {
          line = marked.getContextMark().getLine() + 1;
          cause = "a key needs a colon and then a space";
        } else if (cause.contains("escape")) {
          cause += "; put a Windows path in single quotes";
        }
      }
      throw new BadInputException(source + ": line " + line + ": not valid YAML: " + cause, e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Refuses values that would silently be read as something else. */
  private static void refuseTraps(String text, String source) throws IOException {
    try (YAMLParser parser = YAML.createParser(text)) {
      for (JsonToken token; (token = parser.nextToken()) != null; ) {
        String value = parser.getText();
        String trap = "";
        if (parser.isCurrentAlias()) {
          trap = "aliases are not supported; write out the value of *" + value;
        } else if (token == JsonToken.VALUE_NUMBER_INT && OCTAL.matcher(value).matches()) {
          trap = "YAML reads " + value + " as octal; drop the leading zero, or quote a name";
        } else if (THOUSANDS.matcher(value).matches()) {
          trap =
              value
                  + " could be "
                  + value.replace(',', '.')
                  + " or "
                  + value.replace(",", "")
                  + "; write one of those";
        }
        if (!trap.isEmpty()) {
          throw new BadInputException(
              source + ": line " + parser.currentTokenLocation().getLineNr() + ": " + trap);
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
    if (node.isTextual() && WHOLE.matcher(text).matches()) {
      long whole = Long.parseLong(text);
      return whole == (int) whole ? IntNode.valueOf((int) whole) : LongNode.valueOf(whole);
    }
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
      if (key.contains(":") && entry.getValue().isNull()) {
        throw new BadInputException(source + ": " + key + ": put a space after the colon");
      }
      if (block.replace(key, plain(entry.getValue(), source)) != null) {
        throw new BadInputException(source + ": " + key + ": is given twice");
      }
      previous = key;
    }
    return block;
  }
}
