package dev.rocbf.bridge.protocol;

import dev.rocbf.core.camera.Weather;
import java.util.Arrays;

/** The msgpack form of the weather, which has grown from 10 fields to 14. */
public final class WeatherCodec {
  private WeatherCodec() {}

  /** Returns the fields that this release knows. */
  public static Object toWire(Weather weather, CarlaVersion version) {
    int count =
        version.atLeast(CarlaVersion.V0_9_14)
            ? 14
            : version.atLeast(CarlaVersion.V0_9_12) ? 13 : 10;
    return Arrays.stream(fields(weather), 0, count).mapToObj(field -> (float) field).toList();
  }

  /** Reads the form of any release. Fields that it lacks are those of a clear noon. */
  public static Weather from(WireValue value) {
    double[] fields = fields(Weather.CLEAR_NOON);
    for (int i = 0; i < Math.min(fields.length, value.size()); i++) {
      fields[i] = value.get(i).asFloat();
      if (!Double.isFinite(fields[i])) {
        throw new ProtocolException("weather with a field that is not a finite number");
      }
    }
    return weather(fields);
  }

  /** Returns the weather as it arrives at a server, in float32. */
  public static Weather rounded(Weather weather) {
    return weather(Arrays.stream(fields(weather)).map(field -> (float) field).toArray());
  }

  private static double[] fields(Weather w) {
    return new double[] {
      w.cloudiness(),
      w.precipitation(),
      w.precipitationDeposits(),
      w.windIntensity(),
      w.sunAzimuthDeg(),
      w.sunAltitudeDeg(),
      w.fogDensity(),
      w.fogDistanceM(),
      w.fogFalloff(),
      w.wetness(),
      w.scatteringIntensity(),
      w.mieScatteringScale(),
      w.rayleighScatteringScale(),
      w.dustStorm()
    };
  }

  private static Weather weather(double[] f) {
    return new Weather(
        f[0], f[1], f[2], f[3], f[4], f[5], f[6], f[7], f[8], f[9], f[10], f[11], f[12], f[13]);
  }
}
