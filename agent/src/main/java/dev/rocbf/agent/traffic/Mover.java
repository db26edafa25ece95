package dev.rocbf.agent.traffic;

import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.traffic.RoadUser;

/** A road user that goes where it is told, along a {@link Rail}, and minds nobody. */
public final class Mover {
  /** Slower than this, it keeps the way that it faces. */
  private static final double TURNING_MPS = 0.05;

  private final String name;
  private final RoadUser.Kind kind;
  private final RoadUser.Size size;
  private final Pose centre;
  private Rail rail = Rail.from(new Pose(0, 0, 0), 0);
  private double sM;
  private double rightM;
  private double askewRad;
  private double speedMps;
  private double acrossMps;
  private Pose pose = new Pose(0, 0, 0);

  /**
   * It stands at the origin until it is placed.
   *
   * @param centre the middle of its box, from the point that moves along the rail
   */
  public Mover(String name, RoadUser.Kind kind, RoadUser.Size size, Pose centre) {
    this.name = name;
    this.kind = kind;
    this.size = size;
    this.centre = centre;
  }

  /** Puts it to the right of a rail, facing so far to the right of it. */
  public void place(Rail on, double atM, double asideM, double turnedRad) {
    rail = on;
    sM = atM;
    rightM = asideM;
    askewRad = turnedRad;
    pose = rail.poseAt(sM).moved(0, rightM).turned(askewRad);
  }

  /** Sets its speed along its path, which is negative backwards. */
  public void setSpeed(double newMps) {
    speedMps = newMps;
  }

  /**
   * Takes one tick, at whose end it has that speed and is that far to the right of its rail. What
   * it moves sideways comes off its way along the rail.
   */
  public void advance(double tickS, double nextMps, double nextRightM) {
    double pathM = tickS * (speedMps + nextMps) / 2;
    double acrossM = nextRightM - rightM;
    double alongM = Math.copySign(Math.sqrt(Math.max(0, pathM * pathM - acrossM * acrossM)), pathM);
    // In a bend, a metre beside the rail is not a metre of its stations.
    double reachedM = alongM == 0 ? 0 : rail.poseAt(sM + alongM).moved(0, rightM).distanceTo(pose);
    double stretch = reachedM == 0 ? 1 : Math.max(0.5, Math.min(2, Math.abs(alongM) / reachedM));
    boolean steers =
        Math.abs(alongM) > TURNING_MPS * tickS
            || (kind == RoadUser.Kind.PEDESTRIAN && acrossM != 0);
    double direction = alongM < 0 ? -1 : 1;
    speedMps = nextMps;
    acrossMps = acrossM / tickS;
    place(
        rail,
        sM + stretch * alongM,
        nextRightM,
        steers ? Math.atan2(direction * acrossM, Math.abs(alongM)) : askewRad);
  }

  /** Its box now. */
  public RoadUser user() {
    double alongMps =
        Math.copySign(
            Math.sqrt(Math.max(0, speedMps * speedMps - acrossMps * acrossMps)), speedMps);
    Pose velocity = new Pose(0, 0, pose.yawRad() - askewRad).moved(alongMps, acrossMps);
    return new RoadUser(
        name,
        kind,
        pose.moved(centre.xM(), centre.yM()),
        rail.heightM(sM),
        size,
        velocity.xM(),
        velocity.yM());
  }

  /** The point that moves along the rail. */
  public Pose pose() {
    return pose;
  }

  /** Its rail. */
  public Rail rail() {
    return rail;
  }

  /** Its station on the rail. */
  public double sM() {
    return sM;
  }

  /** Its distance to the right of the rail. */
  public double rightM() {
    return rightM;
  }

  /** Its speed along its path. */
  public double speedMps() {
    return speedMps;
  }
}
