package dev.rocbf.bridge.protocol;

import java.nio.ByteBuffer;

/**
 * CARLA's pose. Positive yaw turns right, positive pitch lifts the nose and positive roll lowers
 * the right side.
 */
public record Transform(Vector3 locationM, float pitchDeg, float yawDeg, float rollDeg) {
  /** The pose at the origin, facing along x. */
  public static final Transform IDENTITY = new Transform(Vector3.ZERO, 0, 0, 0);

  /** Creates a pose from angles in radians. */
  public static Transform ofRadians(Vector3 locationM, double pitch, double yaw, double roll) {
    return new Transform(
        locationM,
        (float) Math.toDegrees(pitch),
        (float) Math.toDegrees(yaw),
        (float) Math.toDegrees(roll));
  }

  /** Reads the msgpack form. */
  public static Transform from(WireValue value) {
    Vector3 angles = Vector3.from(value.get(1));
    return new Transform(Vector3.from(value.get(0)), angles.x(), angles.y(), angles.z());
  }

  /** Returns the msgpack form. */
  public Object toWire() {
    return Wire.array(locationM.toWire(), Wire.array(pitchDeg, yawDeg, rollDeg));
  }

  /** Returns where a point of this pose's own frame lies in the world. */
  public Vector3 toWorld(Vector3 local) {
    double[] world = rotate(axes(), local.x(), local.y(), local.z());
    return Vector3.of(locationM.x() + world[0], locationM.y() + world[1], locationM.z() + world[2]);
  }

  /** Returns the world pose of a child that is attached to this pose at {@code local}. */
  public Transform toWorld(Transform local) {
    double[][] parent = axes();
    double[][] child = local.axes();
    double[] forward = rotate(parent, child[0][0], child[0][1], child[0][2]);
    double[] right = rotate(parent, child[1][0], child[1][1], child[1][2]);
    double[] up = rotate(parent, child[2][0], child[2][1], child[2][2]);
    return ofRadians(
        toWorld(local.locationM),
        Math.atan2(forward[2], Math.hypot(forward[0], forward[1])),
        Math.atan2(forward[1], forward[0]),
        Math.atan2(-right[2], up[2]));
  }

  /** Returns how far ahead of this pose a point of the world lies. */
  public double aheadM(double x, double y, double z) {
    double[] forward = axes()[0];
    return forward[0] * (x - locationM.x())
        + forward[1] * (y - locationM.y())
        + forward[2] * (z - locationM.z());
  }

  /** The forward, right and up unit vectors. */
  private double[][] axes() {
    double cy = Math.cos(Math.toRadians(yawDeg));
    double sy = Math.sin(Math.toRadians(yawDeg));
    double cp = Math.cos(Math.toRadians(pitchDeg));
    double sp = Math.sin(Math.toRadians(pitchDeg));
    double cr = Math.cos(Math.toRadians(rollDeg));
    double sr = Math.sin(Math.toRadians(rollDeg));
    return new double[][] {
      {cp * cy, cp * sy, sp},
      {cy * sp * sr - sy * cr, sy * sp * sr + cy * cr, -cp * sr},
      {-cy * sp * cr - sy * sr, -sy * sp * cr + cy * sr, cp * cr}
    };
  }

  private static double[] rotate(double[][] axes, double x, double y, double z) {
    double[] result = new double[3];
    for (int i = 0; i < 3; i++) {
      result[i] = x * axes[0][i] + y * axes[1][i] + z * axes[2][i];
    }
    return result;
  }

  boolean isFinite() {
    return locationM.isFinite() && new Vector3(pitchDeg, yawDeg, rollDeg).isFinite();
  }

  static Transform read(ByteBuffer in) {
    return new Transform(Vector3.read(in), in.getFloat(), in.getFloat(), in.getFloat());
  }

  void write(ByteBuffer out) {
    locationM.write(out);
    out.putFloat(pitchDeg).putFloat(yawDeg).putFloat(rollDeg);
  }
}
