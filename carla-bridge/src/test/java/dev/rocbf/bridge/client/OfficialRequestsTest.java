package dev.rocbf.bridge.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.bridge.protocol.Actor;
import dev.rocbf.bridge.protocol.ActorDescription;
import dev.rocbf.bridge.protocol.EpisodeSettings;
import dev.rocbf.bridge.protocol.Reply;
import dev.rocbf.bridge.protocol.StreamToken;
import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.bridge.protocol.VehicleControl;
import dev.rocbf.bridge.protocol.VehiclePhysics;
import dev.rocbf.bridge.protocol.Wire;
import dev.rocbf.bridge.protocol.WireValue;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.camera.Weather;
import dev.rocbf.core.io.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.msgpack.core.MessagePack;
import org.msgpack.core.MessageUnpacker;

/** Our client repeats the actions of conformance/capture.py, and must send what CARLA's did. */
@Timeout(60)
class OfficialRequestsTest {
  private static final String ALL = "dev.rocbf.bridge.client.OfficialCapture#all";

  private final Map<String, WireValue> sent = new ConcurrentHashMap<>();

  @ParameterizedTest
  @MethodSource(ALL)
  void everyRequestHasTheOfficialClientsValuesAndTypes(OfficialCapture official) throws Exception {
    try (ServerSocket port = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      CompletableFuture<Void> peer = CompletableFuture.runAsync(() -> answer(port, official));
      try (Connections connections =
          new Connections(new ServerAddress("127.0.0.1", port.getLocalPort()))) {
        act(new CarlaApi(connections), port.getLocalPort());
      }
      peer.get();
    }

    List<String> names = new ArrayList<>(official.callNames());
    names.remove("apply_physics_control");
    assertThat(sent.keySet()).containsExactlyInAnyOrderElementsOf(names);
    for (String name : names) {
      assertThat(arguments(name, sent.get(name)))
          .as(name)
          .isEqualTo(arguments(name, official.parameters(name)));
      // The one difference: we wait for every reply, so that no tick overtakes its control.
      assertThat(sent.get(name).get(0)).hasToString("[false]");
    }
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void physicsIsReadAndWrittenAsTheOfficialClientWritesIt(OfficialCapture official) {
    WireValue theirs = official.parameters("apply_physics_control").get(2);
    VehiclePhysics physics = VehiclePhysics.from(theirs, official.version());

    assertThat(physics.massKg()).isEqualTo(1450);
    assertThat(physics.steeringCurve().shareAt(25 / 3.6)).isCloseTo(0.75, within(1e-9));
    assertThat(physics.wheels().get(1))
        .isEqualTo(new VehiclePhysics.Wheel(1.5f, 40, 31, new Vector3(1, 20, 30)));
    assertThat(Wire.decode(Wire.encode(physics.toWire(official.version()))))
        .hasToString(theirs.toString());
  }

  private static void act(CarlaApi api, int port) {
    api.availableMaps();
    api.storeOpenDrive(TextFiles.read(SharedData.projectFile("conformance/straight.xodr"), 1));
    api.startLoading("OpenDriveMap", Deadline.after(Duration.ofSeconds(30)));
    api.episode();
    api.apply(new EpisodeSettings(true, false, 0.05, true, 0.0125, 12, api.settings().others()));
    api.cueTick();
    api.openDrive(api.map());
    api.setWeather(new Weather(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14));
    api.actors(List.of(900, 70_000));

    Map<String, ActorDescription> library =
        api.blueprints().stream().collect(Collectors.toMap(ActorDescription::id, each -> each));
    int car =
        api.spawn(
                library.get("vehicle.audi.a2").with("role_name", "hero"),
                new Transform(new Vector3(10, 2, 0.25f), 1, 2, 3))
            .id();
    api.physics(car);
    api.teleport(car, new Transform(new Vector3(20.5f, 12.25f, 0.125f), -1, 30, 0.5f));
    api.setVelocity(car, new Vector3(4, 2.5f, -0.5f));
    api.setAngularVelocity(car, new Vector3(1, 2, 15));
    api.control(car, VehicleControl.automatic(0.75, -0.25, 0.125));
    api.holdVelocity(car, new Vector3(5, 0.5f, 0));
    api.releaseVelocity(car);
    api.setLights(car, 3);
    api.frontWheelAngleRad(car, true);
    Actor camera =
        api.attach(
            library
                .get("sensor.camera.rgb")
                .with("image_size_x", "12")
                .with("image_size_y", "8")
                .with("fov", "100.0"),
            new Transform(new Vector3(0.5f, 0.25f, 1.5f), -20, 0, 0),
            car);
    api.subscribe(new StreamToken(camera.stream().streamId(), port), "pictures").close();
    api.destroy(car);
  }

  /** Plays back the recorded replies, with a stream token that points at this port. */
  private void answer(ServerSocket port, OfficialCapture official) {
    try (Socket client = port.accept()) {
      MessageUnpacker in = MessagePack.newDefaultUnpacker(client.getInputStream());
      while (in.hasNext()) {
        WireValue request = Wire.read(in);
        String name = request.get(2).asString();
        sent.put(name, request.get(3));
        Object reply = official.reply(name).raw();
        if (name.equals("get_sensor_token")) {
          reply = Reply.of(new StreamToken(1, port.getLocalPort()).toWire());
        } else if (official.parameters(name).get(0).get(0).asBoolean()) {
          reply = Reply.done();
        }
        client
            .getOutputStream()
            .write(Wire.encode(Wire.array(1, request.get(1).asLong(), null, reply)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** With types visible. The official client sends an actor's attributes in no fixed order. */
  private static List<String> arguments(String name, WireValue parameters) {
    List<String> texts = new ArrayList<>(parameters.asList(WireValue::toString));
    if (name.startsWith("spawn_actor")) {
      WireValue actor = parameters.get(1);
      List<String> attributes = actor.get(2).asList(WireValue::toString).stream().sorted().toList();
      texts.set(1, List.of(actor.size(), actor.get(0), actor.get(1), attributes).toString());
    }
    return texts.subList(1, texts.size());
  }
}
