package dev.rocbf.simulator.scene;

import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.Lane;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.simulator.internal.PictureEffects;
import dev.rocbf.simulator.internal.PictureEffects.Body;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Other vehicles, which exist only in pictures. They are placed along the lanes from the camera, so
 * the one ahead keeps its distance whatever the car does.
 */
final class Traffic {
  private static final double NEAREST_AHEAD_M = 8;
  private static final double FARTHEST_M = 70;
  private static final double ONCOMING_MPS = 12;
  private static final int MOST_SECTIONS = 12;
  private static final List<Material> PAINTS =
      List.of(Material.PALE_CAR, Material.DARK_CAR, Material.DARK_CAR, Material.BRIGHT_CAR);

  private final RoadMap map;

  Traffic(RoadMap map) {
    this.map = map;
  }

  void addTo(Mesh mesh, View view, PictureEffects effects) {
    LanePoint start = effects.traffic() > 0 ? laneUnder(view) : null;
    if (start == null) {
      return;
    }
    // One place in the camera's lane, and one in each of the two lanes on either side.
    for (int lanesRight = -2; lanesRight <= 2; lanesRight++) {
      SplittableRandom random = Noise.random(effects.seed(), 21, lanesRight);
      if (random.nextDouble() >= effects.traffic() * (lanesRight == 0 ? 0.7 : 1)) {
        continue;
      }
      double phase = random.nextDouble();
      LanePoint neighbour = beside(start, lanesRight);
      boolean oncoming = neighbour != null && forward(neighbour) != forward(start);
      double swing = StrictMath.sin(Math.PI * (phase + effects.timeS() / 40));
      double aheadM =
          oncoming
              ? FARTHEST_M * (1 - (phase + effects.timeS() * ONCOMING_MPS / FARTHEST_M) % 1) - 5
              : (lanesRight == 0 ? NEAREST_AHEAD_M : 1) + 36 * swing * swing;
      LanePoint level = along(start, aheadM);
      LanePoint place = level == null ? null : beside(level, lanesRight);
      if (place != null && (lanesRight == 0 || !place.road().inJunction())) {
        vehicle(place, random, mesh, view.eye);
      }
    }
  }

  /** The driving lane below the camera that runs most nearly the way it looks. */
  private @Nullable LanePoint laneUnder(View view) {
    LanePoint best = null;
    double bestAlignment = 0.5;
    for (LanePoint point : map.lanesAt(view.eye.x(), view.eye.y())) {
      if (point.lane().driving() && Math.abs(view.eye.z() - 1.5 - point.heightM()) < 2) {
        double yawRad = point.laneCentre().yawRad();
        double alignment =
            view.right.y() * StrictMath.cos(yawRad) - view.right.x() * StrictMath.sin(yawRad);
        if (alignment > bestAlignment) {
          best = point;
          bestAlignment = alignment;
        }
      }
    }
    return best;
  }

  private static boolean forward(LanePoint point) {
    return point.road().runsForward(point.lane().id());
  }

  private @Nullable LanePoint along(LanePoint from, double distanceM) {
    LanePoint point = from;
    double leftM = distanceM;
    for (int i = 0; i < MOST_SECTIONS; i++) {
      double stationM = point.sM() + (forward(point) ? leftM : -leftM);
      double withinM =
          Math.max(point.section().startM(), Math.min(point.section().endM(), stationM));
      if (withinM == stationM) {
        return LanePoint.centreOf(point.road(), point.section(), point.lane().id(), stationM);
      }
      List<LanePoint> next = map.next(point);
      if (leftM < 0 || next.isEmpty()) {
        return null;
      }
      leftM -= Math.abs(withinM - point.sM());
      point = next.get(0);
    }
    return null;
  }

  private static @Nullable LanePoint beside(LanePoint point, int lanesRight) {
    List<Lane> driven = new ArrayList<>(point.section().lanes());
    driven.removeIf(lane -> lane.id() == 0 || !lane.driving());
    int own = driven.indexOf(point.lane());
    int index = own + (forward(point) ? -lanesRight : lanesRight);
    if (own < 0 || index < 0 || index >= driven.size()) {
      return null;
    }
    LanePoint place =
        LanePoint.centreOf(point.road(), point.section(), driven.get(index).id(), point.sM());
    return place.widthM() > 2.5 ? place : null;
  }

  /** Cars mostly, and vans, lorries and two-wheelers; none keeps to the middle of its lane. */
  private static void vehicle(LanePoint place, SplittableRandom random, Mesh mesh, Vec3 eye) {
    int kind = random.nextInt(10);
    double scale = random.nextDouble(0.92, 1.1);
    Vec3 size =
        switch (kind) {
          case 0 -> new Vec3(6, 2.2, 2.7);
          case 1, 2 -> new Vec3(4.8, 1.9, 2);
          case 3 -> new Vec3(2, 0.6, 1.6);
          default -> new Vec3(4.3, 1.8, 1.45);
        };
    Pose pose = place.laneCentre().moved(0, random.nextDouble(-0.45, 0.45));
    double grade = place.road().grade(place.sM()) * (forward(place) ? 1 : -1);
    Coachwork coachwork =
        new Coachwork(
            new Body(
                pose.xM(),
                pose.yM(),
                place.heightM(),
                pose.yawRad(),
                grade,
                0,
                size.x() * scale,
                size.y() * scale,
                size.z() * scale),
            mesh);
    Material paint = PAINTS.get(random.nextInt(PAINTS.size()));
    coachwork.shell(kind < 3 ? Coachwork.VAN : Coachwork.HATCHBACK, paint, Material.GLASS, eye);
    coachwork.fittings();
    coachwork.shadow();
  }
}
