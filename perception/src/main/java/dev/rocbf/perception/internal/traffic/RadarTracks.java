package dev.rocbf.perception.internal.traffic;

import dev.rocbf.core.traffic.RadarSpec;
import dev.rocbf.perception.internal.traffic.RadarClusters.Cluster;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;

/** Follows a radar's clusters from scan to scan. */
final class RadarTracks {
  private final List<RadarTrack> tracks = new ArrayList<>();
  private double timeS;
  private double blindM;

  List<Sighting> update(List<Cluster> clusters, RadarSpec radar, OwnMotion motion) {
    timeS += motion.tickS();
    List<Cluster> free = new ArrayList<>(clusters);
    List<Sighting> sightings = new ArrayList<>();
    // The oldest track chooses first, so a twin of it starves.
    for (Iterator<RadarTrack> each = tracks.iterator(); each.hasNext(); ) {
      RadarTrack track = each.next();
      track.advance(motion);
      List<Cluster> own = ofOneBody(free.stream().filter(track::fits).toList());
      boolean twin = own.isEmpty() && clusters.stream().anyMatch(track::fits);
      free.removeAll(own);
      own.stream().reduce(Cluster::with).ifPresent(cluster -> track.take(cluster, timeS));
      if (twin || track.isLost(timeS)) {
        each.remove();
      }
    }
    free.forEach(cluster -> tracks.add(new RadarTrack(cluster, timeS)));
    for (RadarTrack track : tracks) {
      if (track.isConfirmed()) {
        sightings.add(track.sighting(radar, motion, timeS));
      }
    }
    return sightings;
  }

  /**
   * The largest, and those in line with it. Others have parted from it, as someone who steps out
   * from behind a van.
   */
  private static List<Cluster> ofOneBody(List<Cluster> fitting) {
    Cluster largest = fitting.stream().max(Comparator.comparingInt(Cluster::hits)).orElse(null);
    return fitting.stream()
        .filter(cluster -> largest != null && RadarClusters.inLine(largest, cluster))
        .toList();
  }

  /** How far the car has come since its last scan. Call it once for each step. */
  double blindM(boolean scanned, OwnMotion motion) {
    blindM = scanned ? 0 : blindM + Math.abs(motion.speedMps()) * motion.tickS();
    return blindM;
  }
}
