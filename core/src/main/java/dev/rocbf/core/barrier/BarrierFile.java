package dev.rocbf.core.barrier;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.Hashes;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.model.Axes;
import dev.rocbf.core.model.VehicleModel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rocbf-barrier file format. */
final class BarrierFile {
  private static final String FORMAT = "rocbf-barrier";

  /**
   * Version 2 names the vehicle, 3 has a guard, and 4 a safe set or a narrowing. The lowest that
   * will do is written.
   */
  private static final int VERSION = 4;

  private static final String NARROWING = "narrowing";

  private static final String GUARD = "guard";
  private static final String VEHICLE = "vehicle";
  private static final String PROOF = "proof";
  private static final String HASH = "content_sha256";
  private static final String GUARD_HASH = "guard_sha256";
  private static final List<String> STATE =
      List.of("speed_mps", "speed_integral", "cross_track_m", "heading_error_rad");

  private BarrierFile() {}

  record Content(
      double limitM,
      double headingLimitRad,
      Region holds,
      List<String> state,
      Envelope envelope,
      VehicleModel model,
      Estimation estimation,
      double alpha,
      double maxSteerTan,
      double previewS,
      Function function) {}

  enum FunctionType {
    MLP,
    FOURIER
  }

  record Function(FunctionType type, double[] offset, double[] scale, List<Layer> layers) {}

  record Layer(double[][] weights, double[] bias) {}

  static Barrier read(Path file) {
    ObjectNode root = Json.read(file, FORMAT, VERSION);
    String provedHash = root.path(PROOF).path(HASH).asText();
    JsonNode vehicle = root.path(VEHICLE);
    if (!vehicle.isMissingNode() && !vehicle.isTextual()) {
      throw BadInputException.in(
          file, VEHICLE, "must be a blueprint's name, such as vehicle.audi.a2");
    }
    String provedGuardHash = root.path(PROOF).path(GUARD_HASH).asText();
    Guard guard = readPart(root, GUARD, Guard.class, file);
    Narrowing narrowing = readPart(root, NARROWING, Narrowing.class, file);
    root.remove(List.of("format", "version", PROOF, VEHICLE, GUARD, NARROWING));
    Content content = Json.bind(root, Content.class, file, "");
    requireComplete(Json.tree(content), root, file, "");
    if (!content.state().equals(STATE)) {
      throw BadInputException.in(file, "state", "must be " + STATE + ", in this order");
    }
    try {
      Barrier plain =
          new Barrier(specification(content), network(content.function()))
              .learnedFor(vehicle.textValue());
      Barrier barrier = narrowing == null ? plain : plain.narrowedBy(narrowing);
      Barrier guarded =
          (barrier.contentHash().equals(provedHash) ? barrier.markedProved() : barrier)
              .withGuard(guard);
      return guard != null && guardHash(guarded, guard).equals(provedGuardHash)
          ? guarded.markedGuardProved()
          : guarded;
    } catch (IllegalArgumentException e) {
      throw new BadInputException(file + ": " + e.getMessage(), e);
    }
  }

  private static <T> @Nullable T readPart(JsonNode root, String key, Class<T> type, Path file) {
    if (!root.has(key)) {
      return null;
    }
    T part = Json.bind(root.path(key), type, file, key);
    requireComplete(Json.tree(part), root.path(key), file, key);
    return part;
  }

  /** A safe set's proof is also about the function, in whose set its polygon lies. */
  private static String guardHash(Barrier barrier, Guard guard) {
    return hash(guard.safeSet() == null ? Json.tree(guard) : tree(barrier));
  }

  static ObjectNode document(Barrier barrier) {
    ObjectNode root =
        Json.document(
            FORMAT,
            barrier.narrows()
                ? VERSION
                : barrier.guard() != null ? 3 : barrier.vehicle() != null ? 2 : 1);
    if (barrier.vehicle() != null) {
      root.put(VEHICLE, barrier.vehicle());
    }
    if (barrier.proved()) {
      root.putObject(PROOF).put(HASH, barrier.withGuard(null).contentHash());
    }
    Guard guard = barrier.guard();
    if (guard != null && barrier.guardProved()) {
      root.withObjectProperty(PROOF).put(GUARD_HASH, guardHash(barrier, guard));
    }
    return root.setAll(tree(barrier));
  }

  private static ObjectNode tree(Barrier barrier) {
    ObjectNode tree = (ObjectNode) Json.tree(content(barrier));
    Narrowing narrowing = barrier.learnedNarrowing();
    if (narrowing != null) {
      tree.set(NARROWING, Json.tree(narrowing));
    }
    Guard guard = barrier.guard();
    return guard == null ? tree : tree.set(GUARD, Json.tree(guard));
  }

  static String contentHash(Barrier barrier) {
    return hash(tree(barrier));
  }

  private static String hash(JsonNode tree) {
    StringBuilder text = new StringBuilder();
    appendCanonical(tree, text);
    return Hashes.sha256(text.toString());
  }

  private static Content content(Barrier barrier) {
    Specification claims = barrier.specification();
    Network network = barrier.function();
    double[][][] weights = network.weights();
    double[][] biases = network.biases();
    return new Content(
        claims.limit().crossTrackM(),
        claims.limit().headingErrorRad(),
        claims.holds(),
        STATE,
        claims.envelope(),
        claims.model(),
        claims.estimation(),
        claims.alpha(),
        claims.maxSteerTan(),
        claims.previewS(),
        new Function(
            network.activation() == Activation.TANH ? FunctionType.MLP : FunctionType.FOURIER,
            network.offset().toArray(),
            network.scale().toArray(),
            IntStream.range(0, weights.length)
                .mapToObj(layer -> new Layer(weights[layer], biases[layer]))
                .toList()));
  }

  private static Specification specification(Content content) {
    return new Specification(
        new Region(content.limitM(), content.headingLimitRad()),
        content.holds(),
        content.envelope(),
        content.model(),
        content.estimation(),
        content.alpha(),
        content.maxSteerTan(),
        content.previewS());
  }

  private static Network network(Function function) {
    if (function.offset().length != Axes.COUNT || function.scale().length != Axes.COUNT) {
      throw new IllegalArgumentException("function.offset and function.scale need 4 numbers each");
    }
    return new Network(
        function.type() == FunctionType.MLP ? Activation.TANH : Activation.COSINE,
        Axes.of(function.offset()),
        Axes.of(function.scale()),
        function.layers().stream().map(Layer::weights).toArray(double[][][]::new),
        function.layers().stream().map(Layer::bias).toArray(double[][]::new));
  }

  /** Nothing in a barrier has a default, since a guessed bound would be an unstated assumption. */
  private static void requireComplete(JsonNode bound, JsonNode given, Path file, String place) {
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
