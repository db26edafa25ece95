package dev.rocbf.agent.scenario;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;

/** The maps of a scenario: files, CARLA towns and generated roads. Each episode uses one. */
public record MapSpec(List<Source> sources) {
  private static final int MAX_GENERATED = 10_000;

  /** Where one map comes from. */
  public sealed interface Source {}

  /** An OpenDRIVE file, relative to the scenario. */
  public record File(String path) implements Source {}

  /** A map that the simulator has under this name. */
  public record Town(String name) implements Source {}

  /** The kinds of generated map. */
  public enum Layout {
    /** Roads of all kinds. */
    MIXED,
    /** Town streets. */
    TOWN,
    /** Tight corners, junctions, and lanes that split or merge. */
    JUNCTIONS,
    /** Exits and turn lanes that open from straight roads. */
    SPLITS;

    private String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The road generator's map for a seed. */
  public record Generated(long seed, Layout layout) implements Source {
    /** The map of roads of all kinds. */
    public Generated(long seed) {
      this(seed, Layout.MIXED);
    }

    /** The map of town streets, or else of roads of all kinds. */
    public Generated(long seed, boolean town) {
      this(seed, town ? Layout.TOWN : Layout.MIXED);
    }

    /** Returns whether the layout is {@link Layout#TOWN}. */
    public boolean town() {
      return layout == Layout.TOWN;
    }
  }

  /** Checks that there is a map. */
  @JsonCreator(mode = JsonCreator.Mode.DISABLED)
  public MapSpec {
    if (sources.isEmpty()) {
      throw new BadInputException("at least one map is needed");
    }
  }

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  static MapSpec from(JsonNode node) {
    List<Source> sources = new ArrayList<>();
    for (JsonNode entry : node.isArray() ? node : List.of(node)) {
      String text = entry.asText().strip();
      if (entry.isObject()) {
        sources.addAll(generated(entry));
      } else if (!entry.isTextual() || text.isEmpty()) {
        throw new BadInputException("a .xodr file, a town's name or {generate: N} is needed");
      } else {
        sources.add(text.matches("(/Game/[\\w/]+/)?\\w+") ? new Town(text) : new File(text));
      }
    }
    return new MapSpec(List.copyOf(sources));
  }

  private static List<Generated> generated(JsonNode block) {
    List<String> keys = List.of("generate", "first_seed", "layout");
    for (Map.Entry<String, JsonNode> entry : block.properties()) {
      if (!keys.contains(entry.getKey())) {
        throw new BadInputException(
            "unknown key " + entry.getKey() + "; " + Spelling.hint(entry.getKey(), keys));
      }
      if (!entry.getKey().equals("layout") && !entry.getValue().isIntegralNumber()) {
        throw new BadInputException(entry.getKey() + " must be a whole number");
      }
    }
    long count = block.path("generate").asLong();
    Check.between("generate", count, 1, MAX_GENERATED);
    long first = block.path("first_seed").asLong(1);
    Layout layout = block.has("layout") ? layout(block.get("layout")) : Layout.MIXED;
    return LongStream.range(first, first + count)
        .mapToObj(seed -> new Generated(seed, layout))
        .toList();
  }

  private static Layout layout(JsonNode word) {
    for (Layout layout : Layout.values()) {
      if (layout.word().equals(word.asText())) {
        return layout;
      }
    }
    throw new BadInputException("layout must be mixed, town, junctions or splits, not " + word);
  }

  @JsonValue
  Object written() {
    List<Object> entries = new ArrayList<>();
    for (int i = 0; i < sources.size(); i++) {
      Source source = sources.get(i);
      if (source instanceof Generated first) {
        int count = 1;
        for (;
            i + 1 < sources.size()
                && sources.get(i + 1).equals(new Generated(first.seed + count, first.layout));
            i++) {
          count++;
        }
        ObjectNode block =
            JsonNodeFactory.instance
                .objectNode()
                .put("generate", count)
                .put("first_seed", first.seed);
        entries.add(
            first.layout == Layout.MIXED ? block : block.put("layout", first.layout.word()));
      } else {
        entries.add(source instanceof File file ? file.path : ((Town) source).name);
      }
    }
    return entries.size() == 1 ? entries.get(0) : entries;
  }

  MapSpec withPaths(UnaryOperator<String> change) {
    return new MapSpec(
        sources.stream()
            .map(source -> source instanceof File file ? new File(change.apply(file.path)) : source)
            .toList());
  }
}
