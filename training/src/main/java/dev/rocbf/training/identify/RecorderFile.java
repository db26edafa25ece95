package dev.rocbf.training.identify;

import dev.rocbf.core.BadInputException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The vehicles in a file of CARLA's recorder. After a header it has packets, each an id, a size and
 * that many bytes, little-endian. Kinds that are not needed here are skipped by their size.
 */
final class RecorderFile {
  private static final String MAGIC = "CARLA_RECORDER";
  private static final int MAGIC_AT = 4;
  private static final int MAX_PACKET_BYTES = 64 << 20;
  private static final int CONTROL_BYTES = 21;

  private static final int FRAME_START = 0;
  private static final int FRAME_END = 1;
  private static final int ACTORS_ADDED = 2;
  private static final int POSITIONS = 6;
  private static final int VEHICLE_CONTROLS = 8;

  /** A vehicle; {@code role} is its attribute role_name. */
  record Vehicle(long id, String blueprint, String role) {}

  /** A vehicle in one frame; {@code steer} runs from -1 to 1. */
  record State(Vehicle vehicle, double timeS, double xM, double yM, double yawRad, double steer) {}

  private record Place(double xM, double yM, double yawRad) {}

  private final Consumer<State> states;
  private final Map<Long, Vehicle> vehicles = new HashMap<>();
  private final Map<Vehicle, Place> places = new LinkedHashMap<>();
  private final Map<Vehicle, Double> steers = new HashMap<>();
  private double timeS;

  private RecorderFile(Consumer<State> states) {
    this.states = states;
  }

  static boolean is(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(MAGIC_AT + MAGIC.length()), StandardCharsets.ISO_8859_1)
          .startsWith(MAGIC, MAGIC_AT);
    } catch (IOException e) {
      throw BadInputException.io(file, "read", e);
    }
  }

  /**
   * Gives every vehicle's state in every whole frame, and returns whether the file is whole. One
   * whose server was killed ends within a frame.
   */
  static boolean read(Path file, Consumer<State> states) {
    RecorderFile recording = new RecorderFile(states);
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 16)) {
      // The date, and then the map's name.
      in.skipNBytes(MAGIC_AT + MAGIC.length() + Long.BYTES);
      in.skipNBytes(count(take(in, Short.BYTES)));
      for (int id; (id = in.read()) >= 0; ) {
        int size = take(in, Integer.BYTES).getInt();
        if (size < 0 || size > MAX_PACKET_BYTES) {
          throw new BufferUnderflowException();
        }
        recording.accept(id, take(in, size));
      }
      return true;
    } catch (EOFException cutShort) {
      return false;
    } catch (BufferUnderflowException e) {
      throw new BadInputException(
          file
              + ": is a CARLA recorder file, but is damaged after "
              + Math.round(recording.timeS)
              + " s, or has a layout other than CARLA 0.9's",
          e);
    } catch (IOException e) {
      throw BadInputException.io(file, "read", e);
    }
  }

  private void accept(int id, ByteBuffer packet) {
    switch (id) {
      case FRAME_START -> {
        // After the frame's number and its duration.
        skip(packet, Long.BYTES + Double.BYTES);
        timeS = packet.getDouble();
        places.clear();
        steers.clear();
      }
      case ACTORS_ADDED -> addActors(packet);
      case POSITIONS -> readPlaces(packet);
      case VEHICLE_CONTROLS -> readControls(packet);
      case FRAME_END ->
          places.forEach(
              (vehicle, at) -> {
                Double steer = steers.get(vehicle);
                if (steer != null && Double.isFinite(timeS + at.xM + at.yM + at.yawRad + steer)) {
                  states.accept(new State(vehicle, timeS, at.xM, at.yM, at.yawRad, steer));
                }
              });
      default -> {}
    }
  }

  private void addActors(ByteBuffer packet) {
    for (int left = count(packet); left > 0; left--) {
      long id = Integer.toUnsignedLong(packet.getInt());
      // Its kind, its place and rotation, and its blueprint's number.
      skip(packet, 1 + 6 * Float.BYTES + Integer.BYTES);
      String blueprint = text(packet);
      String role = "";
      for (int attributes = count(packet); attributes > 0; attributes--) {
        skip(packet, 1);
        String name = text(packet);
        String value = text(packet);
        role = name.equals("role_name") ? value : role;
      }
      if (blueprint.startsWith("vehicle.")) {
        vehicles.put(id, new Vehicle(id, blueprint, role));
      }
    }
  }

  private void readPlaces(ByteBuffer packet) {
    for (int left = count(packet); left > 0; left--) {
      Vehicle vehicle = vehicles.get(Integer.toUnsignedLong(packet.getInt()));
      double xCm = packet.getFloat();
      double yCm = packet.getFloat();
      // Height, roll and pitch.
      skip(packet, 3 * Float.BYTES);
      double yawDeg = packet.getFloat();
      if (vehicle != null) {
        places.put(vehicle, new Place(xCm / 100, yCm / 100, Math.toRadians(yawDeg)));
      }
    }
    requireUsedUp(packet);
  }

  private void readControls(ByteBuffer packet) {
    for (int left = count(packet); left > 0; left--) {
      Vehicle vehicle = vehicles.get(Integer.toUnsignedLong(packet.getInt()));
      double steer = packet.getFloat();
      skip(packet, CONTROL_BYTES - Integer.BYTES - Float.BYTES);
      if (vehicle != null) {
        steers.put(vehicle, Math.max(-1, Math.min(1, steer)));
      }
    }
    requireUsedUp(packet);
  }

  /** Records of another size would otherwise be read as nonsense. */
  private static void requireUsedUp(ByteBuffer packet) {
    if (packet.hasRemaining()) {
      throw new BufferUnderflowException();
    }
  }

  private static ByteBuffer take(InputStream in, int size) throws IOException {
    byte[] bytes = in.readNBytes(size);
    if (bytes.length < size) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static void skip(ByteBuffer packet, int bytes) {
    packet.get(new byte[bytes]);
  }

  private static int count(ByteBuffer packet) {
    return Short.toUnsignedInt(packet.getShort());
  }

  private static String text(ByteBuffer packet) {
    byte[] bytes = new byte[count(packet)];
    packet.get(bytes);
    return new String(bytes, StandardCharsets.UTF_8);
  }
}
