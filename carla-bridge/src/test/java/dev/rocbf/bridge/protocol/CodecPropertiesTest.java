package dev.rocbf.bridge.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rocbf.core.camera.Frame;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Seeded properties of the codecs: what is written is read, and damage is refused cleanly. */
class CodecPropertiesTest {
  private static final int CASES = 300;

  private final SplittableRandom random = new SplittableRandom(20);

  @Test
  void anyValueSurvivesWithItsTypes() {
    for (int i = 0; i < CASES; i++) {
      Object value = value(3);

      assertThat(sent(value)).hasToString(new WireValue(value).toString());
    }
  }

  @Test
  void bytesSentAsAStringStayIntact() {
    for (int i = 0; i < CASES; i++) {
      byte[] token = bytes(24);
      byte[] message = ByteBuffer.allocate(25).put((byte) (0xA0 + 24)).put(token).array();

      assertThat(Wire.decode(message).asBytes()).isEqualTo(token);
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyStructSurvives(CarlaVersion version) {
    for (int i = 0; i < CASES; i++) {
      Actor actor = actor();
      EpisodeInfo episode = new EpisodeInfo(random.nextLong(), token());
      EpisodeSettings settings = settings(version);
      VehiclePhysics physics = physics();
      VehicleControl control = control();
      MapInfo map = new MapInfo("Town" + i, text(), some(this::pose));

      assertThat(Actor.from(sent(actor.toWire(version)))).isEqualTo(actor);
      assertThat(EpisodeInfo.from(sent(episode.toWire()))).isEqualTo(episode);
      assertThat(EpisodeSettings.from(sent(settings.toWire()))).isEqualTo(settings);
      assertThat(VehiclePhysics.from(sent(physics.toWire(version)), version)).isEqualTo(physics);
      assertThat(VehicleControl.from(sent(control.toWire()))).isEqualTo(control);
      MapInfo received = MapInfo.from(sent(map.toWire(version)), version);
      assertThat(MapInfo.shortName(received.name())).isEqualTo(map.name());
      assertThat(received.spawnPoints()).isEqualTo(map.spawnPoints());
      assertThat(received.openDrive())
          .isEqualTo(version == CarlaVersion.V0_9_11 ? map.openDrive() : null);
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyStreamMessageSurvives(CarlaVersion version) {
    for (int i = 0; i < CASES; i++) {
      WorldSnapshot snapshot = snapshot();
      CollisionEvent collision = collision();
      CameraImage image = image();

      assertThat(WorldSnapshot.decode(body(snapshot.encode(version)), version)).isEqualTo(snapshot);
      assertThat(CollisionEvent.decode(body(collision.encode(version, i, pose()))))
          .isEqualTo(collision);
      CameraImage received = CameraImage.decode(body(image.encode()));
      assertThat(received.header()).isEqualTo(image.header());
      assertThat(received.picture().widthPx()).isEqualTo(image.picture().widthPx());
      assertThat(received.picture().bgra()).isEqualTo(image.picture().bgra());
    }
  }

  @Test
  void aRoleNameRemembersAnySettings() {
    for (int i = 0; i < CASES; i++) {
      EpisodeSettings settings = settings(CarlaVersion.LATEST);
      Attribute role = new Attribute(RoleName.ATTRIBUTE, 3, RoleName.remembering(settings));
      Actor ours =
          new Actor(1, 0, new ActorDescription(1, "car", List.of(role)), BoundingBox.NONE, null);

      assertThat(RoleName.rememberedBy(ours, settings(CarlaVersion.LATEST))).contains(settings);
      assertThat(RoleName.rememberedBy(actor(), settings)).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource
  void damageIsReadOrRefusedAndNeverCrashesTheReader(CarlaVersion version) {
    int refused = 0;
    for (int i = 0; i < CASES; i++) {
      refused +=
          refusals(snapshot().encode(version), bytes -> WorldSnapshot.decode(body(bytes), version));
      refused += refusals(image().encode(), bytes -> CameraImage.decode(body(bytes)));
      refused +=
          refusals(
              collision().encode(version, 0, pose()), bytes -> CollisionEvent.decode(body(bytes)));
      refused +=
          refusals(
              Wire.encode(settings(version).toWire()),
              bytes -> EpisodeSettings.from(Wire.decode(bytes)));
      refused +=
          refusals(
              Wire.encode(physics().toWire(version)),
              bytes -> VehiclePhysics.from(Wire.decode(bytes), version));
    }

    assertThat(refused).isGreaterThan(5 * CASES);
  }

  @Test
  void aSnapshotOfAnotherLayoutIsRefused() {
    for (int i = 0; i < CASES; i++) {
      byte[] old = snapshot().encode(CarlaVersion.V0_9_11);
      byte[] current = snapshot().encode(CarlaVersion.LATEST);

      assertThatThrownBy(() -> WorldSnapshot.decode(body(old), CarlaVersion.LATEST))
          .hasMessageContaining("0.9.16");
      assertThatThrownBy(() -> WorldSnapshot.decode(body(current), CarlaVersion.V0_9_11))
          .hasMessageContaining("0.9.11");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "dd7fffffff, claims a size",
    "c6ffffffff, claims a size",
    "db7fffffff, claims a size",
    "c1, not msgpack",
    "8100c0, never sends",
    "9291, ends early",
    "919191919191919191919191919191919191919191919191919191919191919191c0, nested"
  })
  void absurdMessagesAreRefusedByCause(String hex, String cause) {
    assertThatThrownBy(() -> Wire.decode(HexFormat.of().parseHex(hex)))
        .isInstanceOf(ProtocolException.class)
        .hasMessageContaining(cause);
  }

  /** Reads the message once cut short and once with bytes changed. Any other exception escapes. */
  private int refusals(byte[] whole, Consumer<byte[]> reader) {
    byte[] changed = whole.clone();
    for (int i = 0; i < 3; i++) {
      changed[random.nextInt(changed.length)] = (byte) random.nextInt();
    }
    int refused = 0;
    for (byte[] damaged : List.of(Arrays.copyOf(whole, random.nextInt(4, whole.length)), changed)) {
      try {
        reader.accept(damaged);
      } catch (ProtocolException expected) {
        refused++;
      }
    }
    return refused;
  }

  private static WireValue sent(Object value) {
    return Wire.decode(Wire.encode(value));
  }

  private static ByteBuffer body(byte[] message) {
    return ByteBuffer.wrap(message).position(Integer.BYTES).slice();
  }

  private Object value(int depth) {
    return switch (random.nextInt(depth == 0 ? 7 : 12)) {
      case 0 -> null;
      case 1 -> random.nextBoolean();
      case 2 -> random.nextLong() >> random.nextInt(64);
      case 3 -> Float.intBitsToFloat(random.nextInt());
      case 4 -> Double.longBitsToDouble(random.nextLong());
      case 5 -> text();
      case 6 -> bytes(random.nextInt(300));
      default -> Stream.generate(() -> value(depth - 1)).limit(random.nextInt(18)).toList();
    };
  }

  private <T> List<T> some(Supplier<T> maker) {
    return Stream.generate(maker).limit(random.nextInt(6)).toList();
  }

  private byte[] bytes(int count) {
    byte[] bytes = new byte[count];
    random.nextBytes(bytes);
    return bytes;
  }

  private String text() {
    int[] letters = random.ints(random.nextInt(40), 0, 0x900).toArray();
    return new String(letters, 0, letters.length);
  }

  private float number() {
    return (float) (random.nextGaussian() * Math.pow(10, random.nextInt(-6, 7)));
  }

  private Vector3 vector() {
    return new Vector3(number(), number(), number());
  }

  private Transform pose() {
    return new Transform(vector(), number(), number(), number());
  }

  private StreamToken token() {
    return new StreamToken(random.nextInt(Integer.MAX_VALUE), random.nextInt(65_536));
  }

  private VehicleControl control() {
    return new VehicleControl(
        number(),
        number(),
        number(),
        random.nextBoolean(),
        random.nextBoolean(),
        random.nextBoolean(),
        random.nextInt(-1, 9));
  }

  private Actor actor() {
    return new Actor(
        random.nextInt(Integer.MAX_VALUE),
        random.nextInt(1000),
        new ActorDescription(
            random.nextInt(500),
            text(),
            some(() -> new Attribute(text(), random.nextInt(6), text()))),
        new BoundingBox(vector(), vector()),
        random.nextBoolean() ? token() : null);
  }

  private EpisodeSettings settings(CarlaVersion version) {
    return new EpisodeSettings(
        random.nextBoolean(),
        random.nextBoolean(),
        random.nextBoolean() ? (Double) (double) number() : null,
        random.nextBoolean(),
        number(),
        random.nextInt(100),
        EpisodeSettings.defaults(version).others());
  }

  private VehiclePhysics physics() {
    return new VehiclePhysics(
        number(),
        new SteeringCurve(some(() -> new SteeringCurve.Point(number(), number()))),
        some(() -> new VehiclePhysics.Wheel(number(), number(), number(), vector())));
  }

  private WorldSnapshot snapshot() {
    return new WorldSnapshot(
        random.nextLong(),
        number(),
        random.nextLong(),
        number(),
        number(),
        random.nextBoolean(),
        some(
            () ->
                new ActorState(random.nextInt(), pose(), vector(), vector(), vector(), control())));
  }

  private CollisionEvent collision() {
    return new CollisionEvent(random.nextLong(), actor(), actor(), vector());
  }

  private CameraImage image() {
    int width = random.nextInt(1, 20);
    int height = random.nextInt(1, 20);
    return new CameraImage(
        new SensorHeader(random.nextInt(20), random.nextLong(), number(), pose()),
        number(),
        Frame.of(width, height, bytes(4 * width * height)));
  }
}
