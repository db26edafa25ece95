package dev.rocbf.training.following;

/**
 * One drive: on each step the speed, and the pedal that was then set, which is negative for the
 * brake.
 */
final class PedalDrive {
  final double[] speedsMps;
  final double[] pedals;

  PedalDrive(double[] speedsMps, double[] pedals) {
    this.speedsMps = speedsMps;
    this.pedals = pedals;
  }
}
