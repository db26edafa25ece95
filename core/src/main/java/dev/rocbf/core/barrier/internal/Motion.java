package dev.rocbf.core.barrier.internal;

import dev.rocbf.core.model.SingleTrack;

/** The state of a {@link SingleTrack} car beside its route, for small angles. */
public final class Motion {
  private static final double LONGEST_SUBSTEP_S = 0.005;

  public double crossTrackM;
  public double headingRad;
  public double sidewaysMps;
  public double yawRateRadps;
  public double wheelsTan;

  private final SingleTrack car;

  /** Starts on the route, with straight wheels. */
  public Motion(SingleTrack car) {
    this.car = car;
  }

  /** Holds an input by the trapezoidal rule, which is stable however stiff the tyres are. */
  public void advance(double steerTan, double speedMps, double curvaturePerM, double timeS) {
    int substeps = (int) Math.ceil(timeS / LONGEST_SUBSTEP_S - 1e-6);
    double h = timeS / substeps;
    double lengthM = car.wheelbaseM();
    double front = 1 / car.frontSlipS2PerM();
    double rear = 1 / car.rearSlipS2PerM();
    double spread = (1 + 2 * car.coupling()) / lengthM;
    // (w, r)' = [ww wr; rw rr] (w, r) + (wd, rd) delta
    double wd = -car.coupling() * front;
    double ww = -(wd + (1 + car.coupling()) * rear) / speedMps;
    double wr = -wd * lengthM / speedMps - speedMps;
    double rd = spread * front;
    double rw = spread * (rear - front) / speedMps;
    double rr = -rd * lengthM / speedMps;
    double keepW = 1 - h / 2 * ww;
    double keepR = 1 - h / 2 * rr;
    double determinant = keepW * keepR - h * h / 4 * wr * rw;
    double follow = Math.min(1, h / (car.steeringLagS() + h / 2));
    for (int i = 0; i < substeps; i++) {
      double gapTan = car.steeringGain() * steerTan - wheelsTan;
      double meanTan = wheelsTan + follow / 2 * gapTan;
      wheelsTan += follow * gapTan;
      double pushW = h * (ww * sidewaysMps + wr * yawRateRadps + wd * meanTan);
      double pushR = h * (rw * sidewaysMps + rr * yawRateRadps + rd * meanTan);
      double changeW = (keepR * pushW + h / 2 * wr * pushR) / determinant;
      double changeR = (keepW * pushR + h / 2 * rw * pushW) / determinant;
      double turnRad = h * (yawRateRadps + changeR / 2 - speedMps * curvaturePerM);
      crossTrackM += h * (speedMps * (headingRad + turnRad / 2) + sidewaysMps + changeW / 2);
      headingRad += turnRad;
      sidewaysMps += changeW;
      yawRateRadps += changeR;
    }
  }
}
