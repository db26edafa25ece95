package dev.rocbf.core.system;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.barrier.Activation;
import dev.rocbf.core.barrier.internal.Perceptron;
import dev.rocbf.core.barrier.internal.StoredContent;
import dev.rocbf.core.barrier.internal.StoredFunction;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.model.Require;
import dev.rocbf.core.system.internal.NetworkForms;
import dev.rocbf.core.system.internal.ParsedSystem;
import dev.rocbf.core.system.internal.SystemJson;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A barrier h for a {@link ControlSystem}, whose set is where h is at least 0 within the domain.
 * Immutable.
 */
public final class SystemBarrier {
  private static final String FORMAT = "rocbf-system-barrier";
  private static final int VERSION = 1;
  private static final String PROOF = "proof";
  private static final String HASH = "content_sha256";
  private static final List<String> KINDS = List.of("state", "input", "signal");

  private final ParsedSystem plant;
  private final Perceptron function;
  private final double alpha;
  private final double tickS;
  private final boolean proved;

  /** {@code order} names the states, inputs and signals, since other tools sort a block's keys. */
  private record Content(
      List<String> order, JsonNode system, double alpha, double tickS, StoredFunction function) {}

  /** One without a proof. The first two types are internal and may change. */
  public SystemBarrier(ParsedSystem plant, Perceptron function, double alpha, double tickS) {
    this(plant, function, alpha, tickS, false);
  }

  private SystemBarrier(
      ParsedSystem plant, Perceptron function, double alpha, double tickS, boolean proved) {
    Require.positive("alpha", alpha);
    Require.notNegative("tick_s", tickS);
    if (function.offset.length != plant.states) {
      throw new IllegalArgumentException(
          "the network takes "
              + function.offset.length
              + " numbers, and the system has "
              + plant.states
              + " states");
    }
    if (function.activation != Activation.TANH
        || Stream.of(function.biases).anyMatch(layer -> layer.length > NetworkForms.WIDEST_LAYER)) {
      throw new IllegalArgumentException(
          "the network must be of tanh layers, each of at most "
              + NetworkForms.WIDEST_LAYER
              + " units");
    }
    this.plant = plant;
    this.function = function;
    this.alpha = alpha;
    this.tickS = tickS;
    this.proved = proved;
  }

  /** Whether a JSON file holds such a barrier, and not one for lane keeping. */
  public static boolean isIn(Path file) {
    return Json.read(file).path("format").asText().equals(FORMAT);
  }

  /** Reads a file. It counts as proved only if its content is what was proved. */
  public static SystemBarrier read(Path file) {
    return of(Json.read(file, FORMAT, VERSION), file);
  }

  /**
   * Reads what {@link #document} gave, out of a file that holds more. This is internal and may
   * change.
   */
  public static SystemBarrier of(ObjectNode root, Path file) {
    String provedHash = root.path(PROOF).path(HASH).asText();
    root.remove(List.of("format", "version", PROOF));
    Content content = Json.bind(root, Content.class, file, "");
    StoredContent.requireComplete(Json.tree(content), root, file, "");
    try {
      JsonNode system = content.system.deepCopy();
      for (String kind : KINDS) {
        if (system.get(kind) instanceof ObjectNode block) {
          content.order.stream()
              .filter(block::has)
              .forEach(name -> block.set(name, block.remove(name)));
        }
      }
      SystemBarrier barrier =
          new SystemBarrier(
              SystemJson.read(system), content.function.perceptron(), content.alpha, content.tickS);
      return barrier.contentHash().equals(provedHash) ? barrier.markedProved() : barrier;
    } catch (IllegalArgumentException e) {
      throw new BadInputException(file + ": " + e.getMessage(), e);
    }
  }

  /** Writes it atomically. */
  public void write(Path file) {
    Json.write(file, document());
  }

  /** The content of its file. This is internal and may change. */
  public ObjectNode document() {
    ObjectNode root = Json.document(FORMAT, VERSION);
    if (proved) {
      root.putObject(PROOF).put(HASH, contentHash());
    }
    return root.setAll(tree());
  }

  private ObjectNode tree() {
    ControlSystem system = plant.system;
    List<String> order =
        Stream.of(system.states(), system.inputs(), system.signals())
            .flatMap(List::stream)
            .map(Variable::name)
            .toList();
    return (ObjectNode)
        Json.tree(
            new Content(order, SystemJson.tree(system), alpha, tickS, StoredFunction.of(function)));
  }

  private String contentHash() {
    return StoredContent.hash(tree());
  }

  /** The system that it is for. */
  public ControlSystem system() {
    return plant.system;
  }

  /** h may fall at this many times itself in a second. */
  public double alpha() {
    return alpha;
  }

  /**
   * The longest time from an estimate until its input is replaced; 0 for a filter that acts
   * continuously.
   */
  public double tickS() {
    return tickS;
  }

  /** Whether it carries a proof. */
  public boolean proved() {
    return proved;
  }

  /** The same function under other settings, which has no proof. */
  public SystemBarrier with(double newAlpha, double newTickS) {
    return new SystemBarrier(plant, function, newAlpha, newTickS);
  }

  /** For the prover. This is internal and may change. */
  public SystemBarrier markedProved() {
    return new SystemBarrier(plant, function, alpha, tickS, true);
  }

  /** Its type is internal and may change. */
  public ParsedSystem plant() {
    return plant;
  }

  /** Its type is internal and may change. */
  public Perceptron function() {
    return function;
  }
}
