package dev.rocbf.core.barrier;

import dev.rocbf.core.model.SingleTrack;
import java.util.Arrays;

/**
 * A guard's car, written apart from the code under test: in continuous time and with exact
 * geometry.
 */
final class ExactCar {
  /** Its tyres' equations divide by the speed. */
  private static final double SLOWEST_MPS = 0.05;

  private final Guard guard;

  double sM = -20;
  double crossTrackM;
  double headingRad;
  double sidewaysMps;
  double yawRateRadps;
  double wheelsTan;

  ExactCar(Guard guard) {
    this.guard = guard;
  }

  void drive(Slalom from, double speedMps, double changeMps, double commandTan, double mass) {
    SingleTrack car = guard.car();
    // The tyres are stiffer the slower the car is.
    int substeps = speedMps < 2.5 ? 300 : 25;
    double h = Guard.TICK_S / substeps;
    for (int i = 0; i < substeps; i++) {
      double v = Math.max(SLOWEST_MPS, speedMps + changeMps * (i + 0.5) / substeps);
      double bendPerM = from.curvaturePerM(sM - from.sM(), sM - from.sM() + v * h);
      double alongMps =
          (v * Math.cos(headingRad) - sidewaysMps * Math.sin(headingRad))
              / (1 - bendPerM * crossTrackM);
      wheelsTan += h * (commandTan - wheelsTan) / car.steeringLagS();
      double frontSlipRad = wheelsTan - (sidewaysMps + car.wheelbaseM() * yawRateRadps) / v;
      double front = frontSlipRad / (mass * car.frontSlipS2PerM());
      double rear = -sidewaysMps / v / (mass * car.rearSlipS2PerM());
      sidewaysMps += h * (rear - car.coupling() * (front - rear) - v * yawRateRadps);
      yawRateRadps += h * (1 + 2 * car.coupling()) * (front - rear) / car.wheelbaseM();
      crossTrackM += h * (v * Math.sin(headingRad) + sidewaysMps * Math.cos(headingRad));
      headingRad += h * (yawRateRadps - bendPerM * alongMps);
      sM += h * alongMps;
    }
  }

  /** By the distance from points of the outline to points of the centre line. */
  double strayM(Slalom road) {
    Guard.Outline body = guard.body();
    double[] leversM = {-body.tailM(), 0, 0.8, 1.6, 2.4, body.noseM()};
    double[] nearestM = new double[2 * leversM.length];
    Arrays.fill(nearestM, Double.POSITIVE_INFINITY);
    double cos = Math.cos(headingRad);
    double sin = Math.sin(headingRad);
    for (double stepM : new double[] {0.05, -0.05}) {
      double x = 0;
      double y = -crossTrackM;
      for (double atM = 0; atM < 4.5 && atM > -2; atM += stepM) {
        for (int point = 0; point < nearestM.length; point++) {
          double alongM = x * cos + y * sin - leversM[point / 2];
          double acrossM = y * cos - x * sin - (2 * (point % 2) - 1) * body.halfWidthM();
          nearestM[point] = Math.min(nearestM[point], alongM * alongM + acrossM * acrossM);
        }
        double turnRad = road.headingRad(atM + stepM / 2) - road.headingRad(0);
        x += stepM * Math.cos(turnRad);
        y += stepM * Math.sin(turnRad);
      }
    }
    return Math.sqrt(Arrays.stream(nearestM).max().orElseThrow()) - body.halfWidthM();
  }
}
