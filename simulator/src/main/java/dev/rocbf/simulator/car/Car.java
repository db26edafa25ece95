package dev.rocbf.simulator.car;

import dev.rocbf.bridge.protocol.ActorState;
import dev.rocbf.bridge.protocol.BoundingBox;
import dev.rocbf.bridge.protocol.SteeringCurve;
import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.bridge.protocol.VehicleControl;
import dev.rocbf.bridge.protocol.VehiclePhysics;
import java.util.List;

/**
 * The car on its road, handled as CARLA handles a vehicle: by the pose of an origin at road level,
 * in degrees and float32.
 */
public final class Car {

  /** A road further below a rolling car than this passes under it. */
  private static final double DEEPEST_DIP_M = 2.5;

  /** Where there is only the road, a car further below it than this is past being caught by it. */
  private static final double WHEEL_TRAVEL_M = 0.5;

  private static final double SUSPENSION_LAG_S = 0.15;

  private final CarParameters parameters;
  private final Ground ground;
  private final Bicycle bicycle;
  private VehicleControl input = VehicleControl.IDLE;
  private Footing footing = Footing.ANYWHERE;
  private double zM;
  private double climbMps;
  private double slopeRad;
  private double squatRad;
  private boolean airborne;
  private boolean offRoad;
  private boolean bothAxlesOnRoad;
  private Vector3 accelerationMps2 = Vector3.ZERO;

  /** Creates a car at rest at the world's origin. */
  public Car(CarParameters parameters, Ground ground) {
    this.parameters = parameters;
    this.ground = ground;
    this.bicycle = new Bicycle(parameters);
  }

  /** Teleports the car, which keeps its velocity and falls if it is above the road. */
  public void place(Transform pose) {
    double yawRad = Math.toRadians(pose.yawDeg());
    bicycle.turnAxes(yawRad - bicycle.yawRad);
    bicycle.xM = pose.locationM().x();
    bicycle.yM = pose.locationM().y();
    bicycle.yawRad = yawRad;
    zM = pose.locationM().z();
    slopeRad = Math.toRadians(pose.pitchDeg());
    squatRad = 0;
    airborne = true;
  }

  /** Sets the body's velocity, in the world's axes. The wheels and the engine stay as they were. */
  public void setVelocity(Vector3 velocityMps) {
    bicycle.forwardMps = velocityMps.x();
    bicycle.rightMps = velocityMps.y();
    bicycle.turnAxes(bicycle.yawRad);
    climbMps = velocityMps.z();
  }

  /** Sets what the car stands on from now on. */
  public void setFooting(Footing newFooting) {
    footing = newFooting;
    airborne |= footing == Footing.NONE;
  }

  /** Sets the yaw rate, positive to the right. */
  public void setYawRate(double yawRateDegps) {
    bicycle.yawRateRadps = Math.toRadians(yawRateDegps);
  }

  /**
   * Puts the car down on the road, rolling in its cruising gear, and forgets everything but its
   * position and velocity.
   */
  public void restart(Variation variation) {
    bicycle.vary(variation);
    bicycle.innerWheelRad = 0;
    bicycle.powertrain.rollAt(bicycle.forwardMps);
    input = VehicleControl.IDLE;
    accelerationMps2 = Vector3.ZERO;
    squatRad = 0;
    slopeRad = 0;
    land(feelRoad());
  }

  /** Holds an input for {@code dtS}. */
  public void advance(VehicleControl control, double dtS) {
    input = control;
    Vector3 before = velocity();
    if (airborne) {
      fall(dtS);
    } else {
      drive(dtS);
    }
    Vector3 after = velocity();
    accelerationMps2 =
        Vector3.of(
            (after.x() - before.x()) / dtS,
            (after.y() - before.y()) / dtS,
            (after.z() - before.z()) / dtS);
  }

  /** Returns whether the middles of both axles have left the road. */
  public boolean offRoad() {
    return offRoad;
  }

  /** Returns the angle of the one front wheel that would steer as the two do. */
  public double wheelAngleRad() {
    return Math.atan(bicycle.linkage.steerTan(bicycle.innerWheelRad));
  }

  /** Returns the angle of the right or the left front wheel. */
  public double wheelAngleRad(boolean right) {
    double innerRad = bicycle.innerWheelRad;
    return right == (innerRad > 0) ? innerRad : bicycle.linkage.outerRad(innerRad);
  }

  /** Returns what the car was built from. */
  public CarParameters parameters() {
    return parameters;
  }

  /** Returns the origin's pose. */
  public Transform pose() {
    return Transform.ofRadians(
        Vector3.of(bicycle.xM, bicycle.yM, zM), slopeRad + squatRad, bicycle.yawRad, 0);
  }

  /** Returns the velocity, in the world's axes. */
  public Vector3 velocity() {
    double cos = Math.cos(bicycle.yawRad);
    double sin = Math.sin(bicycle.yawRad);
    return Vector3.of(
        bicycle.forwardMps * cos - bicycle.rightMps * sin,
        bicycle.forwardMps * sin + bicycle.rightMps * cos,
        climbMps);
  }

