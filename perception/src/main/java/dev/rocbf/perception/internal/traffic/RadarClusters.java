package dev.rocbf.perception.internal.traffic;

import dev.rocbf.core.traffic.RadarScan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Takes the road out of a scan, and gathers the other hits into surfaces. */
final class RadarClusters {
  /**
   * A hit is of the road up to this height, which grows with the range for the errors of angle and
   * slope.
   */
  private static final double ROAD_M = 0.2;

  private static final double ROAD_PER_M = 0.006;

  /** Bridges and signs. */
  private static final double OVERHEAD_M = 3.5;

  private static final double FARTHEST_ASIDE_M = 15;

  /** Hits of one surface are no further apart than this along the lane, across it, and in speed. */
  private static final double ALONG_M = 1.5;

  private static final double ALONG_PER_M = 0.03;
  private static final double ACROSS_M = 0.5;
  private static final double ACROSS_PER_M = 0.012;
  private static final double SPEED_MPS = 2;

  /** A ray that is nearly across the lane tells nothing of the speed along it. */
  private static final double LEAST_COSINE = 0.2;

  /**
   * Hits that belong together.
   *
   * @param sine of the angle between their rays and the lane
   */
  record Cluster(Extent extent, int hits, double alongMps, double sine) {
    Cluster with(Cluster other) {
      double share = (double) other.hits / (hits + other.hits);
      return new Cluster(
          extent.with(other.extent),
          hits + other.hits,
          alongMps + share * (other.alongMps - alongMps),
          sine + share * (other.sine - sine));
    }

    double cosine() {
      return Math.max(LEAST_COSINE, Math.sqrt(1 - sine * sine));
    }
  }

  private RadarClusters() {}

  static List<Cluster> of(RadarScan scan, OwnMotion motion, LaneFrame lane) {
    double slope = Double.isNaN(lane.corridor.riseM(0)) ? roadSlope(scan) : Double.NaN;
    List<Cluster> points = new ArrayList<>();
    for (RadarScan.Hit hit : scan.hits()) {
      double levelM = hit.depthM() * Math.cos(hit.altitudeRad());
      double cos = Math.cos(hit.azimuthRad());
      double sin = Math.sin(hit.azimuthRad());
      LaneFrame.Place place =
          lane.place(scan.forwardM() + levelM * cos, scan.rightM() + levelM * sin);
      double aboveM =
          heightM(scan, hit)
              - (Double.isNaN(slope) ? lane.corridor.riseM(place.alongM()) : slope * levelM * cos);
      if (aboveM > ROAD_M + ROAD_PER_M * levelM
          && aboveM < OVERHEAD_M
          && Math.abs(place.rightM()) < FARTHEST_ASIDE_M) {
        double groundMps =
            hit.speedMps() / Math.cos(hit.altitudeRad())
                + motion.speedMps() * cos
                + motion.yawRateRadps() * scan.forwardM() * sin;
        double askewRad = hit.azimuthRad() - place.yawRad();
        double cosine = Math.cos(askewRad);
        points.add(
            new Cluster(
                Extent.of(place),
                1,
                groundMps / Math.copySign(Math.max(LEAST_COSINE, Math.abs(cosine)), cosine),
                Math.abs(Math.sin(askewRad))));
      }
    }
    return gathered(points);
  }

  /** Above the level of the road under the radar. */
  private static double heightM(RadarScan scan, RadarScan.Hit hit) {
    return scan.heightM()
        + hit.depthM()
            * (Math.sin(hit.altitudeRad()) * Math.cos(scan.pitchRad())
                + Math.cos(hit.altitudeRad())
                    * Math.cos(hit.azimuthRad())
                    * Math.sin(scan.pitchRad()));
  }

  /**
   * With no map, the road is the plane that the lowest hits lie on, or else the one that the car
   * does.
   */
  private static double roadSlope(RadarScan scan) {
    double[] slopes =
        scan.hits().stream()
            .filter(hit -> hit.altitudeRad() < 0)
            .mapToDouble(hit -> heightM(scan, hit) / (hit.depthM() * Math.cos(hit.azimuthRad())))
            .sorted()
            .toArray();
    double steepest = Math.tan(scan.pitchRad()) + 0.03;
    return slopes.length == 0 || slopes[slopes.length / 4] > steepest
        ? Math.tan(scan.pitchRad())
        : slopes[slopes.length / 4];
  }

  /** Single linkage. */
  private static List<Cluster> gathered(List<Cluster> points) {
    List<Cluster> clusters = new ArrayList<>();
    // Each cluster grows in place, by moving its members to the front of what is left.
    for (int first = 0; first < points.size(); ) {
      Cluster cluster = points.get(first);
      int end = first + 1;
      for (int member = first; member < end; member++) {
        Cluster from = points.get(member);
        for (int other = end; other < points.size(); other++) {
          if (adjoin(from, points.get(other))) {
            cluster = cluster.with(points.get(other));
            Collections.swap(points, other, end++);
          }
        }
      }
      clusters.add(cluster);
      first = end;
    }
    return clusters;
  }

  private static boolean adjoin(Cluster one, Cluster other) {
    return adjoins(one.extent, one.alongMps, other);
  }

  /** Whether only a distance along the lane parts them, as it does the hits on a long flank. */
  static boolean inLine(Cluster one, Cluster other) {
    return one.extent.within(
        Double.POSITIVE_INFINITY,
        ACROSS_M + ACROSS_PER_M * Math.abs(one.extent.nearM()),
        other.extent);
  }

  static boolean adjoins(Extent extent, double alongMps, Cluster cluster) {
    double rangeM = Math.abs(extent.nearM());
    return extent.within(
            ALONG_M + ALONG_PER_M * rangeM, ACROSS_M + ACROSS_PER_M * rangeM, cluster.extent)
        && Math.abs(alongMps - cluster.alongMps) * cluster.cosine() < SPEED_MPS;
  }
}
