package dev.rocbf.perception.internal.traffic;

/**
 * A road user in a lane's axes.
 *
 * @param acrossMps to the right
 */
record Sighting(
    Extent extent,
    double alongMps,
    double acrossMps,
    double alongBoundM,
    double acrossBoundM,
    double speedBoundMps) {}