  /** Returns the car's entry in a world snapshot. */
  public ActorState state(int actorId) {
    Vector3 angularVelocity = Vector3.of(0, 0, Math.toDegrees(bicycle.yawRateRadps));
    VehicleControl applied =
        new VehicleControl(
            input.throttle(),
            input.steer(),
            input.brake(),
            input.handBrake(),
            input.reverse(),
            input.manualGearShift(),
            bicycle.powertrain.gear());
    return new ActorState(actorId, pose(), velocity(), angularVelocity, accelerationMps2, applied);
  }

  /** Returns the body's box. */
  public BoundingBox box() {
    return new BoundingBox(
        Vector3.of(0, 0, parameters.heightM() / 2),
        Vector3.of(parameters.lengthM() / 2, parameters.widthM() / 2, parameters.heightM() / 2));
  }

  /** Returns the data sheet, which like CARLA's says nothing of lag, slip or the true gain. */
  public VehiclePhysics physics() {
    double frontM = parameters.wheelbaseM() - parameters.rearAxleM();
    float torqueNm = (float) parameters.engineTorqueNm();
    return new VehiclePhysics(
        (float) parameters.massKg(),
        new SteeringCurve(parameters.steeringCurve()),
        List.of(
            wheel(frontM, -1, parameters.lockDeg()),
            wheel(frontM, 1, parameters.lockDeg()),
            wheel(-parameters.rearAxleM(), -1, 0),
            wheel(-parameters.rearAxleM(), 1, 0)),
        List.of(
            new VehiclePhysics.Torque(0, torqueNm),
            new VehiclePhysics.Torque(parameters.drivetrain().maxRpm(), torqueNm)),
        parameters.drivetrain());
  }

  private VehiclePhysics.Wheel wheel(double aheadM, int side, double lockDeg) {
    // On whole millimetres, and the track on centimetres, so that a client that rounds to them gets
    // one answer everywhere.
    double hubAheadM = Math.rint(aheadM * 1000) / 1000;
    Vector3 hub =
        pose()
            .toWorld(
                Vector3.of(
                    hubAheadM,
                    side * Math.rint(parameters.trackM() * 100) / 200,
                    parameters.wheelRadiusM()));
    return new VehiclePhysics.Wheel(
        (float) parameters.friction(),
        (float) lockDeg,
        (float) (100 * parameters.wheelRadiusM()),
        Vector3.of(100.0 * hub.x(), 100.0 * hub.y(), 100.0 * hub.z()));
  }

  private void drive(double dtS) {
    double speedBefore = bicycle.forwardMps;
    bicycle.advance(input, slopeRad, dtS);
    double steadySquatRad =
        Math.toRadians(parameters.pitchDegPerMps2()) * (bicycle.forwardMps - speedBefore) / dtS;
    squatRad -= (steadySquatRad - squatRad) * Math.expm1(-dtS / SUSPENSION_LAG_S);
    land(feelRoad());
  }

  private void fall(double dtS) {
    double roadZM = feelRoad();
    boolean caught =
        footing == Footing.ANYWHERE
            || (footing == Footing.ROAD_ONLY && bothAxlesOnRoad && zM > roadZM - WHEEL_TRAVEL_M);
    offRoad &= caught;
    if (caught && zM - roadZM < 0.01) {
      land(roadZM);
      drive(dtS);
      return;
    }
    bicycle.fly(input, dtS);
    climbMps -= Bicycle.GRAVITY_MPS2 * dtS;
    zM += climbMps * dtS;
    if (caught && zM <= roadZM) {
      land(roadZM);
    }
  }

  private void land(double roadZM) {
    airborne = false;
    zM = roadZM;
    climbMps = bicycle.forwardMps * Math.tan(slopeRad);
  }

  /** Updates the slope and returns the road's height under the origin. Beside it, all is level. */
  private double feelRoad() {
    double cos = Math.cos(bicycle.yawRad);
    double sin = Math.sin(bicycle.yawRad);
    double rearM = parameters.rearAxleM();
    double frontM = parameters.wheelbaseM() - rearM;
    double reachM = airborne ? Double.POSITIVE_INFINITY : DEEPEST_DIP_M;
    double frontZM =
        ground.heightAt(bicycle.xM + frontM * cos, bicycle.yM + frontM * sin, zM, reachM);
    double rearZM = ground.heightAt(bicycle.xM - rearM * cos, bicycle.yM - rearM * sin, zM, reachM);
    offRoad = Double.isNaN(frontZM) && Double.isNaN(rearZM);
    bothAxlesOnRoad = !Double.isNaN(frontZM) && !Double.isNaN(rearZM);
    if (offRoad) {
      slopeRad = 0;
      return zM;
    }
    if (Double.isNaN(frontZM)) {
      return rearZM + rearM * Math.tan(slopeRad);
    }
    if (Double.isNaN(rearZM)) {
      return frontZM - frontM * Math.tan(slopeRad);
    }
    double grade = (frontZM - rearZM) / parameters.wheelbaseM();
    slopeRad = Math.atan(grade);
    return rearZM + rearM * grade;
  }
}
