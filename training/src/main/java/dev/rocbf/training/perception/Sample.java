package dev.rocbf.training.perception;

import java.nio.file.Path;
import java.util.Set;

/**
 * One frame on disk and the truth about it.
 *
 * @param name the picture, relative to {@code folder}
 * @param crossTrackM from the centre of the lane itself, not of the route
 * @param marked whether the lane has paint or a kerb beside the rear axle
 * @param stretch names the piece of road, as {@code map/road/piece}
 */
record Sample(
    Path folder,
    String name,
    double crossTrackM,
    double headingErrorRad,
    double curvaturePerM,
    boolean marked,
    String stretch) {
  /** The bound holds this far from the centre: the lane's limit for the car's rear axle. */
  static final double WITHIN_M = 0.85;

  Path file() {
    return folder.resolve(name);
  }

  /** Whether this is a frame of the kind that the error bound speaks of. */
  boolean inScope() {
    return marked && Math.abs(crossTrackM) <= WITHIN_M;
  }

  /** Whether the frame was taken on one of these maps or stretches. */
  boolean isOn(Set<String> places) {
    return places.contains(stretch) || places.contains(map());
  }

  String map() {
    int slash = stretch.indexOf('/');
    return slash < 0 ? stretch : stretch.substring(0, slash);
  }
}
