package dev.rocbf.bridge.protocol;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The server's settings.
 *
 * @param fixedDeltaS the length of a tick, or null to follow the clock
 * @param others the fields from {@code max_culling_distance} on, which differ between releases and
 *     are handed back as they came
 */
public record EpisodeSettings(
    boolean synchronous,
    boolean noRendering,
    @Nullable Double fixedDeltaS,
    boolean substepping,
    double maxSubstepS,
    int maxSubsteps,
    List<Object> others) {
  private static final int NAMED_FIELDS = 6;
  private static final List<Object> OTHER_DEFAULTS = List.of(0f, true, 3000f, 2000f, true);

  /** Returns the settings that a server of this release starts with. */
  public static EpisodeSettings defaults(CarlaVersion version) {
    int others =
        version.atLeast(CarlaVersion.V0_9_15) ? 5 : version.atLeast(CarlaVersion.V0_9_12) ? 4 : 2;
    return new EpisodeSettings(
        false, false, null, true, 0.01, 10, OTHER_DEFAULTS.subList(0, others));
  }

  /** Reads the msgpack form of any release. */
  public static EpisodeSettings from(WireValue value) {
    List<Object> others = new ArrayList<>();
    for (int i = NAMED_FIELDS; i < value.size(); i++) {
      Object field = value.get(i).raw();
      if (field == null) {
        throw new ProtocolException("nil among the episode settings");
      }
      others.add(field);
    }
    return new EpisodeSettings(
        value.get(0).asBoolean(),
        value.get(1).asBoolean(),
        value.get(2).asOptional().map(WireValue::asDouble).orElse(null),
        value.get(3).asBoolean(),
        value.get(4).asDouble(),
        value.get(5).asInt(),
        List.copyOf(others));
  }

  /** Returns the msgpack form. */
  public Object toWire() {
    List<Object> fields =
        new ArrayList<>(
            List.of(
                synchronous,
                noRendering,
                Wire.optional(fixedDeltaS),
                substepping,
                maxSubstepS,
                maxSubsteps));
    fields.addAll(others);
    return fields;
  }
}
