package dev.rocbf.simulator.internal;

import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.core.traffic.RadarScan;
import dev.rocbf.core.traffic.RoadUser;
import dev.rocbf.simulator.car.Ground;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * CARLA's radar. Each ray takes a uniform radius and angle in an elliptical cone, so rays crowd the
 * axis. Boxes and the road answer, with no noise.
 *
 * @param rangeM along the axis; a ray to the side reaches further
 */
public record RadarRays(
    double horizontalFovDeg, double verticalFovDeg, double rangeM, int pointsPerSecond) {
  /** The road is surveyed along fans this far apart, in steps of that length. */
  private static final double FAN_RAD = Math.toRadians(2);

  private static final double STEP_M = 4;

  /** Scans from a pose in the world, which moves at that velocity. */
  public List<RadarScan.Hit> scan(
      Transform pose,
      Vector3 velocityMps,
      double dtS,
      List<RoadUser> boxes,
      Ground ground,
      SplittableRandom random) {
    Transform turned = new Transform(Vector3.ZERO, pose.pitchDeg(), pose.yawDeg(), pose.rollDeg());
    Vector3 forward = turned.toWorld(new Vector3(1, 0, 0));
    Vector3 right = turned.toWorld(new Vector3(0, 1, 0));
    Vector3 up = turned.toWorld(new Vector3(0, 0, 1));
    Vector3 eye = pose.locationM();
    double wide = Math.tan(Math.toRadians(horizontalFovDeg) / 2);
    double high = Math.tan(Math.toRadians(verticalFovDeg) / 2);
    List<Target> targets = boxes.stream().map(box -> new Target(box, eye)).toList();
    Survey road = new Survey(ground, eye);
    List<RadarScan.Hit> hits = new ArrayList<>();
    for (int ray = (int) (pointsPerSecond * dtS + 1e-6); ray > 0; ray--) {
      double radius = random.nextDouble();
      double angleRad = random.nextDouble(2 * Math.PI);
      double aside = wide * radius * Math.cos(angleRad);
      double above = high * radius * Math.sin(angleRad);
      double length = Math.sqrt(1 + aside * aside + above * above);
      double x = (forward.x() + aside * right.x() + above * up.x()) / length;
      double y = (forward.y() + aside * right.y() + above * up.y()) / length;
      double z = (forward.z() + aside * right.z() + above * up.z()) / length;
      double depthM = rangeM * length;
      RoadUser met = null;
      for (Target target : targets) {
        double toM = target.depthM(x, y, z);
        if (toM < depthM) {
          depthM = toM;
          met = target.box;
        }
      }
      double roadM = road.depthM(x, y, z, depthM);
      if (roadM < depthM || met != null) {
        double theirsMps = met == null || roadM < depthM ? 0 : met.xMps() * x + met.yMps() * y;
        hits.add(
            new RadarScan.Hit(
                (float)
                    (theirsMps - velocityMps.x() * x - velocityMps.y() * y - velocityMps.z() * z),
                (float) Math.atan(aside),
                (float) Math.asin(above / length),
                (float) Math.min(roadM, depthM)));
      }
    }
    return hits;
  }

  /** A box, with the radar's place in its axes. */
  private static final class Target {
    final RoadUser box;
    final double cos;
    final double sin;
    final double[] eyeM;
    final double[] halvesM;

    Target(RoadUser box, Vector3 eye) {
      this.box = box;
      cos = Math.cos(box.centre().yawRad());
      sin = Math.sin(box.centre().yawRad());
      halvesM =
          new double[] {
            box.size().lengthM() / 2, box.size().widthM() / 2, box.size().heightM() / 2
          };
      eyeM =
          new double[] {
            box.centre().forwardTo(eye.x(), eye.y()),
            box.centre().rightTo(eye.x(), eye.y()),
            eye.z() - box.zM() - halvesM[2]
          };
    }

    /** Where a ray is between all three pairs of faces; infinite if it never is. */
    double depthM(double x, double y, double z) {
      double inM = 0;
      double outM = Double.POSITIVE_INFINITY;
      for (int axis = 0; axis < 3 && inM <= outM; axis++) {
        double along = axis == 0 ? x * cos + y * sin : axis == 1 ? y * cos - x * sin : z;
        double oneM = (-halvesM[axis] - eyeM[axis]) / along;
        double otherM = (halvesM[axis] - eyeM[axis]) / along;
        inM = Math.max(inM, Math.min(oneM, otherM));
        outM = Math.min(outM, Math.max(oneM, otherM));
      }
      return inM <= outM ? inM : Double.POSITIVE_INFINITY;
    }
  }

  /**
   * The ground's height around the radar, looked up once for all the rays of a fan. Beside the road
   * it keeps its last height.
   */
  private static final class Survey {
    final Ground ground;
    final Vector3 eye;
    final double underM;
    final Map<Long, List<Double>> fans = new HashMap<>();

    Survey(Ground ground, Vector3 eye) {
      this.ground = ground;
      this.eye = eye;
      underM =
          ground.heightAt(
              eye.x(), eye.y(), eye.z() - RoadUser.OTHER_LEVEL_M, Double.POSITIVE_INFINITY);
    }

    double depthM(double x, double y, double z, double mostM) {
      double level = Math.sqrt(x * x + y * y);
      long fan = Math.round(Math.atan2(y, x) / FAN_RAD);
      List<Double> heightsM = fans.computeIfAbsent(fan, none -> new ArrayList<>(List.of(underM)));
      double clearM = eye.z() - underM;
      for (int step = 1; (step - 1) * STEP_M < mostM * level && clearM > 0; step++) {
        if (heightsM.size() == step) {
          double lastM = heightsM.get(step - 1);
          double heightM =
              ground.heightAt(
                  eye.x() + step * STEP_M * Math.cos(fan * FAN_RAD),
                  eye.y() + step * STEP_M * Math.sin(fan * FAN_RAD),
                  lastM,
                  RoadUser.OTHER_LEVEL_M);
          heightsM.add(Double.isNaN(heightM) ? lastM : heightM);
        }
        double nextM = eye.z() + z / level * step * STEP_M - heightsM.get(step);
        if (nextM <= 0) {
          return (step - nextM / (nextM - clearM)) * STEP_M / level;
        }
        clearM = nextM;
      }
      return Double.POSITIVE_INFINITY;
    }
  }
}
