package dev.rocbf.core.following;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.Hashes;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.system.ControlSystem;
import dev.rocbf.core.system.SystemBarrier;
import dev.rocbf.core.system.internal.SystemJson;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A car's {@link PedalBounds}, and a barrier on its speed and its room: the distance from its nose
 * to where what is ahead can stop at the nearest. Immutable.
 *
 * @param vehicle the blueprint of the car that was identified
 */
public record FollowingBarrier(String vehicle, PedalBounds pedals, SystemBarrier function) {
  /** More room than this counts as this much. */
  public static final double MOST_ROOM_M = 100;

  private static final String FORMAT = "rocbf-following";
  private static final int VERSION = 1;

  /** Checks that the barrier is for the system of these pedals. */
  public FollowingBarrier {
    if (!SystemJson.tree(function.system()).equals(SystemJson.tree(systemOf(pedals)))) {
      throw new IllegalArgumentException(
          "its system is not the one for these pedals; train it again");
    }
  }

  /**
   * The system that a car's barrier is learned and proved for. A first touch needs the car to be no
   * slower than what it touches, whose own stop is then no longer than speed² / 2g. So a safe state
   * is never in touch. The state is the square root of the room, which gives the last metres of a
   * stop their due share of the network.
   */
  public static ControlSystem systemOf(PedalBounds pedals) {
    Braking braking = Braking.of(pedals);
    Map<String, Object> system = new LinkedHashMap<>();
    system.put(
        "state",
        new TreeMap<>(Map.of("root_room", List.of(0.9, 11), "speed", List.of(0, Braking.TOP_MPS))));
    system.put("input", Map.of("push", List.of(-braking.restMps2(), 12)));
    system.put(
        "dynamics",
        Map.of("root_room", "-speed / (2 * root_room)", "speed", "push - " + braking.term()));
    system.put(
        "safe", List.of("root_room^2 - 2 - speed^2 / " + 2 * Obstacle.BRAKING_MPS2, "31 - speed"));
    system.put("exits", List.of("root_room", "speed"));
    return SystemJson.read(Json.tree(system)).system;
  }

  /** The deceleration that the proof counts on. */
  public Braking braking() {
    return Braking.of(pedals);
  }

  /** Whether a JSON file holds such a barrier. */
  public static boolean isIn(Path file) {
    return Json.read(file).path("format").asText().equals(FORMAT);
  }

  /** Reads a file. */
  public static FollowingBarrier read(Path file) {
    ObjectNode root = Json.read(file, FORMAT, VERSION);
    if (!(root.path("barrier") instanceof ObjectNode barrier)) {
      throw BadInputException.in(file, "barrier", "is missing");
    }
    try {
      return new FollowingBarrier(
          Json.bind(root.path("vehicle"), String.class, file, "vehicle"),
          Json.bind(root.path("pedals"), PedalBounds.class, file, "pedals"),
          SystemBarrier.of(barrier, file));
    } catch (IllegalArgumentException e) {
      throw new BadInputException(file + ": barrier: " + e.getMessage(), e);
    }
  }

  /** Writes it atomically. */
  public void write(Path file) {
    Json.write(file, document());
  }

  /** Differs for any other content. */
  public String contentHash() {
    return Hashes.sha256(Json.text(document()));
  }

  private ObjectNode document() {
    ObjectNode root = Json.document(FORMAT, VERSION).put("vehicle", vehicle);
    root.set("pedals", Json.tree(pedals));
    return root.set("barrier", function.document());
  }
}
