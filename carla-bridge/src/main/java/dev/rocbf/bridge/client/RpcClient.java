package dev.rocbf.bridge.client;

import dev.rocbf.bridge.SimulatorException;
import dev.rocbf.bridge.protocol.ProtocolException;
import dev.rocbf.bridge.protocol.Reply;
import dev.rocbf.bridge.protocol.Wire;
import dev.rocbf.bridge.protocol.WireValue;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.msgpack.core.MessagePack;
import org.msgpack.core.MessageUnpacker;
import org.msgpack.core.buffer.MessageBuffer;
import org.msgpack.core.buffer.MessageBufferInput;

/**
 * msgpack-RPC with one request in flight. CARLA may run two outstanding requests in either order,
 * which would let a tick overtake the control meant for it.
 */
final class RpcClient {
  private static final int REQUEST = 0;
  private static final int RESPONSE = 1;
  private static final List<Boolean> WAITED_CALL = List.of(false);

  private final Connections connections;
  private final Link link;
  private final MessageUnpacker replies = MessagePack.newDefaultUnpacker(new Input());
  private Deadline deadline;
  private int lastId;

  /** The server understood a call and said no. */
  static final class RefusedException extends SimulatorException {
    private static final long serialVersionUID = 1;

    private final String reason;

    RefusedException(ServerAddress address, String call, String reason) {
      super("the server at " + address + " refused " + call + ": " + reason);
      this.reason = reason;
    }

    String reason() {
      return reason;
    }
  }

  RpcClient(Connections connections) {
    this.connections = connections;
    this.deadline = Deadline.after(connections.address().timeout());
    this.link =
        connections.open(
            connections.address().port(), "start CARLA or 'rocbf sim' there, or check the address");
  }

  WireValue call(String name, Object... arguments) {
    return callBy(Deadline.after(connections.address().timeout()), name, arguments);
  }

  WireValue callBy(Deadline deadline, String name, Object... arguments) {
    this.deadline = deadline;
    List<Object> parameters = new ArrayList<>(List.of(arguments));
    parameters.add(0, WAITED_CALL);
    lastId = (lastId + 1) & Integer.MAX_VALUE;
    try {
      link.write(
          ByteBuffer.wrap(Wire.encode(Wire.array(REQUEST, lastId, name, parameters))), deadline);
      return resultOf(name, Wire.read(replies));
    } catch (SocketTimeoutException e) {
      throw connections.failure(
          "did not answer "
              + name
              + " within "
              + deadline
              + "; restart it if it hangs, or allow more time with "
              + connections.address()
              + ",timeout=SECONDS");
    } catch (IOException e) {
      throw connections.lost("calling " + name, e);
    } catch (ProtocolException e) {
      throw new ProtocolException(e.getMessage() + ", in answer to " + name);
    }
  }

  private WireValue resultOf(String name, WireValue response) {
    if (response.get(0).asInt() != RESPONSE || response.get(1).asLong() != lastId) {
      throw new ProtocolException("a message that is not the awaited reply");
    }
    if (!response.get(2).isNil()) {
      throw new ProtocolException("the error " + response.get(2));
    }
    WireValue reply = response.get(3);
    Optional<String> refusal = Reply.refusal(reply);
    if (refusal.isPresent()) {
      throw new RefusedException(connections.address(), name, refusal.get());
    }
    return Reply.result(reply);
  }

  private final class Input implements MessageBufferInput {
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16);

    @Override
    public MessageBuffer next() throws IOException {
      // Checked here too, or a reply that trickles in without end would never time out.
      int count = deadline.passed() ? 0 : link.read(buffer.clear(), deadline);
      if (count == 0) {
        throw new SocketTimeoutException();
      }
      return MessageBuffer.wrap(buffer.array(), 0, count);
    }

    @Override
    public void close() {
      link.close();
    }
  }
}
