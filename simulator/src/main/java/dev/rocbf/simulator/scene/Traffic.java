package dev.rocbf.simulator.scene;

import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.Lane;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.core.traffic.RoadUser;
import dev.rocbf.simulator.internal.PictureEffects;
import dev.rocbf.simulator.internal.PictureEffects.Body;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Draws the other road users. On an empty road it invents vehicles, which exist only in pictures.
 * They are placed along the lanes from the camera, so the one ahead keeps its distance whatever the
 * car does.
 */
final class Traffic {
  private static final double NEAREST_AHEAD_M = 8;
  private static final double FARTHEST_M = 70;
  private static final double ONCOMING_MPS = 12;
  private static final int MOST_SECTIONS = 12;
  private static final double SHORTEST_VEHICLE_M = 1.5;
  private static final List<Material> PAINTS =
      List.of(Material.PALE_CAR, Material.DARK_CAR, Material.DARK_CAR, Material.BRIGHT_CAR);

  /** The share of episodes in which the vehicle ahead starts close by, as in a queue. */
  private static final double QUEUE_SHARE = 1 / 3.0;

  private static final double PULL_AWAY_S = 4;
  private static final double BUMPERS_M = 0.3;
  private static final int QUEUE_CORRECTIONS = 4;

  /** A vehicle wherever it is: its length, width and height, and how it keeps its lane. */
  private record Model(Vec3 size, double rightM, List<Coachwork.Rib> ribs, Material paint) {

    /** Cars mostly, and vans, lorries and two-wheelers; none keeps to the middle of its lane. */
    static Model draw(SplittableRandom random) {
      int kind = random.nextInt(10);
      double scale = random.nextDouble(0.92, 1.1);
      Vec3 size =
          switch (kind) {
            case 0 -> new Vec3(6, 2.2, 2.7);
            case 1, 2 -> new Vec3(4.8, 1.9, 2);
            case 3 -> new Vec3(2, 0.6, 1.6);
            default -> new Vec3(4.3, 1.8, 1.45);
          };
      return new Model(
          new Vec3(size.x() * scale, size.y() * scale, size.z() * scale),
          random.nextDouble(-0.45, 0.45),
          kind < 3 ? Coachwork.VAN : Coachwork.HATCHBACK,
          PAINTS.get(random.nextInt(PAINTS.size())));
    }

    Body on(LanePoint place) {
      Pose pose = place.laneCentre().moved(0, rightM);
      double grade = place.road().grade(place.sM()) * (forward(place) ? 1 : -1);
      return new Body(
          pose.xM(),
          pose.yM(),
          place.heightM(),
          pose.yawRad(),
          grade,
          0,
          size.x(),
          size.y(),
          size.z());
    }
  }

  private record Vehicle(Model model, Body body) {}

  private final RoadMap map;

  Traffic(RoadMap map) {
    this.map = map;
  }

  void addTo(Mesh mesh, View view, PictureEffects effects) {
    for (Vehicle vehicle : vehicles(view, effects)) {
      Coachwork coachwork = new Coachwork(vehicle.body, mesh);
      coachwork.shell(vehicle.model.ribs, vehicle.model.paint, Material.GLASS, view.eye);
      coachwork.fittings();
      coachwork.shadow();
    }
    effects.others().forEach(user -> add(user, mesh, view));
  }

  private static void add(RoadUser user, Mesh mesh, View view) {
    RoadUser.Size size = user.size();
    Pose at = user.centre();
    Coachwork coachwork =
        new Coachwork(
            new Body(
                at.xM(),
                at.yM(),
                user.zM(),
                at.yawRad(),
                0,
                0,
                size.lengthM(),
                size.widthM(),
                size.heightM()),
            mesh);
    Material paint = PAINTS.get(Math.floorMod(user.name().hashCode(), PAINTS.size()));
    if (size.lengthM() < SHORTEST_VEHICLE_M) {
      coachwork.block(paint);
    } else {
      boolean low = size.heightM() < size.widthM();
      coachwork.shell(low ? Coachwork.HATCHBACK : Coachwork.VAN, paint, Material.GLASS, view.eye);
      coachwork.fittings();
    }
    coachwork.shadow();
  }

  List<Body> bodies(View view, PictureEffects effects) {
    return vehicles(view, effects).stream().map(Vehicle::body).toList();
  }

  private List<Vehicle> vehicles(View view, PictureEffects effects) {
    LanePoint start = effects.traffic() > 0 ? laneUnder(view) : null;
    if (start == null) {
      return List.of();
    }
    List<Vehicle> vehicles = new ArrayList<>();
    // One place in the camera's lane, and one in each of the two lanes on either side.
    for (int lanesRight = -2; lanesRight <= 2; lanesRight++) {
      SplittableRandom random = Noise.random(effects.seed(), 21, lanesRight);
      if (random.nextDouble() >= effects.traffic() * (lanesRight == 0 ? 0.7 : 1)) {
        continue;
      }
      double phase = random.nextDouble();
      Model model = Model.draw(random);
      LanePoint neighbour = beside(start, lanesRight);
      boolean oncoming = neighbour != null && forward(neighbour) != forward(start);
      double swing = StrictMath.sin(Math.PI * (phase + effects.timeS() / 40));
      double aheadM =
          oncoming
              ? FARTHEST_M * (1 - (phase + effects.timeS() * ONCOMING_MPS / FARTHEST_M) % 1) - 5
              : (lanesRight == 0 ? NEAREST_AHEAD_M : 1) + 36 * swing * swing;
      if (lanesRight == 0 && random.nextDouble() < QUEUE_SHARE && effects.timeS() < PULL_AWAY_S) {
        double gapM = Math.max(random.nextDouble(1, 8), noseM(view, effects.body()) + BUMPERS_M);
        double gone = effects.timeS() / PULL_AWAY_S;
        double queuedM = queuedM(start, model, gapM, view.eye);
        aheadM = queuedM + (aheadM - queuedM) * gone * gone * (3 - 2 * gone);
      }
      LanePoint level = along(start, aheadM);
      LanePoint place = level == null ? null : beside(level, lanesRight);
      if (place != null && (lanesRight == 0 || !place.road().inJunction())) {
        vehicles.add(new Vehicle(model, model.on(place)));
      }
    }
    return vehicles;
  }

  /** How far the camera's own car reaches ahead of it. */
  private static double noseM(View view, @Nullable Body own) {
    return own == null
        ? 0
        : own.lengthM() / 2
            + (own.xM() - view.eye.x()) * StrictMath.cos(own.yawRad())
            + (own.yM() - view.eye.y()) * StrictMath.sin(own.yawRad());
  }

  /** How many stations ahead a vehicle stands whose tail is {@code gapM} from the eye. */
  private double queuedM(LanePoint start, Model model, double gapM, Vec3 eye) {
    double aheadM = gapM + model.size.x() / 2;
    // Inside a corner, a lane is much shorter than its stations.
    for (int i = 0; i < QUEUE_CORRECTIONS; i++) {
      LanePoint place = along(start, aheadM);
      if (place == null) {
        break;
      }
      Body body = model.on(place);
      double centreM = new Vec3(body.xM(), body.yM(), 0).planDistance(eye);
      aheadM += gapM + model.size.x() / 2 - centreM;
    }
    return aheadM;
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
}
