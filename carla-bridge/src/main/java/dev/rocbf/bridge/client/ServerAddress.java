package dev.rocbf.bridge.client;

import dev.rocbf.bridge.protocol.CarlaVersion;
import dev.rocbf.core.BadInputException;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A server and how to talk to it.
 *
 * @param version the layout to use whatever the server calls itself; null to go by its answer
 * @param timeout the deadline of one call, of which all the other deadlines are multiples
 * @param steeringGain how much the server's car turns, as a share of what its physics data promises
 */
public record ServerAddress(
    String host, int port, @Nullable CarlaVersion version, Duration timeout, double steeringGain) {
  /** The port on which CARLA listens unless told otherwise. */
  public static final int DEFAULT_PORT = 2000;

  private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(15);
  private static final Duration LONGEST_CLEAN_UP = Duration.ofSeconds(5);
  private static final Pattern HOST_AND_PORT =
      Pattern.compile("(?:\\[([0-9A-Fa-f:.]+)]|([\\w.-]+))(?::(\\d{1,5}))?");

  /** A server with the default deadlines, whose version is asked for. */
  public ServerAddress(String host, int port) {
    this(host, port, null, DEFAULT_TIMEOUT, 1);
  }

  /** Reads {@code HOST[:PORT][,version=RELEASE][,timeout=SECONDS][,steering_gain=G]}. */
  public static ServerAddress parse(String text) {
    String[] parts = text.strip().split(",", -1);
    Matcher matcher = HOST_AND_PORT.matcher(parts[0]);
    if (!matcher.matches() || parts[0].matches("\\d+")) {
      throw bad(text, "write it as HOST:PORT, such as localhost:2000");
    }
    int port = matcher.group(3) == null ? DEFAULT_PORT : Integer.parseInt(matcher.group(3));
    if (port < 1 || port > 65_535) {
      throw bad(text, "the port must be 1 to 65535");
    }
    CarlaVersion version = null;
    Duration timeout = DEFAULT_TIMEOUT;
    double steeringGain = 1;
    for (int i = 1; i < parts.length; i++) {
      String option = parts[i].strip();
      String value = option.substring(option.indexOf('=') + 1);
      if (option.startsWith("version=")) {
        version =
            CarlaVersion.named(value)
                .orElseThrow(() -> bad(text, "the version must be one of " + CarlaVersion.RANGE));
      } else if (option.startsWith("timeout=")) {
        timeout = Duration.ofMillis(Math.round(1000 * number(text, option, 3600)));
      } else if (option.startsWith("steering_gain=")) {
        steeringGain = number(text, option, 4);
      } else {
        throw bad(text, "the options are version=RELEASE, timeout=SECONDS and steering_gain=G");
      }
    }
    String host = matcher.group(1) == null ? matcher.group(2) : matcher.group(1);
    return new ServerAddress(host, port, version, timeout, steeringGain);
  }

  @Override
  public String toString() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }

  Duration mapLoadTimeout() {
    return timeout.multipliedBy(8);
  }

  Duration frameTimeout() {
    return timeout.dividedBy(5);
  }

  /** The same server with less patience, since a user who pressed Ctrl-C is waiting. */
  ServerAddress forCleanUp() {
    return timeout.compareTo(LONGEST_CLEAN_UP) <= 0
        ? this
        : new ServerAddress(host, port, version, LONGEST_CLEAN_UP, steeringGain);
  }

  private static double number(String text, String option, int highest) {
    String[] keyAndValue = option.split("=", 2);
    double number =
        keyAndValue[1].matches("\\d{1,4}(\\.\\d+)?") ? Double.parseDouble(keyAndValue[1]) : 0;
    if (number < 0.1 || number > highest) {
      throw bad(text, keyAndValue[0] + " must be 0.1 to " + highest);
    }
    return number;
  }

  private static BadInputException bad(String text, String problem) {
    return new BadInputException("server '" + text + "': " + problem);
  }
}
