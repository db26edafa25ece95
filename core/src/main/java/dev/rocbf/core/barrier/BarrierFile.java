package dev.rocbf.core.barrier;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.barrier.internal.StoredContent;
import dev.rocbf.core.barrier.internal.StoredFunction;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.model.Axes;
import dev.rocbf.core.model.VehicleModel;
import java.nio.file.Path;
import java.util.List;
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
      StoredFunction function) {}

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
    StoredContent.requireComplete(Json.tree(content), root, file, "");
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
    StoredContent.requireComplete(Json.tree(part), root.path(key), file, key);
    return part;
  }

  /** A safe set's proof is also about the function, in whose set its polygon lies. */
  private static String guardHash(Barrier barrier, Guard guard) {
    return StoredContent.hash(guard.safeSet() == null ? Json.tree(guard) : tree(barrier));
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
    return StoredContent.hash(tree(barrier));
  }

  private static Content content(Barrier barrier) {
    Specification claims = barrier.specification();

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
        StoredFunction.of(barrier.function().layers()));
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

  private static Network network(StoredFunction function) {
    if (function.offset().length != Axes.COUNT || function.scale().length != Axes.COUNT) {
      throw new IllegalArgumentException("function.offset and function.scale need 4 numbers each");
    }
    return new Network(function.perceptron());
  }
}
