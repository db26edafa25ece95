package dev.rocbf.bridge.protocol;

import java.util.List;
import java.util.Optional;

/** CARLA's {@code Response<T>}: the result of a call, or the reason why the server refused it. */
public final class Reply {
  private Reply() {}

  /** Returns a successful result. */
  public static Object of(Object value) {
    return List.of(Wire.array(1, value));
  }

  /** Returns the failure of a call that has a result. */
  public static Object failure(String message) {
    return List.of(Wire.array(0, List.of(message)));
  }

  /** Returns the success of a call that has no result. */
  public static Object done() {
    return List.of(List.of(false));
  }

  /** Returns the failure of a call that has no result. */
  public static Object voidFailure(String message) {
    return List.of(Wire.array(true, List.of(message)));
  }

  /** Returns the server's message if the reply, of either kind, is a failure. */
  public static Optional<String> refusal(WireValue reply) {
    WireValue body = reply.get(0);
    boolean failed =
        body.get(0).raw() instanceof Boolean ? body.size() == 2 : body.get(0).asInt() == 0;
    return failed ? Optional.of(body.get(1).get(0).asString()) : Optional.empty();
  }

  /** Returns the result in a successful reply, or nil for a call that has none. */
  public static WireValue result(WireValue reply) {
    WireValue body = reply.get(0);
    return body.size() == 2 ? body.get(1) : new WireValue(null);
  }
}
