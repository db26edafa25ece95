package dev.rocbf.bridge.protocol;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The {@code role_name} of our actors. It marks them as ours and spells out the settings that the
 * server had before us, so that the run after a killed one can put both right.
 */
public final class RoleName {
  /** The attribute that holds it. */
  public static final String ATTRIBUTE = "role_name";

  private static final String NUMBER = "-?\\d+\\.\\d+(?:E-?\\d+)?";
  private static final String FLAG = "(true|false)";
  private static final Pattern FORM =
      Pattern.compile(
          String.join(
              " ",
              "rocbf",
              FLAG,
              FLAG,
              "(null|" + NUMBER + ")",
              FLAG,
              "(" + NUMBER + ")",
              "(-?\\d{1,9})(?: hero)?"));

  private RoleName() {}

  /** Returns the role name for a run that found these settings. */
  public static String remembering(EpisodeSettings settings) {
    return String.join(
        " ",
        "rocbf",
        String.valueOf(settings.synchronous()),
        String.valueOf(settings.noRendering()),
        String.valueOf(settings.fixedDeltaS()),
        String.valueOf(settings.substepping()),
        String.valueOf(settings.maxSubstepS()),
        String.valueOf(settings.maxSubsteps()));
  }

  /**
   * Returns our car's role name. A large map loads its tiles around a car whose name has "hero" in
   * it.
   */
  public static String ofCar(EpisodeSettings settings) {
    return remembering(settings) + " hero";
  }

  /** Returns the settings that an actor remembers, if it is ours; the rest are from {@code now}. */
  public static Optional<EpisodeSettings> rememberedBy(Actor actor, EpisodeSettings now) {
    Matcher fields = FORM.matcher(actor.description().attribute(ATTRIBUTE).orElse(""));
    if (!fields.matches()) {
      return Optional.empty();
    }
    return Optional.of(
        new EpisodeSettings(
            Boolean.parseBoolean(fields.group(1)),
            Boolean.parseBoolean(fields.group(2)),
            fields.group(3).equals("null") ? null : Double.valueOf(fields.group(3)),
            Boolean.parseBoolean(fields.group(4)),
            Double.parseDouble(fields.group(5)),
            Integer.parseInt(fields.group(6)),
            now.others()));
  }
}
