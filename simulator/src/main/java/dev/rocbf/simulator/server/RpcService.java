package dev.rocbf.simulator.server;

import dev.rocbf.bridge.protocol.ProtocolException;
import dev.rocbf.bridge.protocol.Wire;
import dev.rocbf.bridge.protocol.WireValue;
import dev.rocbf.core.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.util.List;
import org.msgpack.core.MessagePack;
import org.msgpack.core.MessageUnpacker;

/** msgpack-RPC as CARLA speaks it. The requests of one connection run in the order they came. */
final class RpcService {
  private static final int REQUEST = 0;
  private static final int RESPONSE = 1;

  private final CallTable calls;
  private final ServedWorld world;
  private final Faults faults;
  private final Runnable restart;

  RpcService(CallTable calls, ServedWorld world, Faults faults, Runnable restart) {
    this.calls = calls;
    this.world = world;
    this.faults = faults;
    this.restart = restart;
  }

  /** Answers requests until the connection ends, which it does with an exception. */
  void serve(Socket client) throws IOException, InterruptedException {
    MessageUnpacker in = MessagePack.newDefaultUnpacker(client.getInputStream());
    OutputStream out = client.getOutputStream();
    while (true) {
      WireValue request = Wire.read(in);
      if (request.get(0).asInt() != REQUEST) {
        throw new ProtocolException("a message that is not a request");
      }
      boolean tick = request.get(2).asString().equals(WorldCalls.TICK);
      if (tick) {
        faults.countTick();
      }
      if (tick && faults.strikesNow(Fault.Kind.RESTART)) {
        restart.run();
      } else if (!faults.hanging()) {
        byte[] response = Wire.encode(respond(request));
        (tick ? faults.tickReply(() -> response) : Message.of(() -> response)).writeTo(out);
      }
    }
  }

  private Object respond(WireValue request) throws InterruptedException {
    long id = request.get(1).asLong();
    String name = request.get(2).asString();
    List<WireValue> parameters = request.get(3).asList(parameter -> parameter);
    CallTable.Call call = calls.find(name);
    if (call == null) {
      return error(id, "server could not find function '" + name + "'");
    }
    if (parameters.size() != call.argumentCount() + 1) {
      return error(
          id,
          "function '"
              + name
              + "' takes "
              + (call.argumentCount() + 1)
              + " arguments, not "
              + parameters.size());
    }
    try {
      boolean waitedFor = !parameters.get(0).get(0).asBoolean();
      Object reply = run(call, parameters.subList(1, parameters.size()));
      // CARLA answers a call that nobody waits for with a default value, which reads as a failure.
      return Wire.array(
          RESPONSE, id, null, waitedFor ? reply : call.failure().apply("unknown error"));
    } catch (ProtocolException e) {
      return error(id, "function '" + name + "' was given " + e.getMessage());
    }
  }

  private Object run(CallTable.Call call, List<WireValue> arguments) throws InterruptedException {
    try {
      if (!call.needsWorld()) {
        return call.body().apply(arguments);
      }
      world.awaitLoaded();
      synchronized (world) {
        world.finishLoading();
        return call.body().apply(arguments);
      }
    } catch (Refusal | BadInputException e) {
      return call.failure().apply(String.valueOf(e.getMessage()));
    }
  }

  private static Object error(long id, String problem) {
    return Wire.array(RESPONSE, id, "rpclib: " + problem, null);
  }
}
