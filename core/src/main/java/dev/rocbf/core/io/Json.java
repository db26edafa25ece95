package dev.rocbf.core.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.core.BadInputException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * JSON for every stored format. Record components map to snake_case keys and enums to lower case; a
 * mistake is reported with its file and key.
 */
public final class Json {
  /** The deepest nesting that any JSON or YAML input may have. */
  public static final StreamReadConstraints LIMITS =
      StreamReadConstraints.builder().maxNestingDepth(64).build();

  private static final int MAX_MEGABYTES = 64;
  private static final ObjectMapper MAPPER =
      JsonMapper.builder(
              JsonFactory.builder()
                  .streamReadConstraints(LIMITS)
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .build())
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
          .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
          .enable(
              DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES,
              DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS,
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
          .build();
  private static final ObjectWriter WRITER =
      MAPPER.writer(
          new DefaultPrettyPrinter(
                  Separators.createDefaultInstance()
                      .withObjectFieldValueSpacing(Separators.Spacing.AFTER))
              .withObjectIndenter(new DefaultIndenter("  ", "\n")));

  private Json() {}

  /** Parses a file. */
  public static JsonNode read(Path file) {
    try {
      return MAPPER.readTree(TextFiles.read(file, MAX_MEGABYTES));
    } catch (JsonProcessingException e) {
      String place = e.getLocation() == null ? "" : "line " + e.getLocation().getLineNr() + ": ";
      throw new BadInputException(
          file + ": " + place + "not valid JSON: " + e.getOriginalMessage(), e);
    }
  }

  /** Parses a file whose {@code format} key must match and whose {@code version} must be known. */
  public static ObjectNode read(Path file, String format, int newestVersion) {
    if (!(read(file) instanceof ObjectNode root) || !root.path("format").asText().equals(format)) {
      throw BadInputException.in(file, "format", "this is not a " + format + " file");
    }
    JsonNode version = root.path("version");
    if (!version.isInt() || version.intValue() < 1) {
      throw BadInputException.in(file, "version", "a whole number from 1 is needed");
    }
    if (version.intValue() > newestVersion) {
      throw BadInputException.in(
          file,
          "version",
          version + " is newer than this release reads (" + newestVersion + "); upgrade rocbf");
    }
    return root;
  }

  /** Makes a record of {@code node}, found under the key {@code place} (empty at the root). */
  public static <T> T bind(JsonNode node, Class<T> type, Path file, String place) {
    try {
      T value = node.isMissingNode() ? null : MAPPER.treeToValue(node, type);
      if (value == null) {
        throw BadInputException.in(file, place, "is missing");
      }
      return value;
    } catch (JsonMappingException e) {
      String key = keyOf(place, e);
      throw new BadInputException(
          file + ": " + (key.isEmpty() ? "" : key + ": ") + problemOf(e), e);
    } catch (JsonProcessingException e) {
      throw new BadInputException(file + ": " + e.getOriginalMessage(), e);
    }
  }

  /** As {@link #bind}, with every key that {@code node} leaves out taken from {@code defaults}. */
  public static <T> T overlay(T defaults, JsonNode node, Class<T> type, Path file, String place) {
    return node.isMissingNode() || node.isNull()
        ? defaults
        : bind(merged(tree(defaults), node), type, file, place);
  }

  /** The keys that a record's components go by. */
  public static List<String> keysOf(Class<? extends Record> type) {
    return MAPPER
        .getSerializationConfig()
        .introspect(MAPPER.constructType(type))
        .findProperties()
        .stream()
        .map(BeanPropertyDefinition::getName)
        .toList();
  }

  /** A value as a tree. */
  public static JsonNode tree(Object value) {
    return MAPPER.valueToTree(value);
  }

  /** A new object that starts with its format and version. */
  public static ObjectNode document(String format, int version) {
    return MAPPER.createObjectNode().put("format", format).put("version", version);
  }

  /** A value as indented text, the same on every platform. */
  public static String text(Object value) {
    try {
      return WRITER.writeValueAsString(value) + "\n";
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("cannot be written as JSON: " + value.getClass(), e);
    }
  }

  /** Writes a value atomically. */
  public static void write(Path file, Object value) {
    AtomicFiles.write(file, text(value));
  }

  /** Writes {@code changes} into {@code base}, block by block, and returns the result. */
  public static JsonNode merged(JsonNode base, JsonNode changes) {
    if (!(base instanceof ObjectNode object) || !changes.isObject()) {
      return changes;
    }
    for (Map.Entry<String, JsonNode> change : changes.properties()) {
      object.set(change.getKey(), merged(object.path(change.getKey()), change.getValue()));
    }
    return object;
  }

  private static String keyOf(String place, JsonMappingException e) {
    StringBuilder key = new StringBuilder(place);
    for (JsonMappingException.Reference step : e.getPath()) {
      if (step.getFieldName() == null) {
        key.append('[').append(step.getIndex()).append(']');
      } else {
        key.append(key.isEmpty() ? "" : ".").append(step.getFieldName());
      }
    }
    return key.toString();
  }

  private static String problemOf(JsonMappingException e) {
    if (e instanceof UnrecognizedPropertyException unknown) {
      List<String> known = unknown.getKnownPropertyIds().stream().map(String::valueOf).toList();
      return "unknown key; " + Spelling.hint(unknown.getPropertyName(), known);
    }
    if (e.getCause() instanceof NullPointerException) {
      return "a required key is missing";
    }
    if (e.getCause() != null) {
      return String.valueOf(e.getCause().getMessage());
    }
    if (e instanceof MismatchedInputException mismatch && mismatch.getTargetType() != null) {
      return describe(mismatch.getTargetType()) + " is needed";
    }
    return e.getOriginalMessage();
  }

  private static String describe(Class<?> type) {
    if (type.isEnum()) {
      return "one of " + Arrays.toString(type.getEnumConstants()).toLowerCase(Locale.ROOT);
    }
    if (type.isArray() || Collection.class.isAssignableFrom(type)) {
      return "a list";
    }
    return switch (type.getSimpleName().toLowerCase(Locale.ROOT)) {
      case "double", "float" -> "a number";
      case "int", "integer", "long" -> "a whole number";
      case "boolean" -> "true or false";
      case "string" -> "text";
      default -> "a block of keys";
    };
  }
}
