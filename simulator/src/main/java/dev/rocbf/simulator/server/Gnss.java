package dev.rocbf.simulator.server;

import dev.rocbf.bridge.protocol.CarlaVersion;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.bridge.protocol.Wire;
import dev.rocbf.simulator.server.ServedInstrument.Noise;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A place as latitude, longitude and altitude, as the imitated release's {@code
 * Map.transform_to_geolocation} gives it. Of the map's projection CARLA reads only the origin.
 */
final class Gnss implements ServedInstrument.Gauge {
  static final String BLUEPRINT = "sensor.other.gnss";
  static final List<String> ERRORS =
      List.of(
          "noise_lat_bias",
          "noise_lat_stddev",
          "noise_lon_bias",
          "noise_lon_stddev",
          "noise_alt_bias",
          "noise_alt_stddev");

  private static final double EARTH_RADIUS_M = 6_378_137;
  private static final double UTM_SCALE = 0.9996;

  /** Where CARLA puts a map that names no origin. */
  private static final double USUAL_LATITUDE_DEG = 42;

  private static final double USUAL_LONGITUDE_DEG = 2;

  private final CarlaVersion version;
  private final double originLatitudeRad;
  private final double originLongitudeRad;

  Gnss(String openDrive, CarlaVersion version) {
    this.version = version;
    int start = openDrive.indexOf("<geoReference");
    int end = openDrive.indexOf("</geoReference>");
    String projection = start < 0 || end < start ? "" : openDrive.substring(start, end);
    double latitudeDeg = parameter(projection, "lat_0");
    double longitudeDeg = parameter(projection, "lon_0");
    boolean named = !Double.isNaN(latitudeDeg + longitudeDeg);
    originLatitudeRad = Math.toRadians(named ? latitudeDeg : USUAL_LATITUDE_DEG);
    originLongitudeRad = Math.toRadians(named ? longitudeDeg : USUAL_LONGITUDE_DEG);
  }

  private static double parameter(String projection, String name) {
    Matcher value =
        Pattern.compile("\\+" + name + "=([-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?)")
            .matcher(projection);
    return value.find() ? Double.parseDouble(value.group(1)) : Double.NaN;
  }

  @Override
  public int typeId() {
    return version.atLeast(CarlaVersion.V0_9_14) ? 4 : 3;
  }

  @Override
  public Object read(ServedActor sensor, double dtS, Noise noise) {
    Vector3 at = sensor.pose().locationM();
    double latitudeRad;
    double eastRad;
    if (version.atLeast(CarlaVersion.V0_9_16)) {
      // Transverse Mercator on a sphere. In this release y points north.
      double across = at.x() / (UTM_SCALE * EARTH_RADIUS_M);
      double along = originLatitudeRad + at.y() / (UTM_SCALE * EARTH_RADIUS_M);
      latitudeRad = Math.asin(Math.sin(along) / Math.cosh(across));
      eastRad = Math.atan2(Math.sinh(across), Math.cos(along));
    } else {
      // Mercator, true to scale at the origin, with y pointing south.
      double radiusM = EARTH_RADIUS_M * Math.cos(originLatitudeRad);
      double stretched = Math.log(Math.tan(Math.PI / 4 + originLatitudeRad / 2)) - at.y() / radiusM;
      latitudeRad = Math.atan(Math.sinh(stretched));
      eastRad = at.x() / radiusM;
    }
    return Wire.array(
        Math.toDegrees(latitudeRad) + error(noise, "lat"),
        Math.toDegrees(originLongitudeRad + eastRad) + error(noise, "lon"),
        at.z() + error(noise, "alt"));
  }

  private static double error(Noise noise, String axis) {
    return noise.bias("noise_" + axis + "_bias") + noise.draw("noise_" + axis + "_stddev");
  }
}
