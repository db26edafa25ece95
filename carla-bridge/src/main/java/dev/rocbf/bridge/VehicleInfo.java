package dev.rocbf.bridge;

/** The car as the simulator describes it. */
public record VehicleInfo(String blueprint, double wheelbaseM, double widthM, double maxSteerRad) {}
