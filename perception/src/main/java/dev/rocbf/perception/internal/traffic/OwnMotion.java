package dev.rocbf.perception.internal.traffic;

/** The car's own motion over one tick, as it is believed to be. */
public record OwnMotion(double tickS, double speedMps, double speedBoundMps, double yawRateRadps) {}
