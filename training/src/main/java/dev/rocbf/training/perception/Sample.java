package dev.rocbf.training.perception;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.io.Hashes;
import dev.rocbf.core.io.Table;
import dev.rocbf.perception.CameraGeometry;
import dev.rocbf.perception.FrameFiles;
import dev.rocbf.perception.internal.LaneShape;
import dev.rocbf.perception.internal.Surroundings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One frame on disk and the truth about it.
 *
 * @param name the picture, relative to {@code folder}
 * @param crossTrackM from the centre of the lane itself, not of the route
 * @param headingErrorRad NaN if it is not known, as the curvature may be
 * @param lane null if the lane ahead is not known
 * @param marked whether the lane has paint or a kerb beside the rear axle
 * @param stretch names the piece of road, as {@code map/road/piece}
 * @param surroundings null if the other lanes are not known
 * @param drive null for a plain picture
 * @param content names a plain picture by its bytes, which no change to its labels alters
 */
record Sample(
    Path folder,
    String name,
    CameraSpec camera,
    double crossTrackM,
    double headingErrorRad,
    double curvaturePerM,
    @Nullable LaneShape lane,
    boolean marked,
    String stretch,
    @Nullable Surroundings surroundings,
    @Nullable InDrive drive,
    @Nullable String content) {
  /** Which episode of its folder a frame is from, and how far along that episode's route. */
  record InDrive(long episode, double sM) {}

  /** The bound holds this far from the centre: the lane's limit for the car's rear axle. */
  static final double WITHIN_M = 0.85;

  /** Farther out, the car is as much in the next lane as in its own. */
  private static final double FARTHEST_M = 1.5;

  /** No lane that is meant to be driven in is narrower. */
  private static final double TAPERED_M = 2.6;

  private static final double TAPER_AHEAD_M = 35;
  private static final double TAPER_BESIDE_M = 3.3;

  Sample(
      Path folder,
      String name,
      CameraSpec camera,
      double crossTrackM,
      double headingErrorRad,
      double curvaturePerM,
      @Nullable LaneShape lane,
      boolean marked,
      String stretch) {
    this(
        folder,
        name,
        camera,
        crossTrackM,
        headingErrorRad,
        curvaturePerM,
        lane,
        marked,
        stretch,
        null,
        null,
        null);
  }

  Path file() {
    return folder.resolve(name);
  }

  Frame picture() {
    Frame picture = FrameFiles.read(file());
    CameraGeometry.requireShape(file(), picture, camera, "give each camera a folder of its own");
    return picture;
  }

  /** Finds a missing picture now, and not an hour into training. */
  Sample requireFile(Table table, int row) {
    if (!Files.isRegularFile(file())) {
      throw BadInputException.in(
          table.file(), "row " + (row + 1), "the frame " + name + " is missing");
    }
    return this;
  }

  boolean isInLane() {
    return Math.abs(crossTrackM) <= FARTHEST_M;
  }

  /** The true lane at a distance ahead; NaN where that is not known, or there is none. */
  LaneShape.Crossing laneAt(double aheadM) {
    return lane == null ? new LaneShape.Crossing(Double.NaN, Double.NaN) : lane.at(aheadM);
  }

  boolean reaches(double aheadM) {
    return !Double.isNaN(laneAt(aheadM).centreM());
  }

  /** Whether this is a frame of the kind that the error bound speaks of. */
  boolean inScope() {
    return marked && Math.abs(crossTrackM) <= WITHIN_M;
  }

  /** Whether a lane opens or closes right beside the car's, in the stretch that steering needs. */
  boolean showsTaper() {
    if (lane == null || surroundings == null) {
      return false;
    }
    for (LaneShape other : surroundings.through()) {
      for (int i = 0; i < other.aheadM().length; i++) {
        double aheadM = other.aheadM()[i];
        if (other.widthM()[i] < TAPERED_M
            && aheadM > 0
            && aheadM < TAPER_AHEAD_M
            && lane.nearest(aheadM, other.rightM()[i], TAPER_BESIDE_M) != null) {
          return true;
        }
      }
    }
    return false;
  }

  /** This picture, named by its bytes too. */
  Sample withContent() {
    return new Sample(
        folder,
        name,
        camera,
        crossTrackM,
        headingErrorRad,
        curvaturePerM,
        lane,
        marked,
        stretch,
        surroundings,
        drive,
        "picture-" + Hashes.sha256(file()).substring(0, 16));
  }

  /** Whether the frame was taken on one of these maps or stretches, or is one of these pictures. */
  boolean isOn(Set<String> places) {
    return places.contains(stretch)
        || places.contains(map())
        || (content != null && places.contains(content));
  }

  String map() {
    int slash = stretch.indexOf('/');
    return slash < 0 ? stretch : stretch.substring(0, slash);
  }
}
