package dev.rocbf.simulator.car;

import dev.rocbf.bridge.protocol.Drivetrain;
import dev.rocbf.bridge.protocol.VehicleControl;

/**
 * The engine, clutch, gearbox, brakes and wheels, as in the PhysX vehicle that CARLA uses.
 *
 * <pre>
 *   clutch torque = strength (engine speed - ratio x wheel speed)
 *   moi x engine speed' = throttle x torque - damping(throttle) x engine speed - clutch torque
 * </pre>
 *
 * The engine has no idle, and all four wheels spin as one. Each step is backward Euler, since in a
 * low gear the clutch is far quicker than a step.
 */
final class Powertrain {
  private static final int REVERSE = -1;
  private static final int NEUTRAL = 0;

  /** The inertia of four wheels of 20 kg, seen from the road. */
  private static final double WHEELS_KG = 40;

  private static final double PEDAL_PRESS_PER_S = 6;
  private static final double PEDAL_RELEASE_PER_S = 10;

  /** The share of the greatest engine speed at which the automatic box leaves neutral. */
  private static final double ENGAGING_SHARE = 0.15;

  private static final double BETWEEN_SHIFTS_S = 2;

  private final CarParameters car;
  private final Drivetrain data;
  private final double torqueNm;
  private double throttle;
  private double brake;
  private double engineRadps;
  private double wheelsMps;
  private int gear = NEUTRAL;
  private int wantedGear = NEUTRAL;
  private double sinceShiftS = BETWEEN_SHIFTS_S;

  Powertrain(CarParameters car) {
    this.car = car;
    this.data = car.drivetrain();
    this.torqueNm = car.engineTorqueNm();
  }

  int gear() {
    return gear;
  }

  /** Puts everything as it is in a car that has long been rolling at this speed. */
  void rollAt(double speedMps) {
    gear = data.cruisingGear(speedMps, car.wheelRadiusM());
    wantedGear = gear;
    sinceShiftS = 0;
    wheelsMps = speedMps;
    engineRadps = Math.max(0, Math.min(data.maxRadps(), radPerM() * speedMps));
    throttle = data.neutralThrottle(engineRadps, torqueNm);
    brake = 0;
  }

  /**
   * Runs for {@code h} seconds, and returns the body's new speed.
   *
   * @param tractionN the most that the tyres can pass to the road
   */
  double push(VehicleControl input, double bodyMps, double massKg, double tractionN, double h) {
    throttle = pedal(throttle, input.throttle(), h);
    brake = pedal(brake, input.handBrake() ? 1 : input.brake(), h);
    shift(input, h);
    double open = gear == wantedGear ? throttle : 0;
    double clutch = gear == NEUTRAL ? 0 : data.clutchStrength();
    double closedDamping =
        gear == NEUTRAL
            ? data.dampingRateZeroThrottleClutchDisengaged()
            : data.dampingRateZeroThrottleClutchEngaged();
    double damping = closedDamping + open * (data.dampingRateFullThrottle() - closedDamping);
    double radPerM = radPerM();
    // The engine's new speed is freeRadps + followRadPerM x the wheels' new speed.
    double inertia = data.moi() + h * (damping + clutch);
    double freeRadps = (data.moi() * engineRadps + h * open * torqueNm) / inertia;
    double followRadPerM = h * clutch * radPerM / inertia;

    double wheelsNs = WHEELS_KG * wheelsMps + h * clutch * radPerM * freeRadps;
    double wheelsKg = WHEELS_KG + h * clutch * radPerM * (radPerM - followRadPerM);
    double brakeNs = h * (brake * car.brakeForceN() + car.rollingResistanceN());
    double rollingMps = lessBrake(massKg * bodyMps + wheelsNs, brakeNs) / (massKg + wheelsKg);
    double tyresNs = massKg * (rollingMps - bodyMps);
    boolean gripping = Math.abs(tyresNs) <= tractionN * h;
    tyresNs = gripping ? tyresNs : Math.copySign(tractionN * h, tyresNs);
    wheelsMps = gripping ? rollingMps : lessBrake(wheelsNs - tyresNs, brakeNs) / wheelsKg;
    engineRadps = Math.max(0, Math.min(data.maxRadps(), freeRadps + followRadPerM * wheelsMps));
    return gripping ? rollingMps : bodyMps + tyresNs / massKg;
  }

  private void shift(VehicleControl input, double h) {
    int top = data.forwardGears().size();
    sinceShiftS += h;
    if (input.manualGearShift()) {
      engage(Math.max(REVERSE, Math.min(top, input.gear())));
    } else if (input.reverse() != (wantedGear == REVERSE)) {
      engage(input.reverse() ? REVERSE : 1);
    } else if (gear != wantedGear) {
      gear = sinceShiftS > data.gearSwitchTime() ? wantedGear : NEUTRAL;
    } else if (gear == NEUTRAL) {
      engage(engineRadps > ENGAGING_SHARE * data.maxRadps() ? 1 : NEUTRAL);
    } else if (gear != REVERSE && sinceShiftS >= BETWEEN_SHIFTS_S) {
      Drivetrain.Gear now = data.forwardGears().get(gear - 1);
      double share = engineRadps / data.maxRadps();
      int step =
          share > now.upRatio() && gear < top ? 1 : share < now.downRatio() && gear > 1 ? -1 : 0;
      if (step != 0) {
        wantedGear = gear + step;
        gear = NEUTRAL;
        sinceShiftS = 0;
      }
    }
  }

  private void engage(int newGear) {
    sinceShiftS = newGear == gear ? sinceShiftS : 0;
    gear = newGear;
    wantedGear = newGear;
  }

  private double radPerM() {
    return gear == NEUTRAL
        ? 0
        : Integer.signum(gear) * data.radPerM(Math.abs(gear), car.wheelRadiusM());
  }

  /** A brake stops a wheel and holds it, but never turns it backwards. */
  private static double lessBrake(double momentumNs, double brakeNs) {
    return momentumNs - Math.max(-brakeNs, Math.min(brakeNs, momentumNs));
  }

  private static double pedal(double position, double wanted, double h) {
    double change = Math.max(0, Math.min(1, wanted)) - position;
    return position + Math.max(-PEDAL_RELEASE_PER_S * h, Math.min(PEDAL_PRESS_PER_S * h, change));
  }
}
