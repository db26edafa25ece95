package dev.rocbf.simulator.server;

import dev.rocbf.bridge.protocol.Reply;
import dev.rocbf.bridge.protocol.WireValue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The functions that a server offers, by name. Arguments are numbered after the metadata. */
final class CallTable {
  private final Map<String, Call> byName = new HashMap<>();

  /**
   * One function.
   *
   * @param body returns the whole reply
   * @param failure makes the reply to a refused call, whose form depends on the result's type
   * @param needsWorld whether CARLA runs it on its game thread
   */
  record Call(
      int argumentCount,
      Function<List<WireValue>, Object> body,
      Function<String, Object> failure,
      boolean needsWorld) {}

  @Nullable Call find(String name) {
    return byName.get(name);
  }

  /** Adds a function that is answered even while a map loads. */
  void immediate(String name, int argumentCount, Supplier<Object> result) {
    byName.put(
        name, new Call(argumentCount, arguments -> Reply.of(result.get()), Reply::failure, false));
  }

  void query(String name, int argumentCount, Function<List<WireValue>, Object> result) {
    byName.put(
        name,
        new Call(
            argumentCount, arguments -> Reply.of(result.apply(arguments)), Reply::failure, true));
  }

  void action(String name, int argumentCount, Consumer<List<WireValue>> action) {
    Function<List<WireValue>, Object> body =
        arguments -> {
          action.accept(arguments);
          return Reply.done();
        };
    byName.put(name, new Call(argumentCount, body, Reply::voidFailure, true));
  }

  /** Adds a function whose result is a bare list. */
  void batch(String name, int argumentCount, Function<List<WireValue>, Object> results) {
    byName.put(name, new Call(argumentCount, results, message -> List.of(), true));
  }
}
