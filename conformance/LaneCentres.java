import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.Lane;
import dev.rocbf.core.road.LaneSection;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.core.road.Road;
import java.nio.file.Path;

/** Prints road, lane, s, x, y, z, yaw and width along every driving lane of a map. */
final class LaneCentres {
  private static final double SPACING_M = 0.25;

  public static void main(String[] args) {
    StringBuilder lines = new StringBuilder();
    for (Road road : OpenDrive.read(Path.of(args[0])).roads()) {
      for (LaneSection section : road.sections()) {
        double lengthM = section.endM() - section.startM();
        int count = (int) Math.ceil(lengthM / SPACING_M);
        for (Lane lane : section.lanes()) {
          for (int i = 0; lane.driving() && i < count; i++) {
            // CARLA takes s as a float32.
            double sM = (float) (section.startM() + (i + 0.5) * lengthM / count);
            Pose centre = road.laneCentre(section, lane.id(), sM);
            lines.append(road.id() + " " + lane.id() + " " + sM);
            lines.append(" " + centre.xM() + " " + centre.yM() + " " + road.elevationM(sM));
            lines.append(" " + Math.toDegrees(centre.yawRad()));
            lines.append(" " + section.widthM(lane.id(), sM) + "\n");
          }
        }
      }
    }
    System.out.print(lines);
  }
}
