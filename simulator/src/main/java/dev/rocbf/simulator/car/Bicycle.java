package dev.rocbf.simulator.car;

import dev.rocbf.bridge.internal.SteeringLinkage;
import dev.rocbf.bridge.protocol.SteeringCurve;
import dev.rocbf.bridge.protocol.VehicleControl;
import dev.rocbf.core.geometry.Angles;

/**
 * A dynamic bicycle on the plane, with its state at the centre of mass.
 *
 * <p>An axle's side force is {@code -C a / sqrt(1 + (C a / mu Fz)^2)}, where the slip {@code a} is
 * its sideways speed over its rolling speed. That is a damper whose rate grows without bound
 * towards standstill, so it is integrated implicitly: the model then becomes the kinematic bicycle
 * at low speed, with no switch between two models.
 */
final class Bicycle {
  static final double GRAVITY_MPS2 = 9.81;

  private static final double MAX_SUBSTEP_S = 0.01;
  private static final double MAX_WHEEL_ANGLE_RAD = Math.toRadians(85);

  double xM;
  double yM;
  double yawRad;
  double forwardMps;
  double rightMps;
  double yawRateRadps;
  double innerWheelRad;
  final SteeringLinkage linkage;
  final Powertrain powertrain;

  private final CarParameters car;
  private final SteeringCurve curve;
  private final double frontAxleM;
  private Variation variation = Variation.NONE;

  Bicycle(CarParameters car) {
    this.car = car;
    this.linkage = new SteeringLinkage(car.trackM() / car.wheelbaseM(), car.ackermann());
    this.powertrain = new Powertrain(car);
    this.curve = new SteeringCurve(car.steeringCurve());
    this.frontAxleM = car.wheelbaseM() - car.rearAxleM();
  }

  void vary(Variation variation) {
    this.variation = variation;
  }

  /** Holds the input for {@code dtS} on a road that rises by {@code slopeRad}. */
  void advance(VehicleControl input, double slopeRad, double dtS) {
    int substeps = substeps(dtS);
    double h = dtS / substeps;
    double follow = car.steeringLagS() == 0 ? 1 : -Math.expm1(-h / car.steeringLagS());
    double downhillMps2 = -GRAVITY_MPS2 * Math.sin(slopeRad);
    for (int i = 0; i < substeps; i++) {
      steer(input.steer(), follow, h);
      double forwardBefore = forwardMps;
      double rightBefore = rightMps;
      double yawRateBefore = yawRateRadps;
      turnAxes(yawRateBefore * h);
      push(input, downhillMps2, h);
      grip(h);
      move(
          (forwardBefore + forwardMps) / 2 * h,
          (rightBefore + rightMps) / 2 * h,
          (yawRateBefore + yawRateRadps) / 2 * h);
    }
    yawRad = Angles.wrap(yawRad);
  }

  /** Moves with no tyre on the ground. */
  void fly(VehicleControl input, double dtS) {
    int substeps = substeps(dtS);
    for (int i = 0; i < substeps; i++) {
      powertrain.push(input, forwardMps, car.massKg(), 0, dtS / substeps);
    }
    move(forwardMps * dtS, rightMps * dtS, 0);
  }

  /** Re-expresses the same velocity in body axes that have turned. */
  void turnAxes(double angleRad) {
    double cos = Math.cos(angleRad);
    double sin = Math.sin(angleRad);
    double forward = forwardMps * cos + rightMps * sin;
    rightMps = rightMps * cos - forwardMps * sin;
    forwardMps = forward;
  }

  private void steer(double steer, double follow, double h) {
    double gain = car.steeringGain() * variation.steeringGain();
    double target =
        within(steer, 1) * Math.toRadians(car.lockDeg()) * curve.shareAt(forwardMps) * gain;
    double change = (within(target, MAX_WHEEL_ANGLE_RAD) - innerWheelRad) * follow;
    // Unreal lets the steering return to the centre twice as fast as it turns away.
    double rateRadps = car.steeringRateRadps() * (change * innerWheelRad < 0 ? 2 : 1);
    innerWheelRad += within(change, rateRadps * h);
  }

  private void push(VehicleControl input, double downhillMps2, double h) {
    double mass = car.massKg() * variation.mass();
    double tractionN = car.friction() * variation.grip() * mass * GRAVITY_MPS2;
    forwardMps += downhillMps2 * h;
    forwardMps -= within(forwardMps, car.dragKgPerM() * forwardMps * forwardMps / mass * h);
    forwardMps = powertrain.push(input, forwardMps, mass, tractionN, h);
  }

  /** Solves for the two axles' sideways impulses by backward Euler, and applies them. */
  private void grip(double h) {
    double perMass = 1 / (car.massKg() * variation.mass());
    double perInertia = 1 / (car.yawInertiaKgM2() * variation.mass());
    double tan = linkage.steerTan(innerWheelRad);
    double cos = 1 / Math.sqrt(1 + tan * tan);
    double sin = tan * cos;
    double frontArm = frontAxleM * cos;
    double rearArm = -car.rearAxleM();
    double frontRightMps = rightMps + frontAxleM * yawRateRadps;
    double frontSlipMps = frontRightMps * cos - forwardMps * sin;
    double rearSlipMps = rightMps + rearArm * yawRateRadps;
    double frontRollMps = forwardMps * cos + frontRightMps * sin;
    double frontGive =
        give(car.frontStiffnessNPerRad(), car.rearAxleM(), frontRollMps, frontSlipMps) / h;
    double rearGive = give(car.rearStiffnessNPerRad(), frontAxleM, forwardMps, rearSlipMps) / h;

    double frontFront = frontGive + perMass + frontArm * frontArm * perInertia;
    double rearRear = rearGive + perMass + rearArm * rearArm * perInertia;
    double frontRear = cos * perMass + frontArm * rearArm * perInertia;
    double determinant = frontFront * rearRear - frontRear * frontRear;
    double frontImpulse = (frontRear * rearSlipMps - rearRear * frontSlipMps) / determinant;
    double rearImpulse = (frontRear * frontSlipMps - frontFront * rearSlipMps) / determinant;

    forwardMps -= frontImpulse * sin * perMass;
    rightMps += (frontImpulse * cos + rearImpulse) * perMass;
    yawRateRadps += (frontImpulse * frontArm + rearImpulse * rearArm) * perInertia;
  }

  /** Returns an axle's sideways speed for each newton; the other axle's arm sets its load. */
  private double give(double stiffnessNPerRad, double otherArmM, double rollMps, double slipMps) {
    double loadN = car.massKg() * variation.mass() * GRAVITY_MPS2 * otherArmM / car.wheelbaseM();
    double elastic = rollMps / stiffnessNPerRad;
    double sliding = slipMps / (car.friction() * loadN);
    return Math.sqrt(elastic * elastic + sliding * sliding) / variation.grip();
  }

  private void move(double forwardM, double rightM, double turnRad) {
    double cos = Math.cos(yawRad + turnRad / 2);
    double sin = Math.sin(yawRad + turnRad / 2);
    xM += forwardM * cos - rightM * sin;
    yM += forwardM * sin + rightM * cos;
    yawRad += turnRad;
  }

  private static int substeps(double dtS) {
    return Math.max(1, (int) Math.ceil(dtS / MAX_SUBSTEP_S - 1e-9));
  }

  private static double within(double value, double limit) {
    return Math.max(-limit, Math.min(limit, value));
  }
}
