import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.GuardedFilter;
import dev.rocbf.core.barrier.SafetyFilter;
import dev.rocbf.core.model.LaneAhead;
import dev.rocbf.core.model.LaneState;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Scanner;

/**
 * Puts a barrier file's filter behind standard input, as a user of the library would. It reads
 *
 * <pre>
 * guarded|plain ROOM_M (LENGTH_M CURVATURE_PER_M)...             to begin a drive, and
 * step S_M SPEED_MPS C_M THETA_RAD YAW_RATE_RADPS BOUND_M WANTED_TAN   for each tick,
 * </pre>
 *
 * <p>and answers a step with the steering and the proof's coverage.
 */
final class FilterPipe {
  private static final double TICK_S = 0.05;

  private record Arcs(double[] road, double sM) implements LaneAhead {
    @Override
    public double curvaturePerM(double fromM, double toM) {
      return (headingRad(sM + toM) - headingRad(sM + fromM)) / (toM - fromM);
    }

    @Override
    public double roomM(double aheadM) {
      return road[0];
    }

    private double headingRad(double atM) {
      double headingRad = 0;
      double leftM = Math.max(0, atM);
      for (int arc = 1; arc < road.length; arc += 2) {
        double alongM = Math.min(leftM, road[arc]);
        headingRad += alongM * road[arc + 1];
        leftM -= alongM;
      }
      return headingRad;
    }
  }

  public static void main(String[] arguments) {
    Barrier barrier = Barrier.read(Path.of(arguments[0]));
    GuardedFilter guarded = null;
    SafetyFilter plain = null;
    double[] road = {};
    for (Scanner in = new Scanner(System.in); in.hasNextLine(); ) {
      String[] words = in.nextLine().split(" ");
      double[] x = Arrays.stream(words).skip(1).mapToDouble(Double::parseDouble).toArray();
      if (!words[0].equals("step")) {
        guarded = words[0].equals("guarded") ? new GuardedFilter(barrier, TICK_S) : null;
        plain = new SafetyFilter(barrier, TICK_S);
        road = x;
        continue;
      }
      Arcs lane = new Arcs(road, x[0]);
      LaneState state = new LaneState(x[1], -15, x[2], x[3], lane.curvaturePerM(0, 0.1));
      System.out.println(
          guarded == null
              ? plain.steer(state, x[5], x[6]) + " " + plain.coverage()
              : guarded.steer(state, x[4], x[5], lane, x[6]) + " " + guarded.coverage());
    }
  }
}
