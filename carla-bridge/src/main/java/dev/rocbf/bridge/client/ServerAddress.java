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
 */
public record ServerAddress(
    String host, int port, @Nullable CarlaVersion version, Duration timeout) {
  /** The port on which CARLA listens unless told otherwise. */
  public static final int DEFAULT_PORT = 2000;

  private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(15);
  private static final Duration LONGEST_CLEAN_UP = Duration.ofSeconds(5);
  private static final Pattern HOST_AND_PORT =
      Pattern.compile("(?:\\[([0-9A-Fa-f:.]+)]|([\\w.-]+))(?::(\\d{1,5}))?");

  /** A server with the default deadlines, whose version is asked for. */
  public ServerAddress(String host, int port) {
    this(host, port, null, DEFAULT_TIMEOUT);
  }

  /** Reads {@code HOST[:PORT][,version=0.9.15][,timeout=SECONDS]}. */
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
    for (int i = 1; i < parts.length; i++) {
      String option = parts[i].strip();
      String value = option.substring(option.indexOf('=') + 1);
      if (option.startsWith("version=")) {
        version =
            CarlaVersion.named(value)
                .orElseThrow(() -> bad(text, "the version must be one of " + CarlaVersion.RANGE));
      } else if (option.startsWith("timeout=")) {
        timeout = seconds(text, value);
      } else {
        throw bad(text, "the options are version=0.9.15 and timeout=SECONDS");
      }
    }
    String host = matcher.group(1) == null ? matcher.group(2) : matcher.group(1);
    return new ServerAddress(host, port, version, timeout);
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
        : new ServerAddress(host, port, version, LONGEST_CLEAN_UP);
  }

  private static Duration seconds(String text, String value) {
    double seconds = value.matches("\\d{1,4}(\\.\\d+)?") ? Double.parseDouble(value) : 0;
    if (seconds < 0.1 || seconds > 3600) {
      throw bad(text, "the timeout must be 0.1 to 3600 seconds");
    }
    return Duration.ofMillis(Math.round(seconds * 1000));
  }

  private static BadInputException bad(String text, String problem) {
    return new BadInputException("server '" + text + "': " + problem);
  }
}
