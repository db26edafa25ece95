package dev.rocbf.perception;

/**
 * The lane where it crosses a line at right angles to the car.
 *
 * @param aheadM how far ahead of the rear axle that line is
 * @param centreM how far to the right of the car's axis the lane's centre is there
 * @param centreBoundM the calibrated bound on the error of {@code centreM}
 * @param widthM the lane's own width, square to its direction
 * @param widthBoundM the calibrated bound on the error of {@code widthM}
 */
public record LaneSlice(
    double aheadM, double centreM, double centreBoundM, double widthM, double widthBoundM) {}
