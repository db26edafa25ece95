package dev.rocbf.simulator.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rocbf.bridge.Bridge;
import dev.rocbf.bridge.BridgeContract;
import dev.rocbf.bridge.SimulatorException;
import dev.rocbf.bridge.client.CarlaBridge;
import dev.rocbf.bridge.client.ServerAddress;
import dev.rocbf.simulator.StandInOptions;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.msgpack.rpc.Client;
import org.msgpack.rpc.Server;
import org.msgpack.rpc.dispatcher.Dispatcher;
import org.msgpack.rpc.error.RemoteError;
import org.msgpack.rpc.loop.EventLoop;
import org.msgpack.type.Value;

/** Both ends of our RPC against msgpack-rpc-java, which shares no code with them. */
@Timeout(60)
class MsgpackRpcPeerTest {
  private static final List<Boolean> WAITED = List.of(false);

  private final EventLoop loop = EventLoop.start();
  private final StandInServer standIn = StandInServer.start(Servers.BENDS);
  private final Client theirClient =
      new Client(
          new InetSocketAddress(InetAddress.getLoopbackAddress(), standIn.address().port()), loop);
  private final Server theirServer = new Server(loop);

  @AfterEach
  void stop() {
    theirServer.close();
    theirClient.close();
    loop.shutdown();
    standIn.close();
  }

  @Test
  void theirClientCallsTheStandIn() {
    assertThat(call("version")).hasToString("[[1,\"0.9.16\"]]");
    assertThat(result(call("get_map_data")).asRawValue().getString())
        .isEqualTo(Servers.SETUP.openDrive());
    call(
        "set_episode_settings", List.of(true, false, List.of(true, 0.1), true, 0.01, 10, 0f, true));
    long frame = result(call("tick_cue")).asIntegerValue().getLong();
    assertThat(result(call("tick_cue")).asIntegerValue().getLong()).isEqualTo(frame + 1);
    assertThat(standIn.inspect(ServedWorld::settings).fixedDeltaS()).isEqualTo(0.1);
    assertThat(call("destroy_actor", 999)).hasToString("[[0,[\"actor 999 not found\"]]]");
  }

  @Test
  void aWrongCallGetsAnRpcErrorAndTheConnectionLives() {
    assertThatThrownBy(() -> call("fly"))
        .isInstanceOf(RemoteError.class)
        .hasMessageContaining("could not find function 'fly'");
    assertThatThrownBy(() -> call("version", 1)).hasMessageContaining("takes 1 arguments, not 2");
    assertThatThrownBy(() -> call("destroy_actor", "one"))
        .hasMessageContaining("where an integer belongs");
    assertThat(call("version")).hasToString("[[1,\"0.9.16\"]]");
  }

  @Test
  void theirServerServesOurClientAWholeEpisode() throws IOException {
    // It decodes each call and encodes it anew, for the stand-in and back.
    ServerAddress relay =
        serve(
            request -> {
              var answer =
                  theirClient.callAsyncApply(
                      request.getMethodName(), request.getArguments().asArrayValue().toArray());
              answer.attachCallback(() -> request.sendResult(answer.getResult()));
            });

    try (Bridge bridge = CarlaBridge.connect(relay, Servers.SETUP)) {
      assertThat(Servers.bits(BridgeContract.episode(bridge)))
          .isEqualTo(Servers.bits(Servers.inProcess(StandInOptions.DEFAULT)));
    }
    Servers.assertUntouched(standIn);
  }

  @Test
  void anRpcServerThatIsNotCarlaIsNamedAsSuch() throws IOException {
    ServerAddress other = serve(request -> request.sendError("no such method"));

    assertThatThrownBy(() -> CarlaBridge.connect(other, Servers.SETUP))
        .isInstanceOf(SimulatorException.class)
        .hasMessageContainingAll("no such method", "in answer to version", "unmodified CARLA");
  }

  private Value call(String name, Object... arguments) {
    return theirClient.callApply(
        name, Stream.concat(Stream.of(WAITED), Stream.of(arguments)).toArray());
  }

  private static Value result(Value reply) {
    return reply.asArrayValue().get(0).asArrayValue().get(1);
  }

  private ServerAddress serve(Dispatcher dispatcher) throws IOException {
    // It cannot say which port it was given, so find a free one first.
    int port;
    try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = probe.getLocalPort();
    }
    theirServer.serve(dispatcher);
    theirServer.listen("127.0.0.1", port);
    return new ServerAddress("127.0.0.1", port);
  }
}
