package dev.rocbf.simulator.scene;

/** A point in metres, or a direction, in the world's axes. */
record Vec3(double x, double y, double z) {

  Vec3 plus(Vec3 direction, double times) {
    return new Vec3(x + direction.x * times, y + direction.y * times, z + direction.z * times);
  }

  Vec3 minus(Vec3 other) {
    return new Vec3(x - other.x, y - other.y, z - other.z);
  }

  Vec3 raised(double byM) {
    return new Vec3(x, y, z + byM);
  }

  /** The point that is {@code share} of the way from here to {@code other}. */
  Vec3 towards(Vec3 other, double share) {
    return plus(other.minus(this), share);
  }

  double dot(Vec3 other) {
    return x * other.x + y * other.y + z * other.z;
  }

  Vec3 cross(Vec3 o) {
    return new Vec3(y * o.z - z * o.y, z * o.x - x * o.z, x * o.y - y * o.x);
  }

  double length() {
    return Math.sqrt(dot(this));
  }

  /** The distance on the map, ignoring height. */
  double planDistance(Vec3 other) {
    return Math.sqrt((x - other.x) * (x - other.x) + (y - other.y) * (y - other.y));
  }
}
